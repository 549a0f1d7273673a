import type * as ast from "typescript-7/ast";
import { batch } from "../../compiler/native-batches.js";
import { addTo } from "../../model/maps.js";
import type { NativeProject } from "../../project/native-project.js";
import { isDefaultLibrary } from "../../project/tracked-project.js";

/** Which of a native project's files import which, for as long as only their text changes. */
export class Importers {
  private readonly imports = new Map<
    string,
    { readonly text: string; readonly targets: readonly string[] }
  >();

  constructor(private readonly project: NativeProject) {}

  /** The files, and all that import them, directly or not. */
  reachedFrom(files: readonly string[]): Set<string> {
    const reached = new Set(files);
    if (files.length === 0) return reached;
    // In lower case, since an import may spell a file otherwise than the program does.
    const importers = new Map<string, string[]>();
    for (const file of this.catchUp()) {
      for (const target of this.imports.get(file)!.targets) addTo(importers, target, file);
    }
    for (const file of reached) {
      for (const importer of importers.get(file.toLowerCase()) ?? []) reached.add(importer);
    }
    return reached;
  }

  /** Returns the files that it has read. An installed package can import the project's files too. */
  private catchUp(): string[] {
    const {
      api,
      disk,
      typescript,
      program: { program },
    } = this.project;
    const textOf = (file: string): string => disk.files.get(file)?.text ?? "";
    const files = [...this.project.fileNames()].filter((file) => !isDefaultLibrary(file));
    const unread = files.filter((file) => this.imports.get(file)?.text !== textOf(file));
    const specifiers = batch(api, unread, (file) => program.getSourceFile.gen(file)).map(
      (tree) =>
        [...tree!.imports, ...tree!.moduleAugmentations].filter(
          ({ kind }) => kind !== typescript.ast.SyntaxKind.Identifier,
        ) as ast.StringLiteral[],
    );
    const resolved = batch(api, specifiers.flat(), (node) =>
      program.getResolvedModuleFromModuleSpecifier.gen(node),
    );
    let start = 0;
    for (const [index, file] of unread.entries()) {
      const end = start + specifiers[index].length;
      const modules = resolved.slice(start, end);
      const targets = modules.flatMap((module) => module?.resolvedFileName.toLowerCase() ?? []);
      this.imports.set(file, { text: textOf(file), targets });
      start = end;
    }
    return files;
  }
}
