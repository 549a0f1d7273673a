import type ts from "typescript";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { declaredBy, importBindings, specifierOf } from "../../compiler/module-syntax.js";

type Container = SourceFile | ts.ModuleBlock;
type Table = Map<string, () => Node | undefined>;

/** The name under which `export =` is listed, and with which a path through it starts. */
export const wholeModule = "export=";

/**
 * What modules export at run time. It reads their syntax, since the checker also lists `export type`, and does not
 * know a package's entry file that nothing imports.
 */
export class Exports {
  private readonly tables = new Map<Container, Table>();
  private readonly paths = new Map<Container, Map<Node, readonly string[]>>();
  private readonly locals = new Map<Container, Map<string, Node>>();
  private readonly resolving = new Set<() => Node | undefined>();

  constructor(private readonly reader: Reader) {}

  /** The names that lead from a module's namespace to a top-level declaration. */
  pathTo(container: Container, declaration: Node): readonly string[] | undefined {
    const { syntax } = this.reader;
    const isPlainExport = declaration.parent === container && syntax.has(declaration, "Export");
    if (isPlainExport) {
      return [syntax.has(declaration, "Default") ? "default" : syntax.nameOf(declaration)!];
    }
    return this.pathsOf(container).get(declaration);
  }

  private pathsOf(container: Container): Map<Node, readonly string[]> {
    const known = this.paths.get(container);
    if (known) return known;
    const paths = new Map<Node, readonly string[]>();
    this.paths.set(container, paths);
    const entries = [...this.tableOf(container).keys()].map(
      (name) => [name, this.exported(container, name)] as const,
    );
    for (const [name, node] of entries) if (node && !paths.has(node)) paths.set(node, [name]);
    for (const [name, node] of entries) {
      if (this.reader.syntax.is(node, "SourceFile")) {
        for (const [inner, path] of [...this.pathsOf(node)]) {
          if (!paths.has(inner)) {
            paths.set(inner, [name, ...path.filter((step) => step !== wholeModule)]);
          }
        }
      }
    }
    return paths;
  }

  private exported(container: Container | undefined, name: string): Node | undefined {
    const resolve = container && this.tableOf(container).get(name);
    if (!resolve || this.resolving.has(resolve)) return undefined;
    this.resolving.add(resolve);
    const node = resolve();
    this.resolving.delete(resolve);
    return node;
  }

  private tableOf(container: Container): Table {
    const known = this.tables.get(container);
    if (known) return known;
    const { syntax } = this.reader;
    const table: Table = new Map();
    this.tables.set(container, table);
    const statements = [...container.statements];
    // A declaration file exports everything, unless it has a list of exports.
    const exportsAll =
      container.getSourceFile().isDeclarationFile &&
      !statements.some((statement) =>
        syntax.is(statement, "ExportDeclaration", "ExportAssignment"),
      );
    const stars: Node[] = [];
    for (const statement of statements) {
      if (syntax.is(statement, "ExportAssignment")) {
        const target = syntax.inner(statement.expression);
        if (syntax.is(target, "Identifier")) {
          table.set(statement.isExportEquals ? wholeModule : "default", () =>
            this.local(container, target.text),
          );
        }
      } else if (syntax.is(statement, "ExportDeclaration")) {
        if (statement.isTypeOnly) continue;
        if (statement.exportClause) {
          this.addClause(table, container, statement, statement.exportClause);
        } else stars.push(statement);
      } else if (exportsAll || syntax.has(statement, "Export")) {
        for (const [name, node] of this.valuesOf([statement])) {
          table.set(
            syntax.has(statement, "Default") ? "default" : name,
            () => this.local(container, name) ?? node,
          );
        }
      }
    }
    for (const source of stars.flatMap((star) => this.moduleOf(star) ?? [])) {
      for (const name of [...this.tableOf(source).keys()]) {
        if (name !== "default" && !table.has(name)) {
          table.set(name, () => this.exported(source, name));
        }
      }
    }
    return table;
  }

  private addClause(
    table: Table,
    container: Container,
    statement: ts.ExportDeclaration,
    clause: ts.NamedExportBindings,
  ): void {
    if (!this.reader.syntax.is(clause, "NamedExports")) {
      return void table.set(clause.name.text, () => this.moduleOf(statement));
    }
    for (const element of clause.elements) {
      const source = (element.propertyName ?? element.name).text;
      if (!element.isTypeOnly) {
        table.set(element.name.text, () =>
          statement.moduleSpecifier
            ? this.exported(this.moduleOf(statement), source)
            : this.local(container, source),
        );
      }
    }
  }

  private local(container: Container, name: string): Node | undefined {
    const declared = getOrAdd(this.locals, container, () =>
      this.valuesOf([...container.statements]),
    ).get(name);
    const binding = declared
      ? undefined
      : importBindings(this.reader.syntax, container).find(
          (one) => one.name.text === name && !one.typeOnly,
        );
    if (!binding) return declared;
    const source = this.moduleOf(binding.statement);
    const whole =
      binding.imported === "*" || binding.imported === "default"
        ? this.exported(source, wholeModule)
        : undefined;
    return whole ?? (binding.imported === "*" ? source : this.exported(source, binding.imported));
  }

  /** The first declaration of each name that exists at run time. */
  valuesOf(statements: readonly Node[]): Map<string, Node> {
    const { syntax } = this.reader;
    const values = new Map<string, Node>();
    for (const node of statements.flatMap((statement) => declaredBy(syntax, statement))) {
      const isValue =
        syntax.is(node, "ClassDeclaration", "VariableDeclaration", "FunctionDeclaration") ||
        syntax.is(node, "ModuleDeclaration", "EnumDeclaration");
      const name = syntax.nameOf(node) ?? "default";
      if (isValue && (!values.has(name) || syntax.isClass(node))) values.set(name, node);
    }
    return values;
  }

  private moduleOf(statement: Node): SourceFile | undefined {
    const { compiler, syntax } = this.reader;
    const specifier = specifierOf(syntax, statement);
    const fileName =
      specifier === undefined
        ? undefined
        : compiler.resolveModule(specifier, statement.getSourceFile());
    return fileName === undefined ? undefined : compiler.parse(fileName);
  }
}
