import type ts from "typescript";
import type { Node, SourceFile } from "../compiler/syntax.js";
import type { Declaration } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { moduleName } from "../read/declarations.js";
import { declarationsAtPath } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";
import { contextOf } from "./context.js";
import type { StoredDeclaration } from "./format.js";
import { writtenPlaces } from "./written-places.js";

/** Finds the declarations that one file's metadata points to. */
export class Places {
  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
    private readonly imports: readonly string[],
    private readonly location: Location,
  ) {}

  /** One that the declaration files leave out gets a stand-in, the same for every mention. */
  declarationAt(stored: StoredDeclaration): Declaration {
    const { declarations } = this.reader;
    if (stored.in === "quillon") return declarations.ofQuillon(stored.path[0], this.location);
    const files = this.filesOf(stored.in);
    return this.find(stored, files) ?? this.absent(stored, files[0]);
  }

  /** The start of a route. */
  startOf(place: StoredDeclaration): Node | undefined {
    const { syntax } = this.reader;
    const nodes = this.nodesOf(place, this.filesOf(place.in));
    if (place.isConst) return nodes.find((node) => syntax.is(node, "VariableDeclaration"));
    if (place.isFunction) return nodes.find((node) => syntax.is(node, "FunctionDeclaration"));
    return nodes.find((node) =>
      syntax.is(node, "TypeAliasDeclaration", "FunctionDeclaration", "ClassDeclaration"),
    );
  }

  private nodesOf(
    { in: place, path }: StoredDeclaration,
    files: readonly SourceFile[],
  ): readonly Node[] {
    if (path.length === 0) return [];
    if (place === "global") return this.reader.compiler.globalDeclarations(path);
    return (
      files
        .map((file) => declarationsAtPath(this.reader, file, path))
        .find((nodes) => nodes.length > 0) ?? []
    );
  }

  private find(stored: StoredDeclaration, files: readonly SourceFile[]): Declaration | undefined {
    const { compiler, syntax, declarations } = this.reader;
    const { isConst, isFunction, written } = stored;
    if (isConst || isFunction) {
      const value = this.startOf(stored);
      return value && declarations.of(value);
    }
    const nodes = this.nodesOf(stored, files);
    const first = declarations.ofType(nodes);
    const node = first && (declarations.nodeOf(first) as ts.NamedDeclaration);
    if (!node) return this.findValue(stored, nodes, files);
    if (!written) {
      return (node.name && declarations.ofType(compiler.declarationsAt(node.name))) ?? first;
    }
    const inner = writtenPlaces(syntax, node)[written.index];
    return inner && declarations.of(inner);
  }

  /** The place of `typeof` a namespace, a function or a whole module. */
  private findValue(
    { path, written }: StoredDeclaration,
    nodes: readonly Node[],
    files: readonly SourceFile[],
  ): Declaration | undefined {
    const { declarations, syntax } = this.reader;
    const isModule = path.length === 0 && written?.text === moduleName;
    const node = isModule
      ? files[0]
      : nodes.find((one) => syntax.is(one, "ModuleDeclaration", "FunctionDeclaration"));
    return node && declarations.of(node);
  }

  private absent(stored: StoredDeclaration, file: SourceFile | undefined): Declaration {
    const { in: place, path, isConst, written } = stored;
    const id = JSON.stringify([
      file?.fileName ?? this.nameOfMissingFile(place),
      path,
      isConst ?? stored.isFunction,
      written?.index,
    ]);
    const declaration = this.reader.declarations.absent(id, {
      name: written?.text ?? path.at(-1)!,
      location: this.location,
      anonymous: written !== undefined,
    });
    contextOf(this.reader).origins.set(declaration, { file, stored });
    return declaration;
  }

  private nameOfMissingFile(place: StoredDeclaration["in"]): unknown {
    if (typeof place === "number") return [this.file.fileName, place];
    const isLeftOut = typeof place === "object" && "leftOut" in place;
    // Two installed versions of a package each have their own.
    return isLeftOut ? [this.reader.packages.of(this.file.fileName)?.directory, place] : place;
  }

  /** Most likely first. Another version of a package may have moved a declaration to another of its files. */
  private filesOf(place: StoredDeclaration["in"]): readonly SourceFile[] {
    const { compiler, packages } = this.reader;
    if (place === undefined) return [this.file];
    if (typeof place === "string") return [];
    if (typeof place === "number") {
      const fileName = compiler.resolveModule(this.imports[place], this.file);
      const file = fileName === undefined ? undefined : compiler.file(fileName);
      return file ? [file] : [];
    }
    if ("leftOut" in place) return [];
    const inPackage = compiler
      .fileNames()
      .filter((fileName) => packages.of(fileName)?.name === place.package);
    const installed = packages.installedFrom(this.file.fileName, place.package);
    const inCopy = inPackage.filter((fileName) => packages.of(fileName)!.directory === installed);
    const candidates = inCopy.length > 0 ? inCopy : inPackage;
    const exact = candidates.filter(
      (fileName) => fileName === `${packages.of(fileName)!.directory}/${place.file}`,
    );
    return [...exact, ...candidates].flatMap((fileName) => compiler.file(fileName) ?? []);
  }
}
