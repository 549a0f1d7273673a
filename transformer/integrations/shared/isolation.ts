import type { Compiler } from "../../compiler/compiler.js";
import { spanOf } from "../../compiler/locations.js";
import { type Node, type Nodes, offsetsOf, type SourceFile } from "../../compiler/syntax.js";
import type { Edit } from "../../model/edits.js";
import { getOrAdd } from "../../model/maps.js";
import type { Project } from "../../project/project.js";

const mayDeclareConstEnum = /\bconst\s+enum\s/;

/**
 * Without `isolatedModules`, what `tsc` writes for one file depends on other files in two ways. It
 * drops exports that are only types, and it inlines the members of a `const enum`. Quillon compiles
 * one file at a time, so it first writes these facts into the text:
 *
 *     export { Car, Options } from "./car.js";  →  export { Car, type Options } from "./car.js";
 *     shift(Gear.Low);                          →  shift(0);
 */
export class Isolator {
  private readonly edits = new Map<string, readonly Edit[]>();
  private readonly compiler?: Compiler;
  private constEnumMembers?: ReadonlySet<string>;

  constructor(private readonly project: Project) {
    const { isolatedModules, verbatimModuleSyntax } = project.options();
    if (!isolatedModules && !verbatimModuleSyntax) this.compiler = project.compiler();
  }

  editsOf(fileName: string): readonly Edit[] {
    return getOrAdd(this.edits, fileName, () => {
      const { compiler } = this;
      const file = compiler?.file(fileName);
      if (!compiler || !file) return [];
      this.constEnumMembers ??= findConstEnumMembers(compiler, this.project.inputs());
      return [
        ...file.statements.flatMap((statement) => markTypeExports(compiler, statement)),
        ...inlineConstEnums(compiler, file, this.constEnumMembers),
      ];
    });
  }
}

function markTypeExports(compiler: Compiler, statement: Node): Edit[] {
  const { syntax } = compiler;
  if (syntax.is(statement, "ExportAssignment")) {
    const { expression, isExportEquals } = statement;
    if (isExportEquals || !syntax.is(expression, "Identifier")) return [];
    if (!namesOnlyType(compiler, expression)) return [];
    return [replace(statement, `export type { ${expression.text} as default };`)];
  }
  if (!syntax.is(statement, "ExportDeclaration") || statement.isTypeOnly) return [];
  if (!syntax.is(statement.exportClause, "NamedExports")) return [];
  const unmarked = statement.exportClause.elements.filter((element) => !element.isTypeOnly);
  return unmarked
    .filter(
      (element) =>
        namesOnlyType(compiler, element.name) || isExportedAsType(compiler, statement, element),
    )
    .map((element) => replace(element, `type ${textOf(element)}`));
}

function namesOnlyType(compiler: Compiler, name: Node): boolean {
  const declarations = compiler.declarationsAt(name);
  return declarations.length > 0 && declarations.every((node) => emitsNothing(compiler, node));
}

function emitsNothing(compiler: Compiler, declaration: Node): boolean {
  const { syntax } = compiler;
  if (syntax.is(declaration, "InterfaceDeclaration", "TypeAliasDeclaration")) return true;
  if (syntax.is(declaration, "EnumDeclaration")) return isConstEnum(declaration);
  if (!syntax.is(declaration, "ModuleDeclaration")) return false;
  // `declare module "x"` describes a module that exists at run time.
  if (!syntax.is(declaration.name, "Identifier") || !declaration.body) return false;
  if (!syntax.is(declaration.body, "ModuleBlock")) return emitsNothing(compiler, declaration.body);
  return declaration.body.statements.every((statement) => emitsNothing(compiler, statement));
}

/** Whether `export { Car } from "./a.js"` leads to an `export type { Car }`, which leaves no value. */
function isExportedAsType(
  compiler: Compiler,
  declaration: Nodes["ExportDeclaration"],
  element: Nodes["ExportSpecifier"],
): boolean {
  const { syntax } = compiler;
  if (!syntax.is(declaration.moduleSpecifier, "StringLiteral")) return false;
  // The name leads to a declaration, so the chain of exports has no cycle.
  if (compiler.declarationsAt(element.name).length === 0) return false;
  const wanted = (element.propertyName ?? element.name).text;
  const from = declaration.getSourceFile();
  const target = compiler.resolveModule(declaration.moduleSpecifier.text, from);
  const statements = (target && compiler.file(target)?.statements) || [];
  for (const statement of statements) {
    if (!syntax.is(statement, "ExportDeclaration")) continue;
    if (!syntax.is(statement.exportClause, "NamedExports")) continue;
    const next = statement.exportClause.elements.find(({ name }) => name.text === wanted);
    if (!next) continue;
    return statement.isTypeOnly || next.isTypeOnly || isExportedAsType(compiler, statement, next);
  }
  return false;
}

/** The names of the members of every `const enum`. Only an access by such a name is worth a question. */
function findConstEnumMembers(compiler: Compiler, fileNames: readonly string[]): Set<string> {
  const { syntax, disk } = compiler;
  const names = new Set<string>();
  for (const fileName of fileNames) {
    const file = mayDeclareConstEnum.test(disk.readFile(fileName) ?? "") && compiler.file(fileName);
    if (!file) continue;
    for (const node of syntax.nodesAt(file, offsetsOf(file.text, "enum"))) {
      if (!syntax.is(node, "EnumDeclaration") || !isConstEnum(node)) continue;
      for (const member of node.members) names.add(syntax.nameOf(member) ?? "");
    }
  }
  return names;
}

function inlineConstEnums(
  compiler: Compiler,
  file: SourceFile,
  memberNames: ReadonlySet<string>,
): Edit[] {
  const { syntax } = compiler;
  const offsets = [...memberNames].flatMap((name) => offsetsOf(file.text, name));
  offsets.sort((a, b) => a - b);
  const edits: Edit[] = [];
  for (const name of syntax.nodesAt(file, offsets)) {
    const access = name.parent;
    const isMemberName =
      (syntax.is(access, "PropertyAccessExpression") && access.name === name) ||
      (syntax.is(access, "ElementAccessExpression") && syntax.is(name, "StringLiteral"));
    if (!isMemberName) continue;
    const [member] = compiler.declarationsAt(name);
    if (!syntax.is(member, "EnumMember") || !isConstEnum(member.parent)) continue;
    const value = compiler.enumValue(member);
    if (value !== undefined) edits.push(replace(access, literalFor(value, access)));
  }
  return edits;
}

/** A number needs parentheses in `Gear.Low.toFixed()`, and a negative one in `1 -Gear.Reverse`. */
function literalFor(value: string | number, access: Node): string {
  if (typeof value === "string") return JSON.stringify(value);
  const continues =
    access.parent.getStart() === access.getStart() && access.parent.end > access.end;
  return value < 0 || continues ? `(${value})` : String(value);
}

function isConstEnum(declaration: Nodes["EnumDeclaration"]): boolean {
  return declaration.modifiers?.some((modifier) => textOf(modifier) === "const") ?? false;
}

function textOf(node: Node): string {
  return node.getSourceFile().text.slice(node.getStart(), node.end);
}

function replace(node: Node, code: string): Edit {
  return { kind: "replace", call: spanOf(node), code };
}
