// All the edits of one file: what it loses, what is generated for it, and where its imports go.
import {
  type ImportBinding,
  importBindings,
  makesModule,
  specifierOf,
  statementsOf,
} from "../compiler/module-syntax.js";
import { perTree } from "../compiler/per-tree.js";
import { spanOf } from "../compiler/locations.js";
import type { Node, SourceFile, Syntax } from "../compiler/syntax.js";
import { FileWriter, type HeaderStatement } from "../emit/file-writer.js";
import type { Graph } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import type { Edit } from "../model/edits.js";
import type { Host } from "../model/host.js";
import type { Span } from "../model/location.js";
import { removableImports, unusedImports } from "../read/imports/unused.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";
import { factsOf } from "./file-facts.js";

export interface FileWork extends FileScan {
  readonly hosts: readonly Host[];
  /** The graph of each of `components` that is a root. */
  readonly graphs: ReadonlyMap<Node, Graph>;
}

export interface FileResult {
  readonly edits: readonly Edit[];
  /** Each graph's classes, under the file's generated imports and helpers. */
  readonly wirings: ReadonlyMap<Graph, string>;
  /** Whether the generated code imports `quillon/runtime`. */
  readonly needsRuntime: boolean;
}

/** The last result for a file that only loses decorators and imports, and which of them could go. */
const lastErasure = perTree<SourceFile, { from?: readonly object[]; result?: FileResult }>(
  () => ({}),
);

export function editFile(reader: Reader, catalog: Catalog, work: FileWork): FileResult {
  const { syntax } = reader;
  const removable = removableImports(reader, work.file);
  if (addsCode(work)) {
    const all = [...new Set([...removable, ...wiringImports(syntax, work)])];
    return writeEdits(syntax, work, all, new FileWriter(catalog, factsOf(reader, work)));
  }
  const last = lastErasure(syntax, work.file);
  const from = [...work.decorators, ...removable];
  const isUnchanged =
    from.length === last.from?.length && from.every((part, index) => part === last.from![index]);
  if (!isUnchanged) {
    last.from = from;
    last.result = writeEdits(syntax, work, removable);
  }
  return last.result!;
}

/** The imports of second arguments. They always go, since a wiring file may be stale or missing. */
function wiringImports(syntax: Syntax, { file, components }: FileWork): ImportBinding[] {
  const passed = components.map(({ initializer }) => {
    const call = syntax.inner(initializer!);
    return syntax.is(call, "CallExpression") ? call.arguments[1]?.getText() : undefined;
  });
  return importBindings(syntax, file).filter(({ local }) => passed.includes(local));
}

export function addsCode({ components, scopes, definedModules, hosts }: FileWork): boolean {
  return components.length + scopes.length + definedModules.length + hosts.length > 0;
}

function writeEdits(
  syntax: Syntax,
  work: FileWork,
  removable: readonly ImportBinding[],
  writer?: FileWriter,
): FileResult {
  const { file, decorators, hosts } = work;
  const generated = writer ? generate(syntax, work, writer) : [];
  const replaced = generated.flatMap((edit) => (edit.kind === "replace" ? edit.call : []));
  const decoratorSpans = decorators.map(spanOf);
  const removed = [...decoratorSpans, ...replaced];
  const moved = hosts.flatMap(({ lifecycle }) => lifecycle?.component ?? []);
  const unused = unusedImports(syntax, file, removable, decorators, removed, moved);

  const shared = writer?.header() ?? [];
  const header: HeaderStatement[] = [...shared];
  const needHeader = [...work.components, ...hosts.map(({ span }) => span)];
  const keepsModuleSyntax = statementsOf(syntax, file).some(
    (statement) => !unused.includes(statement) && makesModule(syntax, statement),
  );
  // With its last import gone, a file would be taken for a script.
  if (unused.length > 0 && !keepsModuleSyntax && !writer?.hasImports()) {
    header.unshift({ code: "export {};", makesModule: true });
    needHeader.push(...removed);
  }
  const headerEdits = insertHeader(syntax, file, header, needHeader);

  const erase = (node: Span): Edit => ({ kind: "erase", node });
  const wirings = new Map<Graph, string>();
  for (const [graph, classes] of writer?.classes ?? []) {
    wirings.set(graph, [...shared.map(({ code }) => code), classes].join("\n"));
  }
  return {
    edits: [
      ...headerEdits,
      ...decoratorSpans.map(erase),
      ...generated,
      ...unused.map(spanOf).map(erase),
    ],
    wirings,
    needsRuntime: writer?.needsRuntime() ?? false,
  };
}

function generate(syntax: Syntax, work: FileWork, writer: FileWriter): Edit[] {
  const components = work.components.flatMap((component) => {
    const graph = work.graphs.get(component);
    const call = spanOf(syntax.inner(component.initializer!));
    const statement = spanOf(component.parent.parent);
    return graph ? writer.component(graph, call, statement) : writer.empty(call);
  });
  const scopes = work.scopes.map((call) => writer.scope(spanOf(call)));
  const modules = work.definedModules.map((call) => writer.empty(spanOf(call)));
  const hosts = work.hosts.flatMap((host) => writer.host(host));
  return [...components, ...scopes, ...modules, ...hosts];
}

/**
 * The header follows the file's own imports, which keep
 * their order, but none that comes after a user of the header: CommonJS runs imports where they stand.
 */
function insertHeader(
  syntax: Syntax,
  file: SourceFile,
  header: readonly HeaderStatement[],
  users: readonly { end: number }[],
): Edit[] {
  if (header.length === 0) return [];
  const statements = [...file.statements];
  const firstUse = Math.min(...users.map(({ end }) => end));
  const lastImport = statements.findLastIndex(
    (statement) => statement.end < firstUse && specifierOf(syntax, statement) !== undefined,
  );
  const next = statements
    .slice(lastImport + 1)
    .find((statement) => !isDirective(syntax, statement));
  const before = spanOf(next!);
  return header.map((statement) => ({ kind: "insert", before, ...statement }));
}

function isDirective(syntax: Syntax, statement: Node): boolean {
  return (
    syntax.is(statement, "ExpressionStatement") && syntax.is(statement.expression, "StringLiteral")
  );
}
