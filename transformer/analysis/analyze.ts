import type { Compiler } from "../compiler/compiler.js";
import type { Node } from "../compiler/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { findAdvice } from "../graph/advice/advice.js";
import type { Graph } from "../graph/graph.js";
import { resolveGraph, resolveModule } from "../graph/resolve.js";
import type { Catalog } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import type { Edit } from "../model/edits.js";
import type { Declaration } from "../model/keys/key.js";
import { compareLocations } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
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
import { type FileScan, scanProject } from "../read/scan.js";
import type { Analysis, AnalysisSettings } from "./analysis.js";
import { addsCode, editFile } from "./file-edits.js";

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
  const scans = scanProject(reader);
  const classes = scans.flatMap(({ markedClasses }) =>
    markedClasses.map((node) => reader.classes.at(node)),
  );
  checkClasses(reader, catalog, classes);
  const hosts = scans.map(({ markedClasses, subclasses }) =>
    [...new Set([...markedClasses, ...subclasses])].flatMap(
      (node) => readHost(reader, catalog, node) ?? [],
    ),
  );

  const models = new Map(
    scans.flatMap(({ components }) =>
      components.map(
        (node) => [node as Node, reader.components.of(reader.declarations.of(node))!] as const,
      ),
    ),
  );
  const roots = [...models]
    .filter(([, { kind }]) => kind !== "subcomponent")
    .map(([node, model]) => [node, resolveGraph(catalog, model, options)] as const);
  const unattached = resolveRest(
    catalog,
    options,
    roots.map(([, graph]) => graph),
    [...models.values()],
    classes,
  );
  // A mistake in reading could be anything that a component or host relies on.
  const isMisread = readErrors.length > 0;
  const graphs = new Map<Node, Graph>(
    roots.map(([node, graph]) => [node, isMisread ? { ...graph, broken: true } : graph]),
  );
  // What a graph seems to lack may be in a library that could not be read.
  const checked = readErrors.some(({ name }) => name === "invalid-library")
    ? []
    : [...graphs.values(), ...unattached];
  const graphErrors = unique(
    checked.flatMap(({ errors }) => errors),
    ({ identity }) => identity,
  );

  const unexplained =
    readErrors.length + graphErrors.length === 0
      ? [...graphs.values()].find(({ broken }) => broken)
      : undefined;
  if (unexplained) {
    throw new Error(`${unexplained.root.name} cannot be wired, and no error says why`);
  }

  const edits = new Map<string, readonly Edit[]>();
  const wirings = new Map<Graph, string>();
  for (const [index, scan] of scans.entries()) {
    // A host that keeps its decorators throws when it is loaded, where one with hooks left out would run.
    const work = { graphs, hosts: hosts[index], ...scan };
    if (isMisread && work.hosts.length > 0) Object.assign(work, { decorators: [], hosts: [] });
    if (work.decorators.length === 0 && !addsCode(work)) continue;
    const result = editFile(reader, catalog, work);
    edits.set(scan.file.fileName, result.edits);
    const user = scan.components[0] ?? scan.markedClasses[0] ?? scan.subclasses[0];
    const unresolved = result.needsRuntime && checkRuntimeImport(reader, user);
    if (unresolved) readErrors.push(unresolved);
    for (const [graph, code] of result.wirings) wirings.set(graph, code);
  }

  const scansByName = new Map(scans.map((scan) => [scan.file.fileName, scan]));
  const metadata = new Map<string, string | undefined>();
  const metadataOf = (scan: FileScan | undefined): string | undefined => {
    try {
      return scan && writeMetadata(reader, specifiers, scan);
    } catch (error) {
      // The checker can throw on broken code, whose own errors say more.
      if (isMisread) return undefined;
      throw error;
    }
  };
  let advice: readonly Diagnostic[] | undefined;
  return {
    errors: inOrder([
      ...readErrors,
      ...graphErrors.map(({ name, location, headline, path, notes, fix, echoesCompiler }) => ({
        name,
        location,
        headline,
        path,
        notes,
        fix,
        echoesCompiler,
      })),
    ]),
    advice: () => (advice ??= readAdvice(catalog, options, [...graphs.values()])),
    graphs: [...graphs.values()],
    wiring: (graph) => wirings.get(graph) ?? "",
    aliases: (name) => readAliases(reader, name),
    edits,
    metadata: (fileName) =>
      getOrAdd(metadata, fileName, () => metadataOf(scansByName.get(fileName))),
  };
}

function readAdvice(
  catalog: Catalog,
  { mutedAdvice }: PluginOptions,
  graphs: readonly Graph[],
): Diagnostic[] {
  try {
    return inOrder(findAdvice(catalog, graphs).filter(({ name }) => !mutedAdvice.includes(name)));
  } catch (error) {
    return [internalError(error)];
  }
}

/** Checks the subcomponents and modules that no root reaches. A generic module means nothing until it has type arguments. */
function resolveRest(
  catalog: Catalog,
  options: PluginOptions,
  roots: readonly Graph[],
  components: readonly ComponentModel[],
  classes: readonly ClassModel[],
): Graph[] {
  const reached = new Set<Declaration>();
  // A tree that a limit cut short leaves its parts unreached, and each would meet that limit again.
  let isCutShort = false;
  const note = (graph: Graph): Graph => {
    isCutShort ||= graph.errors.some(({ name }) => name === "limit-exceeded");
    for (const { model, table } of graph.components) {
      for (const declaration of [model.declaration, ...table.modules.keys()]) {
        reached.add(declaration);
      }
    }
    return graph;
  };
  roots.forEach(note);
  return [
    ...components.flatMap((model) =>
      isCutShort || reached.has(model.declaration)
        ? []
        : note(resolveGraph(catalog, model, options)),
    ),
    ...classes.flatMap((model) =>
      isCutShort ||
      !model.module ||
      model.generic.hasTypeParameters ||
      reached.has(model.declaration)
        ? []
        : note(resolveModule(catalog, model, options)),
    ),
    ...(catalog.definedModules?.() ?? []).flatMap((module) =>
      isCutShort || reached.has(module.declaration)
        ? []
        : note(resolveModule(catalog, module, options)),
    ),
  ];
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
    fix: "If the compiler reports errors too, mend those first. Otherwise run again with QUILLON_DEBUG=1, and report the output as a bug.",
  };
}
