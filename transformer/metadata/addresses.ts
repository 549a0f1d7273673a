import { specifiersOf } from "../compiler/module-syntax.js";
import type { Node, SourceFile } from "../compiler/syntax.js";
import { relativePath } from "../read/imports/paths.js";
import { placementOf } from "../read/imports/placement.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import type { Reader } from "../read/reader.js";
import type { StoredDeclaration } from "./format.js";

export type Address = Pick<StoredDeclaration, "in" | "path">;

/** Says where the reader of one declaration file will find a declaration. */
export interface Addresses {
  /** The specifiers that the addresses given so far point into. */
  readonly imports: readonly string[];
  /** `node` is the declaration or its file, and `path` leads to it in that file. */
  of(node: Node, path: readonly string[]): Address;
  /** The path under which the file holds one of its source's declarations, if it holds it. */
  ownPath(path: readonly string[]): readonly string[] | undefined;
}

/** For the compiler's output, which has one declaration file for each source file. */
export class FileAddresses implements Addresses {
  readonly imports: string[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly file: SourceFile,
  ) {}

  of(node: Node, path: readonly string[]): Address {
    return { in: this.fileOf(node), path };
  }

  ownPath(path: readonly string[]): readonly string[] {
    return path;
  }

  /** Also makes sure that the file gets into the program of whoever reads this one. */
  private fileOf(node: Node): StoredDeclaration["in"] {
    const { compiler, syntax, packages } = this.reader;
    const file = node.getSourceFile();
    if (file === this.file) return undefined;
    const owner = this.specifiers.isCompiledAlong(file) ? undefined : packages.of(file.fileName);
    if (!owner || owner === packages.of(this.file.fileName)) {
      return this.import(this.specifiers.forDeclarations(file, this.file) ?? file.fileName);
    }
    const written = specifiersOf(syntax, this.file).map((specifier) => ({
      specifier,
      fileName: compiler.resolveModule(specifier, this.file),
    }));
    const direct = written.filter(
      ({ fileName }) => fileName !== undefined && packages.of(fileName) === owner,
    );
    const declared: Node | undefined = node.parent ? node : file.statements[0];
    const isAmbient = declared && placementOf(this.reader, declared)?.ambientModule !== undefined;
    const needed =
      direct.length > 0 || isAmbient
        ? direct
        : written.filter(({ fileName }) => fileName !== undefined && /\.[cm]?tsx?$/.test(fileName));
    for (const { specifier } of needed) this.import(specifier);
    return { package: owner.name, file: relativePath(owner.directory, file.fileName)! };
  }

  private import(specifier: string): number {
    if (!this.imports.includes(specifier)) this.imports.push(specifier);
    return this.imports.indexOf(specifier);
  }
}
