import path from "node:path";
import type { Compiler } from "../../compiler/compiler.js";
import type { OutputLayout } from "../../compiler/modules.js";
import type { SourceFile } from "../../compiler/syntax.js";
import { isDeclarationFile } from "../../model/location.js";
import { declarationName, javaScriptName, outputDirectoryOf } from "./paths.js";

/** One source file of a referenced project, and what is built from it. */
export interface ReferencedFile {
  readonly source: string;
  readonly declarations: string;
  /** Absent if the project leaves its JavaScript to another tool. */
  readonly javaScript: string | undefined;
}

/** Where the program's project, and each that it references, puts what it builds from a source file. */
export class Outputs {
  private referencedFiles: ReadonlyMap<string, ReferencedFile> | undefined;

  constructor(private readonly compiler: Compiler) {}

  javaScriptOf(file: SourceFile): string {
    return javaScriptIn(this.compiler.options, file.fileName);
  }

  declarationsOf(file: SourceFile): string {
    return declarationsIn(this.compiler.options, file.fileName);
  }

  /** Takes the name of the source, or of its declaration file. */
  referenced(fileName: string): ReferencedFile | undefined {
    this.referencedFiles ??= listReferencedFiles(this.compiler);
    return this.referencedFiles.get(fileName);
  }
}

function listReferencedFiles(compiler: Compiler): Map<string, ReferencedFile> {
  const files = new Map<string, ReferencedFile>();
  for (const project of compiler.referencedProjects()) {
    for (const source of project.fileNames.filter((name) => !isDeclarationFile(name))) {
      const declarations = declarationsIn(project, source);
      const javaScript = project.emitsJavaScript ? javaScriptIn(project, source) : undefined;
      const file = { source, declarations, javaScript };
      files.set(source, file);
      files.set(declarations, file);
    }
  }
  return files;
}

function javaScriptIn({ rootDir, outDir, preservesJsx }: OutputLayout, source: string): string {
  const directory = outputDirectoryOf(source, rootDir, outDir);
  return `${directory}/${javaScriptName(path.posix.basename(source), preservesJsx)}`;
}

function declarationsIn({ rootDir, outDir, declarationDir }: OutputLayout, source: string): string {
  const directory = outputDirectoryOf(source, rootDir, declarationDir ?? outDir);
  return `${directory}/${declarationName(path.posix.basename(source))}`;
}
