// Plans and prints the generated code of one file, and gives it as edits.
import type { Graph } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import type { Edit } from "../model/edits.js";
import type { Host } from "../model/host.js";
import type { Span } from "../model/location.js";
import { planHost } from "./plan/host.js";
import { type FileFacts, FileNames } from "./plan/names.js";
import { planWiring, scopeValue, emptyValue } from "./plan/wiring.js";
import { Imports } from "./print/imports.js";
import { JavaScriptPrinter } from "./print/javascript.js";

export type HeaderStatement = Omit<Extract<Edit, { kind: "insert" }>, "kind" | "before">;

export class FileWriter {
  /** The classes of each graph that has any. */
  readonly classes = new Map<Graph, string>();
  private readonly names: FileNames;
  private readonly imports: Imports;
  private readonly printer: JavaScriptPrinter;

  constructor(
    private readonly catalog: Catalog,
    facts: FileFacts,
  ) {
    this.names = new FileNames(facts);
    this.imports = new Imports(catalog, this.names);
    this.printer = new JavaScriptPrinter(this.imports, this.names);
  }

  /** Replaces a `component()` call, and puts its classes before the statement that holds it. */
  component(graph: Graph, call: Span, statement: Span): Edit[] {
    const { classes, value } = planWiring(graph, this.catalog, this.names);
    const replace: Edit = { kind: "replace", call, code: this.printer.printExpression(value) };
    if (classes.length === 0) return [replace];
    const code = this.printer.printClasses(classes);
    this.classes.set(graph, code);
    const standIn = this.standIn(classes[0].name);
    return [replace, { kind: "insert", before: statement, code, standIn, isWiring: true }];
  }

  /** Replaces a call that only the compiler needs. */
  empty(call: Span): Edit {
    return { kind: "replace", call, code: this.printer.printExpression(emptyValue) };
  }

  scope(call: Span): Edit {
    const code = `/* @__PURE__ */ ${this.printer.printExpression(scopeValue())}`;
    return { kind: "replace", call, code };
  }

  host(host: Host): Edit[] {
    const { members, callers, renames, uses } = planHost(host, this.names);
    const edits: Edit[] = renames.map((rename) => ({ kind: "rename", ...rename }));
    if (callers.length > 0) {
      edits.push({
        kind: "insert",
        before: host.statement,
        code: this.printer.printClasses(callers),
      });
    }
    const { text, markOffset } = this.printer.printMembers(members, uses);
    const expression = host.lifecycle?.component;
    const moved = expression && { expression, offset: markOffset! };
    return [...edits, { kind: "append", toClass: host.span, code: text, moved }];
  }

  hasImports(): boolean {
    return this.imports.localNames().length > 0;
  }

  needsRuntime(): boolean {
    return this.imports.hasRuntime();
  }

  /** The imports and helpers of all that was written for the file. */
  header(): HeaderStatement[] {
    const imports = this.imports.statements().map((each) => ({ ...each, makesModule: true }));
    const helpers = this.printer.printHelpers().map((code) => ({ code }));
    return [...imports, ...helpers];
  }

  /** The arguments keep a compiler from dropping the imports. */
  private standIn(className: string): string | undefined {
    if (this.imports.namesExportedVariable) return undefined;
    return `${className}(${this.imports.localNames().join(", ")});`;
  }
}
