// Tools such as tsdown and tsup write declaration files themselves, and Quillon has no part in that.
// So the metadata is made afterwards, for the files as they turned out: joined, split and renamed.
import type { Compiler } from "../../compiler/compiler.js";
import { specifiersOf } from "../../compiler/module-syntax.js";
import { locate } from "../../compiler/locations.js";
import type { SourceFile } from "../../compiler/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { packageNameIn } from "../../model/package-name.js";
import { importName, type Package } from "../../read/imports/packages.js";
import { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import { type FileScan, scanProject } from "../../read/scan.js";
import { FileAddresses } from "../addresses.js";
import { metadataName, metadataStatement, type StoredFile } from "../format.js";
import { openReader } from "../open-reader.js";
import { parseMetadata } from "../parse.js";
import { endOfExports, storeFile } from "../write.js";
import { type Bundle, BundleAddresses } from "./bundle-addresses.js";
import { Origins } from "./origins.js";
import { Outputs } from "./outputs.js";
import type { Unit } from "./units.js";

export interface Restored {
  /** The statements to add to each file that needs some. */
  readonly additions: ReadonlyMap<string, string>;
  readonly errors: readonly Diagnostic[];
}

export const setUpThatWorks = `turn off the tool's declarations (dts: false) and write them with "quillon build --emitDeclarationOnly"`;

/** The metadata for declaration files that another tool made from the program. */
export function restoreMetadata(compiler: Compiler, fileNames: readonly string[]): Restored {
  // The build has reported the faults in the sources already.
  const reader = openReader(compiler, () => {});
  const scans = scanProject(reader);
  // Reading everything first lets the metadata know every function that is listed.
  for (const { markedClasses, components } of scans) {
    for (const node of markedClasses) reader.classes.at(node);
    for (const node of components) reader.components.of(reader.declarations.of(node));
  }
  const files = fileNames.flatMap((name) => compiler.parse(name) ?? []);
  const bundle = openBundle(reader, files);

  const additions = new Map<string, string>();
  for (const output of files.filter(({ text }) => !text.includes(metadataName))) {
    const imports: string[] = [];
    const parts = scans.flatMap(
      (scan) =>
        storeFile(reader, new BundleAddresses(bundle, scan.file, output, imports), scan) ?? [],
    );
    if (parts.length === 0) continue;
    additions.set(
      output.fileName,
      metadataStatement(parts, imports) + endOfExports(reader, output),
    );
  }
  const doubts = new Set([...bundle.doubts, ...scans.flatMap((scan) => doubtsIn(bundle, scan))]);
  const errors = [...[...doubts].map(inDoubt), ...copiedLibraries(bundle)];
  return { additions, errors };
}

function openBundle(reader: Reader, files: readonly SourceFile[]): Bundle {
  const { compiler, syntax, sources } = reader;
  const specifiers = new Specifiers(reader, "source");
  const outputs = new Outputs(syntax, files);
  const packageOf = ({ fileName }: { fileName: string }): Package | undefined =>
    reader.packages.of(fileName);
  const own = new Set(sources.filter((file) => compiler.isRootFile(file)).map(packageOf));

  // A package that the sources import and the output does not may have been copied into the output.
  const kept = new Set(files.flatMap((file) => specifiersOf(syntax, file)).map(packageNameIn));
  const imported = new Set(specifiers.written().map(({ specifier }) => packageNameIn(specifier)));
  const mayBeCopied = (fileName: string): boolean => {
    const owner = packageOf({ fileName });
    if (own.has(owner)) return !files.some((file) => file.fileName === fileName);
    if (!owner || owner.name === "quillon" || kept.has(importName(owner))) return false;
    return imported.has(importName(owner)) || sources.some((file) => file.fileName === fileName);
  };
  const inputs = compiler
    .fileNames()
    .filter(mayBeCopied)
    .flatMap((name) => compiler.file(name) ?? [])
    .filter((file) => !compiler.isDefaultLibrary(file));

  const origins = new Origins(reader, specifiers, outputs, inputs);
  const packages = new Set([...own, ...origins.included().map(({ file }) => packageOf(file))]);
  return { reader, specifiers, outputs, origins, packages, doubts: new Set() };
}

/** The declarations of a source that have metadata of their own, and no certain place for it. */
function doubtsIn({ reader, specifiers, origins }: Bundle, scan: FileScan): Unit[] {
  if (!origins.hasDoubts()) return [];
  const stored = storeFile(reader, new FileAddresses(reader, specifiers, scan.file), scan);
  const units = namesIn(stored).flatMap((name) => origins.unitAt(scan.file, name) ?? []);
  return units.filter((unit) => origins.isInDoubt(unit));
}

function namesIn(stored: StoredFile | undefined): string[] {
  if (!stored) return [];
  const { classes, constants, components, functions = [], mixins } = stored;
  const paths = [...classes, ...constants, ...components, ...functions].map(([path]) => path);
  return [...paths, ...mixins].map((path) => path.split(".")[0]);
}

function inDoubt({ name, nodes }: Unit): Diagnostic {
  return {
    name: "unsupported-toolchain",
    location: locate(nodes[0]),
    headline: `Quillon cannot add its metadata to the declaration files of this build, because it cannot tell this ${name} from another of that name in them.`,
    fix: `Rename one of them, or ${setUpThatWorks}.`,
  };
}

/** A dependency's own metadata does not come along when its declarations are copied. */
function copiedLibraries({ reader, origins }: Bundle): Diagnostic[] {
  const errors = new Map<string, Diagnostic>();
  for (const { file, name, nodes } of origins.included()) {
    if (!file.isDeclarationFile) continue;
    const parsed = parseMetadata(reader.syntax, file);
    if (parsed.kind !== "present" || !parsed.parts.flatMap(namesIn).includes(name)) continue;
    const library = reader.packages.of(file.fileName)?.name ?? "a referenced project";
    errors.set(library, {
      name: "unsupported-toolchain",
      location: locate(nodes[0]),
      headline: `This build copies ${name} of ${library} into its declaration files, without its Quillon metadata.`,
      fix: `Keep ${library} out of the bundle, by making it a dependency in package.json.`,
    });
  }
  return [...errors.values()];
}
