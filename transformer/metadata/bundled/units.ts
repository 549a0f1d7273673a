import type ts from "typescript";
import { declaredBy } from "../../compiler/module-syntax.js";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import { getOrAdd } from "../../model/maps.js";
import { defaultExpression } from "../format.js";

/** All that a file declares under one name at its top level. A bundler moves and renames these together. */
export interface Unit {
  readonly file: SourceFile;
  readonly name: string;
  readonly nodes: Node[];
}

export function unitsOf(syntax: Syntax, file: SourceFile): Map<string, Unit> {
  const units = new Map<string, Unit>();
  for (const statement of file.statements) {
    for (const node of declaredBy(syntax, statement)) {
      const name = unitNameOf(syntax, node);
      if (name === undefined) continue;
      getOrAdd(units, name, (): Unit => ({ file, name, nodes: [] })).nodes.push(node);
    }
  }
  return units;
}

export function unitNameOf(syntax: Syntax, node: Node): string | undefined {
  if (syntax.is(node, "ExportAssignment")) {
    return syntax.is(node.expression, "Identifier") ? undefined : defaultExpression;
  }
  if (syntax.is(node, "ClassDeclaration", "FunctionDeclaration")) {
    return syntax.nameOf(node) ?? "default";
  }
  const isNamed =
    syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration", "EnumDeclaration") ||
    syntax.is(node, "VariableDeclaration", "ModuleDeclaration");
  return isNamed ? syntax.nameOf(node) : undefined;
}

/** Whether `written` has only kinds of declaration, and only members, that `source` has. */
export function mayComeFrom(syntax: Syntax, written: Unit, source: Unit): boolean {
  const kinds = source.nodes.map((node) =>
    syntax.is(node, "ExportAssignment") ? syntax.kinds.VariableDeclaration : node.kind,
  );
  const text = source.nodes.map((node) => node.getText()).join("\n");
  return written.nodes.every((node) => {
    // The properties that are assigned to a function become a namespace.
    const isAdded = written.nodes.length > 1 && syntax.is(node, "ModuleDeclaration");
    if (!isAdded && !kinds.includes(node.kind)) return false;
    const { members = [] } = node as { members?: readonly ts.NamedDeclaration[] };
    const names = [...members].map((member) => member.name);
    return names.every((name) => !syntax.is(name, "Identifier") || text.includes(name.text));
  });
}

export function identifiersIn(syntax: Syntax, { nodes }: Unit): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  const visit = (node: Node): void => {
    if (syntax.is(node, "Identifier")) found.push(node);
    node.forEachChild(visit);
  };
  nodes.forEach(visit);
  return found;
}
