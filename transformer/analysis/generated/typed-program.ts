// Answers the typed printer's questions for one wiring file, and reports what it cannot name.
import type ts from "typescript";
import { classSyntaxOf } from "../../compiler/class-syntax.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type {
  ImportedName,
  MemberAccess,
  TypedProgram,
  TypeText,
} from "../../emit/typed/program.js";
import { calleesOf } from "../../emit/typed/wiring-file.js";
import { importedFor } from "../../graph/binding.js";
import type { Graph } from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import type { Request } from "../../model/class.js";
import { type Declaration, type Key, partsOf } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { wiringInfix } from "../../model/wiring-file.js";
import type { References } from "../../read/imports/references.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import { isPublic } from "../../read/interfaces.js";
import type { Reader } from "../../read/reader.js";
import { DeclarationNames, type Obstacle } from "./declaration-names.js";
import { KeyTypes } from "./key-types.js";
import { text } from "./type-text.js";

/** What all the wiring files of a program share. */
export interface Context {
  readonly reader: Reader;
  readonly catalog: Catalog;
  readonly specifiers: Specifiers;
  readonly typeReferences: References;
}

export class FileProgram implements TypedProgram {
  readonly errors: Diagnostic[] = [];
  readonly catalog: Catalog;
  readonly hasExactOptionals: boolean;
  private readonly reader: Reader;
  private readonly specifiers: Specifiers;
  private readonly names: DeclarationNames;
  private readonly types: KeyTypes;

  constructor(
    { reader, catalog, specifiers, typeReferences }: Context,
    private readonly source: SourceFile,
    private readonly graphs: readonly Graph[],
  ) {
    this.reader = reader;
    this.specifiers = specifiers;
    this.catalog = catalog;
    this.hasExactOptionals = reader.compiler.options.hasExactOptionals;
    this.names = new DeclarationNames(
      reader,
      catalog,
      typeReferences,
      specifiers,
      source,
      valuesOf(graphs),
    );
    this.types = new KeyTypes(reader, catalog, this.names, graphs);
  }

  wiringSpecifier(chunk: string, use: "type" | "on demand"): string {
    const { compiler } = this.reader;
    const specifier = wiringSpecifier(this.specifiers, this.source, chunk);
    // Node resolves `import()` as in an ES module, even in a CommonJS file.
    const isInCommonJs = compiler.loadMode(this.source) === "require";
    const needsEnding = use === "on demand" && isInCommonJs && compiler.options.keepsImportCalls;
    return needsEnding && specifier.endsWith(wiringInfix(chunk)) ? `${specifier}.js` : specifier;
  }

  valueOf(declaration: Declaration): ImportedName {
    const name = this.names.value(declaration);
    if (!name) this.report(this.names.obstacles.at(-1)!);
    return name ?? { reference: { path: ["undefined"] }, hint: "" };
  }

  typeOf(key: Key): TypeText {
    const type = this.types.typeOf(key);
    if (!type) this.reportUnwritable(key);
    return type ?? text`unknown`;
  }

  typeIfWritable(key: Key): TypeText | undefined {
    return this.types.typeOf(key);
  }

  checkConstructor(declaration: Declaration): void {
    const { syntax } = this.reader;
    const constructor = this.constructorOf(declaration);
    const isPrivate = constructor && syntax.has(constructor, "Private");
    if (!isPrivate && !(constructor && syntax.has(constructor, "Protected"))) return;
    const { name, location } = declaration;
    this.errors.push({
      name: "inaccessible-class",
      location,
      headline: `The wiring cannot construct ${name}: its constructor is ${isPrivate ? "private" : "protected"}.`,
      fix: `Give ${name} a public constructor, or make it in a provider.`,
    });
  }

  accessOf(owner: Declaration, name: string, isStatic: boolean): MemberAccess {
    const { compiler, declarations } = this.reader;
    const node = declarations.nodeOf(owner);
    const type = node && (isStatic ? compiler.constructorType(node) : compiler.typeAt(node));
    const property = type && compiler.property(type, name);
    if (!property) return { isHidden: false, isReadonly: false, isUntyped: true };
    const isHidden = !isPublic(this.reader, property);
    return { isHidden, isReadonly: property.isReadonly(), isUntyped: false };
  }

  isRequiredProperty({ name, location }: Request): boolean {
    const { compiler, syntax } = this.reader;
    const file = compiler.file(location.file);
    const element = file && syntax.nodesAt(file, [location.start]).at(0)?.parent;
    if (!syntax.is(element, "BindingElement")) return false;
    const parameter = element.parent.parent as ts.ParameterDeclaration;
    const type = compiler.nonNullable(compiler.typeAt(parameter.type ?? parameter));
    return compiler.property(type, name)?.optional === false;
  }

  isGenericMethod(owner: Key, name: string): boolean {
    const { compiler, types } = this.reader;
    const type = types.typeOf(owner);
    const method = type && compiler.property(type, name)?.type();
    if (!method) return false;
    return compiler.signatures(compiler.nonNullable(method), "call").some(({ generic }) => generic);
  }

  private constructorOf(declaration: Declaration): Node | undefined {
    const { compiler, syntax, declarations } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (!syntax.isClass(node)) return undefined;
    const { constructors, base } = classSyntaxOf(syntax, node);
    if (constructors.length > 0 || !base) return constructors.at(0);
    return compiler.signatures(compiler.constructorType(node), "construct")[0]?.declaration;
  }

  private report({ declaration: { name, location }, reason, fix }: Obstacle): void {
    const headline = `The wiring cannot import ${name}: ${reason}.`;
    this.errors.push({ name: "inaccessible-class", location, headline, fix });
  }

  /** Blames a declaration that the key is made of, or that its written form names. */
  private reportUnwritable(key: Key): void {
    const obstacle = this.obstacleIn(key);
    if (obstacle) return this.report(obstacle);
    const site = this.types.index.placesOf(key).at(0);
    this.errors.push({
      name: "inaccessible-class",
      location: site?.location ?? this.graphs[0].root.model.declaration.location,
      headline: `The wiring cannot write the type ${keyText(key)}.`,
      fix: "Give the type a name with an exported type alias, and use that name here.",
    });
  }

  private obstacleIn(key: Key): Obstacle | undefined {
    const unwritable = partsOf(key).find((part) => !this.types.typeOf(part));
    return (unwritable && this.obstacleIn(unwritable)) ?? this.types.obstacles.get(key);
  }
}

/** `./app.js` gives `./app.wiring.js`, and `./app` gives `./app.wiring`. */
export function wiringSpecifier(specifiers: Specifiers, source: SourceFile, chunk: string): string {
  const own = specifiers.relative(source, source)!;
  return own.replace(/(?:(\.[cm]?[jt]s)x?)?$/, (_, ending = "") => wiringInfix(chunk) + ending);
}

/** The classes that the wiring constructs or calls. */
function valuesOf(graphs: readonly Graph[]): Set<Declaration> {
  const values = new Set<Declaration>();
  for (const graph of graphs) {
    for (const { binding } of graph.nodes) {
      if (binding.kind === "class" || binding.kind === "factory") {
        values.add(binding.instance.model.declaration);
      }
    }
    for (const declaration of calleesOf(graph).map(importedFor)) {
      if (declaration) values.add(declaration);
    }
  }
  return values;
}
