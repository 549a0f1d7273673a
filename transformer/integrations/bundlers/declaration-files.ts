// Adds the metadata to the declaration files that a bundler, or another of its plugins, writes.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { restoreMetadata, setUpThatWorks } from "../../analysis/restore-metadata.js";
import { openProject } from "../../project/open.js";
import { forwardSlashes } from "../../project/text-file.js";
import { foldersUpFrom, isFile } from "../shared/file-kinds.js";
import type { FileWiring } from "../shared/file-wiring.js";
import { locationAt } from "../shared/outside.js";

const sourceMapComment = /\/\/# sourceMappingURL=.*\s*$/;

export function isDeclarationFile(name: string): boolean {
  return /\.d\.[cm]?ts$/.test(name);
}

/** The tsconfig of a build's entry point, which is the first file that it loads. */
export function configFileOf(loaded: readonly FileWiring[]): string | undefined {
  const source = loaded.find((wiring) => wiring.source)?.source;
  if (source) return source.project.configFile;
  // A build may join the declaration files that the compiler wrote. Those are in no project.
  const [entry] = loaded;
  if (!entry || !isDeclarationFile(entry.file)) return undefined;
  const folders = foldersUpFrom(path.dirname(entry.file));
  return folders.map((folder) => path.join(folder, "tsconfig.json")).find(isFile);
}

/** With errors, it changes no file. */
export function addMetadata(configFile: string, files: readonly string[]): readonly Diagnostic[] {
  // A project of its own, since the build's may be closed, and must not come to watch its output.
  const project = openProject(configFile, { referencedSources: "imported" });
  try {
    const names = files.map((file) => forwardSlashes(fs.realpathSync(file)));
    const { additions, errors } = restoreMetadata(project.compiler(), names);
    if (errors.length > 0) return errors;
    for (const [file, statements] of additions) append(file, statements);
    return [];
  } finally {
    project.close();
  }
}

/** For a build whose caller writes the files itself, later. */
export function notWritten(configFile: string, name: string): Diagnostic {
  return {
    name: "unsupported-toolchain",
    location: locationAt(path.resolve(configFile), "", 0),
    headline: `This build makes ${name} without writing it, so Quillon cannot add its metadata.`,
    fix: `Let the bundler write its output, or ${setUpThatWorks}.`,
  };
}

function append(file: string, statements: string): void {
  const text = fs.readFileSync(file, "utf8");
  const comment = sourceMapComment.exec(text)?.[0] ?? "";
  const code = text.slice(0, text.length - comment.length).trimEnd();
  fs.writeFileSync(file, `${code}\n${statements}${comment}`);
}
