import type ts from "typescript";
import { type Node, type SourceFile, spanOf } from "../compiler/syntax.js";
import { writeWiring } from "../emit/component-class.js";
import { FileScope } from "../emit/file-scope.js";
import { hostEdits } from "../emit/host-members.js";
import type { Graph } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import type { Edit } from "../model/edits.js";
import type { Host } from "../model/host.js";
import {
  declaredBy,
  type ImportBinding,
  importBindings,
  makesModule,
  specifierOf,
} from "../compiler/module-syntax.js";
import { perTree } from "../compiler/per-tree.js";
import { removableImports, unusedImports } from "../read/imports/unused.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";

export interface FileWork extends FileScan {
  readonly hosts: readonly Host[];
  /** The graph of each of `components` that is a root. */
  readonly graphs: ReadonlyMap<Node, Graph>;
}

export interface FileResult {
  readonly edits: readonly Edit[];
  readonly wirings: ReadonlyMap<Graph, string>;
}

/** The last result for a file that only loses decorators and imports, and which of them could go. */
const lastErasure = perTree<SourceFile, { from?: readonly object[]; result?: FileResult }>(
  () => ({}),
);

/** All the edits of one file. */
export function editFile(reader: Reader, catalog: Catalog, work: FileWork): FileResult {
  const removable = removableImports(reader, work.file);
  if (addsCode(work)) return writeEdits(reader, catalog, work, removable);
  const last = lastErasure(reader.syntax, work.file);
  const from = [...work.decorators, ...removable];
  if (from.length !== last.from?.length || from.some((part, index) => part !== last.from![index])) {
    Object.assign(last, { from, result: writeEdits(reader, catalog, work, removable) });
  }
  return last.result!;
}

export function addsCode({ components, scopes, hosts }: FileWork): boolean {
  return components.length + scopes.length + hosts.length > 0;
}

function writeEdits(
  reader: Reader,
  catalog: Catalog,
  work: FileWork,
  removable: readonly ImportBinding[],
): FileResult {
  const { file, decorators, components, scopes, hosts, graphs } = work;
  const { syntax } = reader;
  const statements = [...file.statements];
  const removed = decorators.map(spanOf);
  const edits: Edit[] = removed.map((node) => ({ kind: "erase", node }));
  const classes = new Map<Graph, string>();
  const scope = addsCode(work) ? new FileScope(catalog, factsOf(reader, file)) : undefined;

  for (const component of components) {
    const graph = graphs.get(component);
    const wiring = graph ? writeWiring(catalog, graph, scope!) : { classes: "", expression: "{}" };
    const call = spanOf(syntax.inner(component.initializer!));
    removed.push(call);
    edits.push({ kind: "replace", call, code: wiring.expression });
    if (!wiring.classes) continue;
    edits.push({
      kind: "insert",
      before: spanOf(component.parent.parent),
      code: wiring.classes,
      standIn: scope!.standIn(wiring.expression),
    });
    classes.set(graph!, wiring.classes);
  }
  for (const call of scopes.map(spanOf)) {
    removed.push(call);
    // All that is left of a scope at run time, written out so that the file need not load Quillon.
    edits.push({
      kind: "replace",
      call,
      code: `/* @__PURE__ */ ${scope!.global("Object")}.assign(() => {}, { of: (scoped) => ({ scoped }) })`,
    });
  }
  for (const host of hosts) edits.push(...hostEdits(host, scope!));

  const unused = unusedImports(
    syntax,
    file,
    removable,
    decorators,
    removed,
    hosts.flatMap(({ lifecycle }) => lifecycle?.component ?? []),
  );
  edits.push(...unused.map((node): Edit => ({ kind: "erase", node: spanOf(node) })));
  const shared = scope?.header() ?? [];
  // With its last import gone, a file would be taken for a script.
  const staysModule =
    scope?.hasImports() ||
    unused.length === 0 ||
    statements.some((statement) => !unused.includes(statement) && makesModule(syntax, statement));
  const header = staysModule ? shared : ["export {};", ...shared];
  if (header.length > 0) {
    // After the file's own imports, which keep their order; CommonJS runs them where they stand.
    const firstUse = Math.min(
      ...components.map(({ end }) => end),
      ...hosts.map(({ span }) => span.end),
      ...removed.map(({ end }) => (staysModule ? Infinity : end)),
    );
    const lastImport = statements.findLastIndex(
      (statement) => statement.end < firstUse && specifierOf(syntax, statement) !== undefined,
    );
    const next = statements
      .slice(lastImport + 1)
      .find((statement) => !isDirective(reader, statement))!;
    edits.unshift({ kind: "insert", before: spanOf(next), code: header.join("\n") });
  }
  return {
    edits,
    wirings: new Map([...classes].map(([graph, code]) => [graph, [...shared, code].join("\n")])),
  };
}

function isDirective({ syntax }: Reader, statement: Node): boolean {
  return (
    syntax.is(statement, "ExpressionStatement") && syntax.is(statement.expression, "StringLiteral")
  );
}

function factsOf(
  { syntax }: Reader,
  file: ts.SourceFile,
): ConstructorParameters<typeof FileScope>[1] {
  const namesOf = (node: Node): string[] => {
    const { name } = node as ts.VariableDeclaration;
    return !name || syntax.is(name, "Identifier") || !("elements" in name) || !name.elements
      ? [syntax.nameOf(node) ?? ""]
      : [...name.elements].flatMap(namesOf);
  };
  const namesIn = (statements: readonly Node[]): string[] =>
    statements.flatMap((statement) => declaredBy(syntax, statement)).flatMap(namesOf);
  const statements = [...file.statements];
  return {
    fileName: file.fileName,
    words: new Set(file.text.split(/[^\w$]+/)),
    topLevelNames: new Set([
      ...namesIn(statements),
      ...importBindings(syntax, file).map(({ local }) => local),
    ]),
    exportedVariables: new Set(
      namesIn(
        statements.filter(
          (each) => syntax.is(each, "VariableStatement") && syntax.has(each, "Export"),
        ),
      ),
    ),
  };
}
