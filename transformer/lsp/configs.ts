// Finds tsconfigs, and how they depend on each other, without loading a compiler.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { reachedFrom } from "../integrations/build/build-order.js";
import { foldersUpFrom, isFile, isInside } from "../integrations/shared/file-kinds.js";
import { locate, onlyListsReferences, property, readConfigChain } from "../project/config-file.js";
import { questions } from "../project/disk.js";
import { readText } from "../project/text-file.js";

/** Enough for `packages/group/name/app`. A deeper project is found when one of its files is opened. */
const deepestSearch = 4;
const skippedFolder = /^(\.|node_modules$)/;

/** A tsconfig and all that it references, less those with no files of their own. */
export function familyOf(configFile: string): string[] {
  const members = [configFile, ...reachedFrom(configFile)].filter(isFile).map(questions.realPath);
  return [...new Set(members)].filter((member) => !onlyListsReferences(member));
}

/** The families that may include a file, the nearest first. Files such as `tsconfig.test.json` come last. */
export function* familiesAbove(file: string): Generator<string[]> {
  const folders = foldersUpFrom(path.dirname(file));
  for (const folder of folders) {
    const configFile = path.join(folder, "tsconfig.json");
    if (isFile(configFile)) yield familyOf(configFile);
  }
  for (const folder of folders) {
    const names = questions.entries(folder).split("/");
    for (const name of names.filter((each) => /^tsconfig\..+\.json$/.test(each))) {
      const configFile = path.join(folder, name);
      if (listsFiles(configFile)) yield familyOf(configFile);
    }
  }
}

/** One that does not is a base for others to extend, though a compiler would give it its whole folder. */
function listsFiles(configFile: string): boolean {
  return readConfigChain(configFile).some(
    ({ root }) => property(root, "include") ?? property(root, "files"),
  );
}

/** False only if no entry of `include` or `files` can match a file that is outside the tsconfig's folder. */
export function mayList(configFile: string, file: string): boolean {
  return readConfigChain(configFile).some((config) => {
    const entries = ["include", "files"].flatMap(
      (list) => property(config.root, list)?.children ?? [],
    );
    return entries.some(({ value }) => {
      const beforeWildcards = String(value)
        .replace("${configDir}", () => path.dirname(configFile))
        .replace(/[^/]*[*?].*/, "");
      return isInside(path.resolve(path.dirname(config.file), beforeWildcards), file);
    });
  });
}

/** The projects in the workspace's folders that use any of `configFiles`, directly or not. */
export function dependentsOf(configFiles: readonly string[], folders: readonly string[]): string[] {
  const all = new Set(folders.flatMap((folder) => configsBelow(folder, 0)).flatMap(familyOf));
  const candidates = [...all].map((file) => ({
    file,
    references: [...reachedFrom(file)].map(questions.realPath),
    packages: manifestAbove(file).dependencies,
  }));
  // The loop also visits the projects that it adds.
  const found = new Set(configFiles);
  for (const used of found) {
    const { name } = manifestAbove(used);
    for (const { file, references, packages } of candidates) {
      if (references.includes(used) || packages.includes(name)) found.add(file);
    }
  }
  return [...found].filter((file) => !configFiles.includes(file));
}

function configsBelow(folder: string, depth: number): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.name === "tsconfig.json") return [name];
    const isSearched = entry.isDirectory() && !skippedFolder.test(entry.name);
    return isSearched && depth < deepestSearch ? configsBelow(name, depth + 1) : [];
  });
}

function manifestAbove(configFile: string): { name: string; dependencies: string[] } {
  const file = foldersUpFrom(path.dirname(configFile))
    .map((folder) => path.join(folder, "package.json"))
    .find(isFile);
  const root = parseTree((file && readText(file)) ?? "");
  const dependencies = ["dependencies", "devDependencies", "peerDependencies"]
    .flatMap((list) => property(root, list)?.children ?? [])
    .map(({ children }) => String(children?.[0].value));
  return { name: String(property(root, "name")?.value ?? configFile), dependencies };
}

/** The real path of the package.json of the Quillon that a file would import. */
export function quillonFor(file: string): string | undefined {
  try {
    return createRequire(file).resolve("quillon/package.json");
  } catch {
    return undefined;
  }
}

/** Whether Quillon is installed for a project, or its tsconfig names it, as in `paths`. */
export function canUseQuillon(configFile: string): boolean {
  if (quillonFor(configFile) !== undefined) return true;
  return readConfigChain(configFile).some(({ text }) => text.includes('"quillon'));
}

/** A compiler reads what it can of a malformed tsconfig, and errors that follow from the wrong options would mislead. */
export function syntaxErrorOf(configFile: string): Diagnostic | undefined {
  for (const config of readConfigChain(configFile)) {
    const errors: ParseError[] = [];
    parseTree(config.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) continue;
    // `CommaExpected` becomes "comma expected".
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    return {
      name: "unsupported-toolchain",
      location: locate(config, errors[0]),
      headline: `The wiring is not checked, because ${path.basename(config.file)} has a syntax error: ${cause.toLowerCase()}.`,
      fix: "Fix the error, and save the file.",
    };
  }
  return undefined;
}
