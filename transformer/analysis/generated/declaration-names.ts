// How one wiring file names the user's declarations, as values and in types.
import type { SourceFile } from "../../compiler/syntax.js";
import { quote } from "../../emit/print/text.js";
import { fromQuillon } from "../../emit/typed/imports.js";
import type { ImportedName, TypeText } from "../../emit/typed/program.js";
import type { Catalog } from "../../model/catalog.js";
import type { Declaration } from "../../model/keys/key.js";
import { isJavaScript } from "../../model/location.js";
import type { Inaccessible, Reference } from "../../model/reference.js";
import { directoryOf, isInstalled, isRelative, rebase } from "../../read/imports/paths.js";
import type { References } from "../../read/imports/references.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import { loose, text, withArguments } from "./type-text.js";

export interface Obstacle extends Inaccessible {
  readonly declaration: Declaration;
}

export class DeclarationNames {
  /** The declarations that could not be named, in the order in which they were tried. */
  readonly obstacles: Obstacle[] = [];
  private readonly valueNames = new Map<Declaration, ImportedName>();

  /** A class among `values` is imported as a value anyway, and that import serves its type too. */
  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
    private readonly typeReferences: References,
    private readonly specifiers: Specifiers,
    private readonly source: SourceFile,
    private readonly values: ReadonlySet<Declaration>,
  ) {}

  value(declaration: Declaration): ImportedName | undefined {
    const known = this.valueNames.get(declaration);
    if (known) return known;
    const reference = this.catalog.reference(declaration, this.source.fileName);
    const name = this.accept(declaration, reference);
    if (name) this.valueNames.set(declaration, name);
    return name;
  }

  /** `typeof name`. */
  typeQuery(declaration: Declaration, args: readonly TypeText[] = []): TypeText | undefined {
    const name = this.value(declaration);
    return name && loose(withArguments(text`typeof ${name}`, args));
  }

  /** The type that a named declaration stands for in a key. */
  type(declaration: Declaration, args: readonly TypeText[] = []): TypeText | undefined {
    const { syntax, declarations } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (declaration.name === "typeof globalThis") return loose(text`typeof globalThis`);
    const declaresType =
      syntax.is(node, "ClassDeclaration", "InterfaceDeclaration", "EnumDeclaration") ||
      syntax.is(node, "TypeAliasDeclaration");
    // `module.exports = { Mailer }` exports the value of a class, and not its type.
    const isOnlyValue =
      syntax.is(node, "ClassExpression") ||
      (syntax.is(node, "ClassDeclaration") &&
        isJavaScript(declaration.location.file) &&
        !syntax.has(node, "Export"));
    if ((declaresType && !isOnlyValue) || !node) {
      const name = this.typeName(declaration);
      return name && withArguments({ parts: [name] }, args);
    }
    if (isOnlyValue) {
      const query = this.typeQuery(declaration, args);
      return query && text`InstanceType<${query}>`;
    }
    // A function, a namespace or a unique symbol. The arguments of such a key are not its own.
    return args.length === 0 ? this.typeQuery(declaration) : undefined;
  }

  /** `import("./platform.js")`, for a specifier that is written in another file. */
  module(specifier: string, writer: SourceFile): TypeText | undefined {
    const moved = isRelative(specifier)
      ? rebase(specifier, directoryOf(writer.fileName), directoryOf(this.source.fileName))
      : specifier;
    // A package's own files cannot be reached by a path.
    const isReachable = !isRelative(specifier) || !isInstalled(writer.fileName);
    return moved !== undefined && isReachable ? text`import(${quote(moved)})` : undefined;
  }

  private typeName(declaration: Declaration): ImportedName | undefined {
    const { declarations } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (node && declarations.isQuillon(node)) return fromQuillon(declaration.name);
    if (this.values.has(declaration)) return this.value(declaration);
    return this.accept(declaration, this.typeReferences.to(declaration, this.source.fileName));
  }

  /** The source is always imported by its path, whatever alias other files use for it. */
  private withOwnPath(reference: Reference, { location }: Declaration): Reference {
    const { specifiers, source } = this;
    if (reference.specifier === undefined || location.file !== source.fileName) return reference;
    if (specifiers.graph.resolve(reference.specifier, source) !== source) return reference;
    return { ...reference, specifier: specifiers.relative(source, source) };
  }

  private accept(
    declaration: Declaration,
    reference: Reference | Inaccessible,
  ): ImportedName | undefined {
    if ("reason" in reference) {
      this.obstacles.push({ ...reference, declaration });
      return undefined;
    }
    const hint = declaration.name.startsWith("(") ? "Default" : declaration.name;
    return { reference: this.withOwnPath(reference, declaration), hint };
  }
}
