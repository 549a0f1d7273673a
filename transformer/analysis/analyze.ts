import type { Compiler } from "../compiler/compiler.js";
import type { Node } from "../compiler/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { findAdvice } from "../graph/advice/advice.js";
import type { Graph } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import type { Edit } from "../model/edits.js";
import type { Host } from "../model/host.js";
import { compareLocations } from "../model/location.js";
import { concatenated, getOrAdd } from "../model/maps.js";
import type { PluginOptions } from "../model/options.js";
import { readAliases } from "../read/aliases.js";
import { programCatalog } from "../read/catalog.js";
import { checkClasses } from "../read/class-rules.js";
import { readHost } from "../hosts/hosts.js";
import { References } from "../read/imports/references.js";
import { Specifiers } from "../read/imports/specifiers.js";
import { writeMetadata } from "../metadata/write.js";
import { openReader } from "../metadata/open-reader.js";
import { checkRuntimeImport } from "../read/imports/runtime.js";
import type { Reader } from "../read/reader.js";
import { type FileScan, scanProject } from "../read/scan.js";
import type { Analysis, AnalysisSettings } from "./analysis.js";
import { EagerImports } from "./eager-imports.js";
import { addsCode, editFile, type FileWork } from "./file-edits.js";
import { withFixEdits } from "./fixes/fixes.js";
import { generateWiring } from "./generated/generated.js";
import { resolveAll } from "./graphs.js";
import { projectFiles } from "./project-files.js";

/** Reads, resolves and wires one program. It never throws: a fault of Quillon's own is an error like any other. */
export function analyze(compiler: Compiler, settings: AnalysisSettings): Analysis {
  try {
    return analyzeProgram(compiler, settings);
  } catch (error) {
    return refused(internalError(error));
  }
}

/** The analysis of a program that cannot be analysed. */
export function refused(reason: Diagnostic): Analysis {
  return {
    errors: [reason],
    advice: () => [],
    graphs: [],
    wiring: () => "",
    aliases: () => [],
    edits: new Map(),
    metadata: () => undefined,
  };
}

function analyzeProgram(compiler: Compiler, { options, importsFrom }: AnalysisSettings): Analysis {
  const readErrors: Diagnostic[] = [];
  const reader = openReader(compiler, (diagnostic) => readErrors.push(diagnostic));
  const specifiers = new Specifiers(reader, importsFrom);
  const catalog = programCatalog(reader, new References(reader, specifiers));
  const { scans, classes, components } = readProgram(reader, catalog, specifiers);
  const { roots, unattached } = resolveAll(catalog, options, components, classes);

  // A mistake in reading could be anything that a component or host relies on.
  const isMisread = readErrors.length > 0;
  const graphs = new Map(
    [...roots].map(([node, graph]) => [node, isMisread ? { ...graph, broken: true } : graph]),
  );
  // What a graph seems to lack may be in a library that could not be read.
  const lacksLibrary = readErrors.some(({ name }) => name === "invalid-library");
  const graphErrors = lacksLibrary ? [] : errorsOf([...graphs.values(), ...unattached]);
  const hasErrors = readErrors.length + graphErrors.length > 0;
  const broken = [...graphs.values()].find((graph) => graph.broken);
  if (broken && !hasErrors) {
    throw new Error(`${broken.root.name} cannot be wired, and no error says why`);
  }

  const works = scans.map((scan) => ({ graphs, ...scan }));
  const isWritten = importsFrom === "written";
  const { edits, wirings } = editFiles(reader, catalog, isWritten ? [] : works, isMisread);
  const generated = isWritten
    ? generateWiring({ reader, catalog, specifiers }, works, hasErrors)
    : undefined;
  let advice: readonly Diagnostic[] | undefined;
  return {
    errors: withFixEdits(reader, inOrder([...readErrors, ...graphErrors])),
    advice: () =>
      (advice ??= readAdvice(reader, catalog, specifiers, options, [...graphs.values()])),
    graphs: [...graphs.values()],
    wiring: (graph) => wirings.get(graph) ?? "",
    aliases: (name) => readAliases(reader, name),
    edits,
    generated,
    metadata: metadataOnDemand(reader, specifiers, scans, isMisread),
  };
}

interface ReadProgram {
  readonly scans: readonly (FileScan & { readonly hosts: readonly Host[] })[];
  /** Those that have Quillon's decorators. */
  readonly classes: readonly ClassModel[];
  readonly components: ReadonlyMap<Node, ComponentModel>;
}

function readProgram(reader: Reader, catalog: Catalog, specifiers: Specifiers): ReadProgram {
  const found = scanProject(reader).map((scan) =>
    specifiers.isWiredElsewhere(scan.file) ? { ...scan, components: [] } : scan,
  );
  const marked = concatenated(found, ({ markedClasses }) => markedClasses);
  const classes = marked.map((node) => reader.classes.at(node));
  checkClasses(reader, catalog, classes);
  const scans = found.map((scan) => ({ hosts: hostsIn(reader, catalog, scan), ...scan }));
  const components = new Map<Node, ComponentModel>();
  for (const node of concatenated(scans, (scan) => scan.components)) {
    components.set(node, reader.components.of(reader.declarations.of(node))!);
  }
  return { scans, classes, components };
}

function hostsIn(reader: Reader, catalog: Catalog, scan: FileScan): Host[] {
  const { markedClasses, subclasses } = scan;
  const others = subclasses.filter((node) => !markedClasses.includes(node));
  const hosts = [...markedClasses, ...others].map((node) => readHost(reader, catalog, node));
  return hosts.filter((host) => host !== undefined);
}

/** A mistake that several graphs meet is given once, without what only the resolver needs. */
function errorsOf(graphs: readonly Graph[]): Diagnostic[] {
  const all = graphs.flatMap(({ errors }) => errors);
  return unique(all, ({ identity }) => identity).map(
    ({ name, location, headline, path, notes, fix, repairs, fixEdits, echoesCompiler }) => ({
      name,
      location,
      headline,
      path,
      notes,
      fix,
      repairs,
      fixEdits,
      echoesCompiler,
    }),
  );
}

function editFiles(
  reader: Reader,
  catalog: Catalog,
  works: readonly FileWork[],
  isMisread: boolean,
): { edits: Map<string, readonly Edit[]>; wirings: Map<Graph, string> } {
  const edits = new Map<string, readonly Edit[]>();
  const wirings = new Map<Graph, string>();
  for (const found of works) {
    // A host that keeps its decorators throws when it is loaded, where one with hooks left out would run.
    const keepsDecorators = isMisread && found.hosts.length > 0;
    const work = keepsDecorators ? { ...found, decorators: [], hosts: [] } : found;
    if (work.decorators.length === 0 && !addsCode(work)) continue;
    const result = editFile(reader, catalog, work);
    edits.set(work.file.fileName, result.edits);
    const user = work.components[0] ?? work.markedClasses[0] ?? work.subclasses[0];
    const unresolved = result.needsRuntime && checkRuntimeImport(reader, user);
    if (unresolved) reader.report(unresolved);
    for (const [graph, code] of result.wirings) wirings.set(graph, code);
  }
  return { edits, wirings };
}

function metadataOnDemand(
  reader: Reader,
  specifiers: Specifiers,
  scans: readonly FileScan[],
  isMisread: boolean,
): Analysis["metadata"] {
  const scansByName = new Map(scans.map((scan) => [scan.file.fileName, scan]));
  const known = new Map<string, string | undefined>();
  const write = (scan: FileScan | undefined): string | undefined => {
    try {
      return scan && writeMetadata(reader, specifiers, scan);
    } catch (error) {
      // The checker can throw on broken code, whose own errors say more.
      if (isMisread) return undefined;
      throw error;
    }
  };
  return (fileName) => getOrAdd(known, fileName, () => write(scansByName.get(fileName)));
}

function readAdvice(
  reader: Reader,
  catalog: Catalog,
  specifiers: Specifiers,
  { mutedAdvice }: PluginOptions,
  graphs: readonly Graph[],
): Diagnostic[] {
  try {
    const eagerImports = new EagerImports(reader, specifiers);
    const all = [
      ...findAdvice(catalog, projectFiles(reader, specifiers, graphs), graphs),
      ...graphs.flatMap((graph) => eagerImports.find(graph)),
    ];
    const shown = all.filter(({ name }) => !mutedAdvice.includes(name));
    return withFixEdits(reader, inOrder(shown));
  } catch (error) {
    return [internalError(error)];
  }
}

function unique<T>(items: readonly T[], identityOf: (item: T) => string): T[] {
  const first = new Map<string, T>();
  for (const item of items) getOrAdd(first, identityOf(item), () => item);
  return [...first.values()];
}

/** Sorted, with a mistake that was met twice given once. All that one library lacks has one fix, and is one mistake. */
function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = unique(diagnostics, ({ name, location, headline, fix }) =>
    name === "invalid-library" ? fix : `${name} ${location!.file}:${location!.start} ${headline}`,
  );
  return distinct.sort((a, b) => compareLocations(a.location!, b.location!));
}

export function internalError(error: unknown): Diagnostic {
  const [headline, ...stack] = String(error instanceof Error ? error.stack : error).split("\n");
  return {
    name: "internal-error",
    headline: `Quillon failed: ${headline}`,
    notes: process.env.QUILLON_DEBUG ? stack.map((line) => ({ text: line.trim() })) : [],
    fix: "If the compiler reports errors too, fix those first. Otherwise run again with QUILLON_DEBUG=1, and report the output as a bug.",
  };
}
