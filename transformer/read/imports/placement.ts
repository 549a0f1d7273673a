import type ts from "typescript";
import { declaredBy, isModule } from "../../compiler/module-syntax.js";
import type { Node, SourceFile, Syntax } from "../../compiler/syntax.js";
import type { Reader } from "../reader.js";
import { isCommonJsScript } from "./commonjs.js";

/** Where a declaration stands in its file. */
export interface Placement {
  /** The file, or the body of `declare module "name"` or `declare global`. */
  readonly container: SourceFile | ts.ModuleBlock;
  readonly ambientModule?: string;
  readonly isGlobal: boolean;
  /** From the outermost namespace down to the declaration. */
  readonly path: readonly string[];
  /** Whether each namespace on the way exports the next. */
  readonly isReachable: boolean;
}

/** Nothing for a declaration inside a function, block or expression. */
export function placementOf(
  { syntax, declarations }: Reader,
  declaration: Node,
): Placement | undefined {
  const file = declaration.getSourceFile();
  const path: string[] = [];
  let isReachable = true;
  let node = declarations.holderOf(declaration);
  while (true) {
    const statement = syntax.is(node, "VariableDeclaration") ? node.parent.parent : node;
    const container = statement.parent;
    path.unshift(syntax.nameOf(node) ?? "default");
    if (syntax.is(container, "SourceFile")) {
      return { container, path, isReachable, isGlobal: isGlobalScript(syntax, file) };
    }
    // In `namespace A.B`, the parent of B is A itself.
    if (syntax.is(container, "ModuleDeclaration")) {
      node = container;
      continue;
    }
    if (!syntax.is(container, "ModuleBlock")) return undefined;
    const { name } = container.parent;
    if (syntax.is(name, "StringLiteral")) {
      return { container, path, isReachable, isGlobal: false, ambientModule: name.text };
    }
    if (name.text === "global") return { container, path, isReachable, isGlobal: true };
    isReachable &&= file.isDeclarationFile || syntax.has(statement, "Export");
    node = container.parent;
  }
}

/** The declarations that a placement's path names. */
export function declarationsAtPath(
  reader: Reader,
  container: Node,
  [name, ...rest]: readonly string[],
): Node[] {
  const { syntax } = reader;
  const hasStatements = syntax.is(container, "SourceFile", "ModuleBlock");
  const statements = hasStatements ? [...container.statements] : [container];
  const named = statements
    .flatMap((statement) => declaredBy(syntax, statement))
    .filter((node) => nameInPath(syntax, node) === name);
  if (rest.length === 0) return named;
  return named.flatMap((node) => {
    const body = syntax.is(node, "ModuleDeclaration") ? node.body : undefined;
    return body ? declarationsAtPath(reader, body, rest) : [];
  });
}

function isGlobalScript(syntax: Syntax, file: SourceFile): boolean {
  if (isModule(syntax, file) || /\.[cm][jt]s$/.test(file.fileName)) return false;
  return !isCommonJsScript(syntax, file);
}

function nameInPath(syntax: Syntax, node: Node): string | undefined {
  const name = syntax.nameOf(node);
  return name === undefined && syntax.has(node, "Default") ? "default" : name;
}
