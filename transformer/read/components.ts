import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import type { Node } from "../compiler/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { repair } from "../diagnostics/repair.js";
import type { ComponentModel } from "../model/component.js";
import type { Declaration, Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import { getOrAdd } from "../model/maps.js";
import { readInputs } from "./component-inputs.js";
import { readComponentInterface } from "./component-interface.js";
import { Faults } from "./faults.js";
import { contentNames, Options } from "./options.js";
import type { Reader } from "./reader.js";
import { type ComponentFunction, componentFunctions, isOneOf, type Value } from "./value.js";

/** A call of `component`, `asyncComponent` or `subcomponent`, from the source or from a library's metadata. */
export interface ComponentCall {
  readonly kind: ComponentFunction;
  readonly options: Value | undefined;
}

/** The two type arguments of `component<App, [config: Config]>()`. */
interface TypeArguments {
  readonly interfaceType?: Type;
  readonly inputsType?: Type;
  readonly inputsNode?: Node;
}

type ComponentOptions = Pick<
  ComponentModel,
  "scope" | "basedOn" | "overrides" | "without" | "isLazy" | "contents"
>;

/** Reads components into the model. */
export class Components {
  private readonly models = new Map<Declaration, ComponentModel | undefined>();
  private readonly byInterface = new Map<Key, ComponentModel | undefined>();

  constructor(private readonly reader: Reader) {}

  /** The component that a `const` declares, if it declares one. */
  of(declaration: Declaration): ComponentModel | undefined {
    return getOrAdd(this.models, declaration, () => {
      const node = this.reader.declarations.nodeOf(declaration);
      if (!this.reader.syntax.isConst(node)) return undefined;
      const call = this.callOf(node);
      return call && this.read(declaration, node, call);
    });
  }

  /** The component that implements an interface and shares its name: `const App` for `App`. */
  named(key: Key): ComponentModel | undefined {
    return getOrAdd(this.byInterface, key, () => this.findNamed(key));
  }

  callOf(node: ts.VariableDeclaration): ComponentCall | undefined {
    const { syntax, values, libraries } = this.reader;
    if (node.getSourceFile().isDeclarationFile) return libraries.componentCallOf(node);

    const call = node.initializer && syntax.inner(node.initializer);
    if (!syntax.is(call, "CallExpression")) return undefined;
    const callee = values.of(call.expression);
    if (callee.kind !== "api" || !isOneOf(componentFunctions, callee.name)) return undefined;
    return {
      kind: callee.name,
      options: call.arguments[0] && values.of(call.arguments[0]),
    };
  }

  private findNamed(key: Key): ComponentModel | undefined {
    const { compiler, syntax, declarations, values, report } = this.reader;
    if (key.kind !== "declared" || key.declaration.known) return undefined;
    const node = declarations.nodeOf(key.declaration);
    if (!syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration")) return undefined;

    const merged = compiler.declarationsAt(node.name).find((one) => syntax.isConst(one));
    const variable = merged ?? this.constNamed(node);
    if (!variable) return undefined;

    const value = values.ofDeclaration(variable);
    if (value.kind === "invalid" && value.fault) {
      report({ ...value.fault, location: locate(variable) });
    }
    if (value.kind !== "component") return undefined;
    const model = this.of(value.declaration);
    return model?.key === key ? model : undefined;
  }

  /** An interface and a const of one name are two symbols where only one of them is exported. */
  private constNamed(node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): Node | undefined {
    const { syntax } = this.reader;
    const statements = [...((node.parent as ts.Block).statements ?? [])].filter((statement) =>
      syntax.is(statement, "VariableStatement"),
    );
    return statements
      .flatMap((statement) => [...statement.declarationList.declarations])
      .find((one) => syntax.isConst(one) && syntax.nameOf(one) === node.name.text);
  }

  private read(
    declaration: Declaration,
    node: ts.VariableDeclaration,
    call: ComponentCall,
  ): ComponentModel {
    const { reader } = this;
    const { kind } = call;
    const faults = new Faults(reader.report);
    const owner = `${kind} ${declaration.name}`;
    const options = new Options(call.options, owner, allowedOptions(kind), faults);

    const { interfaceType, inputsType, inputsNode = node } = this.typeArguments(node, kind);
    const written = interfaceType && reader.types.of(interfaceType);
    const isOpen = written?.hasTypeParameters === true;
    if (isOpen) faults.report(unfilledInterface(declaration, written));
    const key = written && !isOpen ? written : reader.keys.primitive("unknown");
    const tuple = inputsType && reader.types.of(inputsType);
    const inputs = tuple ? readInputs(reader, tuple, inputsNode, faults) : [];

    const header = { declaration, kind, key, inputs };
    const members = isOpen
      ? { entryPoints: [], disposable: false, asyncDisposable: false }
      : readComponentInterface(reader, header, interfaceType, faults);
    const settings = readOptions(declaration, options, faults);
    return { faulty: faults.found, ...header, ...settings, ...members };
  }

  private typeArguments(node: ts.VariableDeclaration, kind: ComponentFunction): TypeArguments {
    const { compiler, syntax } = this.reader;
    const call = node.initializer && (syntax.inner(node.initializer) as ts.CallExpression);
    const [interfaceNode, inputsNode] = call?.typeArguments ?? [];
    if (interfaceNode) {
      return {
        interfaceType: compiler.typeAt(interfaceNode),
        inputsType: inputsNode && compiler.typeAt(inputsNode),
        inputsNode,
      };
    }

    // They are inferred, or the const is in a declaration file. Its own type has both, as in
    // `ComponentFactory<App, [Config]>`, with `Promise<App>` for an asynchronous component.
    // An annotation comes first: the call's own type may be inferred from a stale second argument.
    const typed = node.type || !call ? node : call;
    const [created, inputsType] = this.argumentsOf(compiler.typeAt(typed));
    const annotation = node.type as ts.TypeReferenceNode | undefined;
    return {
      interfaceType: kind === "asyncComponent" ? this.argumentsOf(created)[0] : created,
      inputsType,
      inputsNode: annotation?.typeArguments?.[1],
    };
  }

  private argumentsOf(type: Type | undefined): readonly Type[] {
    const shape = type && this.reader.compiler.shapeOf(type);
    return shape?.kind === "declared" ? shape.args : [];
  }
}

/** Only a component inside a generic function can have one. */
function unfilledInterface({ name, location }: Declaration, key: Key): Diagnostic {
  return {
    name: "invalid-key",
    location,
    headline: `${name} implements ${keyText(key)}, which has a type parameter that nothing fills in.`,
    fix: "Use a concrete type. A component is wired once, for every call of its function.",
  };
}

function allowedOptions(kind: ComponentFunction): string[] {
  const common = ["scope", "modules", ...contentNames];
  return kind === "subcomponent"
    ? [...common, "lazy"]
    : [...common, "basedOn", "overrides", "without"];
}

function readOptions(declaration: Declaration, options: Options, faults: Faults): ComponentOptions {
  const scope = options.scope("scope");
  const basedOn = options.component("basedOn");
  const overrides = options.overrides();
  const without = options.modules("without");

  const scopeOption = options.get("scope");
  if (scopeOption && scope?.builtIn === "Reusable") {
    faults.invalid(
      scopeOption.location,
      `Reusable cannot be the scope of ${declaration.name}: it fits every component already.`,
      "Remove the scope, or declare one with scope().",
      repair("Remove the scope option", {
        kind: "remove-option",
        component: declaration,
        option: "scope",
      }),
    );
  }
  const isLazy = options.flag("lazy");
  return { scope, basedOn, overrides, without, isLazy, contents: options.contents("modules") };
}
