import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { locate, locateWhole, type Node } from "../compiler/syntax.js";
import type { ComponentModel, EntryPoint, Input } from "../model/component.js";
import { type Declaration, isKnown, type Key, unionMembers } from "../model/keys/key.js";
import { hasDependsOn } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import { getOrAdd } from "../model/maps.js";
import { Faults } from "./faults.js";
import { propertiesOf, readInterfaceMember, supertypesOf, symbolKeyOf } from "./interfaces.js";
import { contentNames, Options } from "./options.js";
import type { Reader } from "./reader.js";
import type { ComponentFunction, Value } from "./value.js";

/** A call of `component`, `asyncComponent` or `subcomponent`, from the source or from a library's metadata. */
export interface ComponentCall {
  readonly kind: ComponentFunction;
  readonly options: Value | undefined;
}

type Surface = Pick<ComponentModel, "entryPoints" | "disposable" | "asyncDisposable">;

/** Reads components into the model. */
export class Components {
  private readonly models = new Map<Declaration, ComponentModel | undefined>();
  private readonly byInterface = new Map<Key, ComponentModel | undefined>();

  constructor(private readonly reader: Reader) {}

  of(declaration: Declaration): ComponentModel | undefined {
    return getOrAdd(this.models, declaration, () => {
      const node = this.reader.declarations.nodeOf(declaration);
      const call = this.reader.syntax.isConst(node) ? this.callOf(node) : undefined;
      return call && this.read(declaration, node as ts.VariableDeclaration, call);
    });
  }

  named(key: Key): ComponentModel | undefined {
    const { compiler, syntax, declarations, values, report } = this.reader;
    return getOrAdd(this.byInterface, key, () => {
      const node =
        key.kind === "declared" && !key.declaration.known
          ? declarations.nodeOf(key.declaration)
          : undefined;
      if (!syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration")) return undefined;
      const sibling =
        compiler.declarationsAt(node.name).find((one) => syntax.isConst(one)) ??
        this.constNamed(node);
      const value = sibling && values.ofDeclaration(sibling);
      if (value?.kind === "invalid" && value.fault) {
        report({ ...value.fault, location: locate(sibling!) });
      }
      const model = value?.kind === "component" ? this.of(value.declaration) : undefined;
      return model?.key === key ? model : undefined;
    });
  }

  callOf(node: ts.VariableDeclaration): ComponentCall | undefined {
    const { syntax, values, libraries } = this.reader;
    if (node.getSourceFile().isDeclarationFile) return libraries.componentCallOf(node);
    const call = node.initializer && syntax.inner(node.initializer);
    const callee = syntax.is(call, "CallExpression") ? values.of(call.expression) : undefined;
    if (callee?.kind !== "api" || !syntax.is(call, "CallExpression")) return undefined;
    return {
      kind: callee.name as ComponentFunction,
      options: call.arguments[0] && values.of(call.arguments[0]),
    };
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
    { kind, options: given }: ComponentCall,
  ): ComponentModel {
    const { keys, types, report } = this.reader;
    const faults = new Faults(report);
    const allowed = [
      "scope",
      "modules",
      ...contentNames,
      ...(kind === "subcomponent" ? [] : ["basedOn", "overrides"]),
    ];
    const options = new Options(given, `${kind} ${declaration.name}`, allowed, faults);
    const { type, inputsType, inputsNode } = this.typeArguments(node, kind);
    const key = type ? types.of(type) : keys.primitive("unknown");
    const inputs = inputsType
      ? this.readInputs(types.of(inputsType), inputsNode ?? node, faults)
      : [];
    const usable = this.checkInterface(declaration, kind, key, faults);
    const surface = usable
      ? this.readSurface(declaration, type!, key, inputs, faults)
      : { entryPoints: [], disposable: false, asyncDisposable: false };

    const [scope, basedOn, overrides] = [
      options.scope("scope"),
      options.component("basedOn"),
      options.classes("overrides", true),
    ];
    if (scope?.builtIn === "Reusable") {
      faults.invalid(
        options.get("scope")!.location,
        `Reusable cannot be the scope of ${declaration.name}: it fits every component already.`,
        "Remove the scope, or declare one with scope().",
      );
    }
    if (options.get("overrides") && !options.get("basedOn")) {
      faults.invalid(
        options.get("overrides")!.location,
        `${declaration.name} has overrides and nothing to override.`,
        "Name the component to copy, as in basedOn: App, or list these under modules and classes.",
      );
    }
    return {
      declaration,
      kind,
      key,
      inputs,
      scope,
      basedOn,
      overrides,
      contents: options.contents("modules"),
      ...surface,
      faulty: faults.found,
    };
  }

  private typeArguments(
    node: ts.VariableDeclaration,
    kind: ComponentFunction,
  ): { type?: Type; inputsType?: Type; inputsNode?: Node } {
    const { compiler, syntax } = this.reader;
    const call = node.initializer && (syntax.inner(node.initializer) as ts.CallExpression);
    const [interfaceNode, inputsNode] = call?.typeArguments ?? [];
    if (interfaceNode) {
      return {
        type: compiler.typeAt(interfaceNode),
        inputsType: inputsNode && compiler.typeAt(inputsNode),
        inputsNode,
      };
    }
    const argumentsOf = (type: Type | undefined): readonly Type[] => {
      const shape = type && compiler.shapeOf(type);
      return shape?.kind === "declared" ? shape.args : [];
    };
    const [made, inputsType] = argumentsOf(compiler.typeAt(call ?? node));
    return {
      type: kind === "asyncComponent" ? argumentsOf(made)[0] : made,
      inputsType,
      inputsNode: (node.type as ts.TypeReferenceNode | undefined)?.typeArguments?.[1],
    };
  }

  private checkInterface(
    { name, location }: Declaration,
    kind: ComponentFunction,
    key: Key,
    faults: Faults,
  ): boolean {
    const parts = key.kind === "intersection" ? key.members : [key];
    if (
      key.unreadablePart ||
      parts.some(
        (part) =>
          part.kind !== "declared" ||
          part.declaration.known ||
          this.reader.classes.of(part.declaration),
      )
    ) {
      faults.report({
        name: "invalid-declaration",
        location,
        headline: `${name} needs an interface as its first type argument, and has ${keyText(key)}.`,
        fix: `Declare interface ${name} with a method for each thing that it gives, and write ${kind}<${name}>().`,
        echoesCompiler: key.unreadablePart?.kind === "unreadable" && key.unreadablePart.unresolved,
      });
      return false;
    }
    const node =
      key.kind === "declared" ? this.reader.declarations.nodeOf(key.declaration) : undefined;
    const standsBeside =
      key.kind === "declared" &&
      key.declaration.name === name &&
      node?.getSourceFile().fileName === location.file;
    if (kind === "subcomponent" && !standsBeside) {
      faults.invalid(
        location,
        `The subcomponent ${name} is not declared beside an interface of that name.`,
        `Write interface ${name} in this file, and subcomponent<${name}>(): parents find it by that name.`,
      );
    }
    return true;
  }

  private readInputs(tuple: Key, node: Node, faults: Faults): Input[] {
    const { syntax, keys } = this.reader;
    if (tuple.kind !== "tuple" || tuple.kinds.includes("rest")) {
      return (
        faults.invalid(
          locateWhole(node),
          `Inputs must be a tuple of fixed length, and ${keyText(tuple)} is not.`,
          "List them one by one, as in [config: Config, user: User].",
        ) ?? []
      );
    }
    const written =
      syntax.is(node, "TupleType") && node.elements.length === tuple.elements.length
        ? node.elements
        : undefined;
    const withoutMark = (key: Key): Key =>
      key.kind === "named"
        ? keys.named(key.name, withoutMark(key.of))
        : key.kind === "intersection"
          ? keys.intersection(key.members.filter((part) => !isKnown(part, "Dependency")))
          : key;
    return tuple.elements.map((element, index) => {
      const location = locate(written?.[index] ?? node);
      const isDependency = unionMembers(element).some(hasDependsOn);
      if (isDependency && element.kind === "union") {
        faults.invalid(
          location,
          "A dependency must be one type, and cannot be optional.",
          "Write DependsOn<T> with an interface or class for T.",
        );
      }
      return {
        key: withoutMark(element),
        isDependency,
        location,
        optional: tuple.kinds[index] === "optional",
        name: (written && syntax.nameOf(written[index])) ?? `input${index}`,
      };
    });
  }

  private readSurface(
    { location }: Declaration,
    type: Type,
    key: Key,
    inputs: readonly Input[],
    faults: Faults,
  ): Surface {
    // By its interface, so that components which share one have the same errors.
    const name = keyText(key);
    const { compiler, types } = this.reader;
    const supertypes = supertypesOf(this.reader, key);
    const inheritedFrom = inputs.map((input) =>
      input.isDependency && supertypes.has(input.key) ? types.typeOf(input.key) : undefined,
    );
    const symbols = new Set<string>();
    const entryPoints: EntryPoint[] = [];
    const nameless = [
      ...compiler.signatures(type, "call"),
      ...compiler.signatures(type, "construct"),
      ...compiler.indexSignatures(type),
    ];
    if (nameless.length > 0) {
      faults.invalid(
        location,
        `The interface of ${name} has a call, construct or index signature.`,
        "Replace the signature with named methods, as in server(): Server.",
      );
    }
    for (const property of propertiesOf(this.reader, type)) {
      const symbol = symbolKeyOf(this.reader, property);
      if (symbol === "Symbol.dispose" || symbol === "Symbol.asyncDispose") symbols.add(symbol);
      else if (symbol !== undefined || property.name === "constructor") {
        faults.invalid(
          locate(property.declarations[0]),
          `${symbol ?? property.name} cannot name an entry point of ${name}.`,
          "Give the member a plain name.",
        );
      } else {
        const member = readInterfaceMember(this.reader, property, location);
        const source = inheritedFrom.findIndex(
          (dependency) =>
            dependency &&
            compiler.property(dependency, property.name)?.declarations[0] ===
              property.declarations[0],
        );
        if (source < 0 && member.kind === "property" && !property.isReadonly()) {
          faults.invalid(
            member.location,
            `The entry point ${member.name} of ${name} can be assigned to, and a component has nowhere to put the value.`,
            `Write readonly ${member.name}, or make it a method.`,
          );
        } else entryPoints.push(source < 0 ? member : { ...member, forwardedTo: source });
      }
    }
    return {
      entryPoints,
      disposable: symbols.has("Symbol.dispose"),
      asyncDisposable: symbols.has("Symbol.asyncDispose"),
    };
  }
}
