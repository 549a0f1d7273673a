import type ts from "typescript";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Reader } from "../reader.js";
import { declaredBy, isModule } from "../../compiler/module-syntax.js";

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
  for (let node = declarations.holderOf(declaration); ;) {
    const statement = syntax.is(node, "VariableDeclaration") ? node.parent.parent : node;
    const container = statement.parent;
    path.unshift(syntax.nameOf(node) ?? "default");
    if (syntax.is(container, "SourceFile")) {
      return {
        container,
        path,
        isReachable,
        isGlobal: !isModule(syntax, file) && !/\.[cm]ts$/.test(file.fileName),
      };
    }
    if (syntax.is(container, "ModuleDeclaration")) node = container;
    else if (syntax.is(container, "ModuleBlock")) {
      const { name } = container.parent;
      if (syntax.is(name, "StringLiteral")) {
        return { container, path, isReachable, isGlobal: false, ambientModule: name.text };
      }
      if (name.text === "global") return { container, path, isReachable, isGlobal: true };
      isReachable &&= file.isDeclarationFile || syntax.has(statement, "Export");
      node = container.parent;
    } else return undefined;
  }
}

/** The declarations that a placement's path names. */
export function declarationsAtPath(
  reader: Reader,
  container: Node,
  [name, ...rest]: readonly string[],
): Node[] {
  const { syntax } = reader;
  const statements = syntax.is(container, "SourceFile", "ModuleBlock")
    ? [...container.statements]
    : [container];
  const nodes = statements.flatMap((statement) => declaredBy(syntax, statement));
  const named = nodes.filter(
    (node) =>
      (syntax.nameOf(node) ?? (syntax.has(node, "Default") ? "default" : undefined)) === name,
  );
  return rest.length === 0
    ? named
    : named.flatMap((node) =>
        syntax.is(node, "ModuleDeclaration") && node.body
          ? declarationsAtPath(reader, node.body, rest)
          : [],
      );
}
