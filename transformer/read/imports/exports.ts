import type ts from "typescript";
import { declaredBy, importBindings, specifierNodeOf } from "../../compiler/module-syntax.js";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import { addTo, getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { assignedExports } from "./commonjs.js";
import type { ModuleGraph } from "./module-graph.js";
import { type WrittenImport, writtenImports } from "./written.js";

/** Whether a name is wanted for code that runs, or only for a type. */
export type Meaning = "value" | "type";

export type Container = SourceFile | ts.ModuleBlock;

/** One import on the way to a declaration, and the module that it leads to. */
export interface Hop {
  readonly specifier: string;
  readonly from: SourceFile;
  readonly module: SourceFile;
  /** Absent if the user did not write it. */
  readonly written?: WrittenImport;
}

/** One way from a module to a declaration: the names to follow from its namespace, and the re-exports behind them. */
export interface ExportPath {
  readonly names: readonly string[];
  readonly hops: readonly Hop[];
}

/** What an exported name stands for. The node is a whole file for `export * as name`. */
interface Exported {
  readonly node: Node;
  readonly hops: readonly Hop[];
}

type Lookup = () => Exported | undefined;

/** The name under which `export =` is listed, and with which a path through it starts. */
export const wholeModule = "export=";

/**
 * What modules export. It reads their syntax, since the checker does not tell `export type` from `export`, keeps no
 * record of the re-exports on the way, and does not know a package's entry file that nothing imports.
 */
export class Exports {
  private readonly tables = new Map<Container, Map<string, Lookup>>();
  private readonly paths = new Map<Container, Map<Node, ExportPath[]>>();
  private readonly locals = new Map<Container, Map<string, Node>>();
  /** The look-ups under way, which ends a cycle of re-exports. */
  private readonly pending = new Set<Lookup>();
  private readonly syntax: Syntax;

  constructor(
    reader: Reader,
    private readonly graph: ModuleGraph,
    private readonly meaning: Meaning,
  ) {
    this.syntax = reader.syntax;
  }

  /** The ways to a top-level declaration, the shortest first. */
  pathsTo(container: Container, declaration: Node): readonly ExportPath[] {
    return this.pathsOf(container).get(declaration) ?? [];
  }

  /** What the names of a path lead to. */
  at(container: Container, [name, ...rest]: readonly string[]): Node | undefined {
    const node = this.exported(container, name)?.node;
    if (rest.length === 0) return node;
    return this.syntax.is(node, "SourceFile") ? this.at(node, rest) : undefined;
  }

  has(container: Container, name: string): boolean {
    return this.tableOf(container).has(name);
  }

  /** The declaration that stands for a top-level name, which several may share. */
  declared(container: Container, name: string): Node | undefined {
    return getOrAdd(this.locals, container, () => this.listDeclared(container)).get(name);
  }

  private pathsOf(container: Container): Map<Node, ExportPath[]> {
    const known = this.paths.get(container);
    if (known) return known;
    const paths = new Map<Node, ExportPath[]>();
    this.paths.set(container, paths);

    const namespaces: [module: SourceFile, path: ExportPath][] = [];
    for (const name of [...this.tableOf(container).keys()]) {
      const found = this.exported(container, name);
      if (!found) continue;
      const path = { names: [name], hops: found.hops };
      addTo(paths, found.node, path);
      if (this.syntax.is(found.node, "SourceFile")) namespaces.push([found.node, path]);
    }
    for (const [module, outer] of namespaces) {
      for (const [node, [inner]] of [...this.pathsOf(module)]) {
        const names = [...outer.names, ...inner.names.filter((name) => name !== wholeModule)];
        addTo(paths, node, { names, hops: [...outer.hops, ...inner.hops] });
      }
    }
    return paths;
  }

  private exported(container: Container, name: string): Exported | undefined {
    const lookUp = this.tableOf(container).get(name);
    if (!lookUp || this.pending.has(lookUp)) return undefined;
    this.pending.add(lookUp);
    const found = lookUp();
    this.pending.delete(lookUp);
    return found;
  }

  private tableOf(container: Container): Map<string, Lookup> {
    const known = this.tables.get(container);
    if (known) return known;
    const table = new Map<string, Lookup>();
    this.tables.set(container, table);

    const { syntax } = this;
    const statements = [...container.statements];
    // A declaration file exports everything, unless it has a list of exports.
    const hasList = statements.some((one) =>
      syntax.is(one, "ExportDeclaration", "ExportAssignment"),
    );
    const exportsAll = container.getSourceFile().isDeclarationFile && !hasList;
    const stars: Node[] = [];
    for (const statement of statements) {
      if (syntax.is(statement, "ExportAssignment")) {
        const name = statement.isExportEquals ? wholeModule : "default";
        table.set(name, () => this.valueOf(container, syntax.inner(statement.expression)));
      } else if (syntax.is(statement, "ExpressionStatement")) {
        for (const { name = wholeModule, value } of assignedExports(syntax, statement)) {
          table.set(name, () => this.valueOf(container, value));
        }
      } else if (syntax.is(statement, "ExportDeclaration")) {
        if (!this.counts(statement)) continue;
        if (statement.exportClause) this.addClause(table, container, statement);
        else stars.push(statement);
      } else if (exportsAll || syntax.has(statement, "Export")) {
        this.addDeclarations(table, container, statement);
      }
    }
    // Last, since a module's own names hide those of `export *`.
    for (const star of stars) this.addStar(table, star);
    return table;
  }

  private addDeclarations(table: Map<string, Lookup>, container: Container, statement: Node): void {
    for (const [name, node] of this.namesDeclaredBy(statement)) {
      // `export const App` does not export an `interface App` beside it.
      if (this.isOnlyValue(node) && this.isType(this.declared(container, name))) continue;
      const exportedAs = this.syntax.has(statement, "Default") ? "default" : name;
      table.set(exportedAs, () => this.local(container, name));
    }
  }

  /** `export { a as b }`, with or without `from`, and `export * as name`. */
  private addClause(
    table: Map<string, Lookup>,
    container: Container,
    statement: ts.ExportDeclaration,
  ): void {
    const clause = statement.exportClause!;
    if (!this.syntax.is(clause, "NamedExports")) {
      table.set(clause.name.text, () => this.imported(statement, "*"));
      return;
    }
    for (const element of [...clause.elements].filter((one) => this.counts(one))) {
      const name = (element.propertyName ?? element.name).text;
      table.set(element.name.text, () =>
        statement.moduleSpecifier ? this.imported(statement, name) : this.aliased(container, name),
      );
    }
  }

  private addStar(table: Map<string, Lookup>, statement: Node): void {
    const hop = this.hopOf(statement);
    if (!hop) return;
    for (const name of [...this.tableOf(hop.module).keys()]) {
      if (name === "default" || table.has(name)) continue;
      table.set(name, () => after(hop, this.exported(hop.module, name)));
    }
  }

  private valueOf(container: Container, node: Node): Exported | undefined {
    if (this.syntax.is(node, "Identifier")) return this.aliased(container, node.text);
    return { node, hops: [] };
  }

  /** If only one of `interface App` and `const App` has `export`, then `export default App` leaves the type out. */
  private aliased(container: Container, name: string): Exported | undefined {
    const node = this.declared(container, name);
    if (!node || !this.isType(node)) return this.local(container, name);
    const isSeparateValue = (statement: Node): boolean =>
      this.isOnlyValue(this.namesDeclaredBy(statement).get(name)) &&
      this.syntax.has(statement, "Export") !== this.syntax.has(node, "Export");
    return [...container.statements].some(isSeparateValue) ? undefined : { node, hops: [] };
  }

  private local(container: Container, name: string): Exported | undefined {
    const node = this.declared(container, name);
    if (node) return { node, hops: [] };
    const binding = importBindings(this.syntax, container).find(({ local }) => local === name);
    if (!binding || !this.counts({ isTypeOnly: binding.typeOnly })) return undefined;
    return this.imported(binding.statement, binding.imported);
  }

  /** What a statement gets under a name, or `*`, from the module that it imports. */
  private imported(statement: Node, name: string): Exported | undefined {
    const hop = this.hopOf(statement);
    if (!hop) return undefined;
    const { module } = hop;
    if ((name === "*" || name === "default") && this.has(module, wholeModule)) {
      return after(hop, this.exported(module, wholeModule));
    }
    return after(hop, name === "*" ? { node: module, hops: [] } : this.exported(module, name));
  }

  private hopOf(statement: Node): Hop | undefined {
    const node = specifierNodeOf(this.syntax, statement);
    if (!node) return undefined;
    const from = statement.getSourceFile();
    const written = writtenImports(this.syntax, from).find((one) => one.specifierNode === node);
    const module = written ? this.graph.moduleOf(written) : this.graph.resolve(node.text, from);
    return module && { specifier: node.text, from, module, written };
  }

  private counts({ isTypeOnly }: { readonly isTypeOnly: boolean }): boolean {
    return !isTypeOnly || this.meaning === "type";
  }

  /** A class stands for a name that it shares with a namespace or interface, and a type for one that it shares with a value. */
  private listDeclared(container: Container): Map<string, Node> {
    const declared = new Map<string, Node>();
    for (const statement of container.statements) {
      for (const [name, node] of this.namesDeclaredBy(statement)) {
        const first = declared.get(name);
        const isBetter =
          this.syntax.isClass(node) || (this.isType(node) && this.isOnlyValue(first));
        if (!first || isBetter) declared.set(name, node);
      }
    }
    return declared;
  }

  private isType(node: Node | undefined): boolean {
    return this.syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration");
  }

  private isOnlyValue(node: Node | undefined): boolean {
    return this.syntax.is(node, "VariableDeclaration", "FunctionDeclaration");
  }

  private namesDeclaredBy(statement: Node): Map<string, Node> {
    const { syntax } = this;
    const names = new Map<string, Node>();
    for (const node of declaredBy(syntax, statement)) {
      const isValue =
        syntax.is(node, "ClassDeclaration", "VariableDeclaration", "FunctionDeclaration") ||
        syntax.is(node, "ModuleDeclaration", "EnumDeclaration");
      if (isValue || (this.isType(node) && this.meaning === "type")) {
        names.set(syntax.nameOf(node) ?? "default", node);
      }
    }
    return names;
  }
}

function after(hop: Hop, found: Exported | undefined): Exported | undefined {
  return found && { node: found.node, hops: [hop, ...found.hops] };
}
