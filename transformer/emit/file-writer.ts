// Plans and prints the generated code of one file, and gives it as edits.
import type { Graph } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import type { Edit } from "../model/edits.js";
import type { Host } from "../model/host.js";
import type { Declaration } from "../model/keys/key.js";
import type { Span } from "../model/location.js";
import { extended } from "../model/maps.js";
import type { Reference } from "../model/reference.js";
import { planHost } from "./plan/host.js";
import { type FileFacts, FileNames } from "./plan/names.js";
import { planWiring, scopeValue, emptyValue } from "./plan/wiring.js";
import { Imports } from "./print/imports.js";
import { JavaScriptPrinter } from "./print/javascript.js";
import { type Insertion, TreeWriter } from "./tree-writer.js";

export type HeaderStatement = Insertion;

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
    this.imports = new Imports(this.names);
    this.printer = new JavaScriptPrinter(this.imports, {
      declaration: (declaration) => this.imports.follow(this.referenceTo(declaration)),
    });
  }

  /** Replaces a `component()` call, and puts its classes before the statement that holds it. */
  component(graph: Graph, call: Span, statement: Span): Edit[] {
    const plan = planWiring(graph, this.catalog, this.names);
    const replace: Edit = { kind: "replace", call, code: this.printer.printExpression(plan.value) };
    if (plan.classes.length === 0) return [replace];
    const site = graph.root.model.declaration;
    const writer = new TreeWriter(plan, this.names, this.imports, (declaration) =>
      this.referenceTo(declaration, site),
    );
    const { classes, loaders, accessors } = writer.print();
    const standIn = this.standIn(plan.classes[0].name);
    const inserted = [
      ...accessors.map(({ before, code }) => ({ before, code })),
      ...loaders.map((loader) => ({ before: statement, ...loader })),
      { before: statement, code: classes, standIn, isWiring: true },
    ];
    this.classes.set(graph, inserted.map(({ code }) => code).join("\n"));
    return [replace, ...inserted.map((each): Edit => ({ kind: "insert", ...each }))];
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
    const imports = this.imports.statements().map((each) => extended(each, { makesModule: true }));
    const helpers = this.printer.printHelpers().map((code) => ({ code }));
    return [...imports, ...helpers];
  }

  /** A class that cannot be named is an error in the graph, which then gets no wiring. */
  private referenceTo(declaration: Declaration, site?: Declaration): Reference {
    return this.catalog.reference(declaration, this.names.facts.fileName, site) as Reference;
  }

  /** The arguments keep a compiler from dropping the imports. */
  private standIn(className: string): string | undefined {
    if (this.imports.namesExportedVariable) return undefined;
    return `${className}(${this.imports.localNames().join(", ")});`;
  }
}
