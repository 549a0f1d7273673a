// How the wiring of a component inside a function names the classes and functions around it.
//
// The wiring stands just before the component's `const`, so it closes over the same scopes. It can
// use a name as it is, unless something between the declaration and the component hides that name:
//
//     class Clock {}
//     class Tokens { constructor(clock: Clock) {} }
//     it("expires", () => {
//       class Clock {}
//       const Test = component<App>();  // Tokens needs the outer Clock
//     });
//
// The reference then has the statement `it(...)` as `visibleAt`, and an accessor goes before that.
import type ts from "typescript";
import { perTree } from "../../compiler/per-tree.js";
import { spanOf } from "../../compiler/locations.js";
import type { Node, Syntax } from "../../compiler/syntax.js";
import type { Declaration } from "../../model/keys/key.js";
import type { Inaccessible, Reference } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import { placementOf } from "./placement.js";

/** Whether a `const` stands anywhere but at the top level of its file. */
export function isLocal(syntax: Syntax, variable: Node): boolean {
  return syntax.isConst(variable) && !syntax.is(variable.parent.parent.parent, "SourceFile");
}

/** Whether a node is a statement of a file, a block or a `case`, so that others can go before it. */
export function isInStatementList(node: Node): boolean {
  const { statements } = node.parent as Partial<ts.Block>;
  return statements !== undefined && [...statements].includes(node as ts.Statement);
}

/** The names that are declared anywhere in the top-level statement around a node. */
export function namesAround(syntax: Syntax, node: Node): string[] {
  const statement = ancestorsOf(node).at(-2)!;
  return bindingsIn(syntax, statement).map(({ text }) => text);
}

export function referenceFromFunction(
  reader: Reader,
  declaration: Declaration,
  site: Node,
  fromTopLevel: () => Reference | Inaccessible,
): Reference | Inaccessible {
  const { syntax, declarations } = reader;
  const node = declarations.nodeOf(declaration);
  const named = node && declarations.holderOf(node);
  const scope = named && !placementOf(reader, named)?.isReachable && scopeOf(syntax, named);
  if (!scope) {
    const reference = fromTopLevel();
    if ("reason" in reference || reference.specifier !== undefined) return reference;
    return reference.isGlobal ? reference : unhidden(syntax, reference, site.getSourceFile(), site);
  }
  if (ancestorsOf(site).includes(scope)) {
    return unhidden(syntax, { path: [syntax.nameOf(named)!] }, scope, site);
  }
  return {
    reason: "it is declared inside a function or block that the component is not in",
    fix: `Move ${declaration.name} to the function that declares the component, or to the top level of its file.`,
  };
}

/** The node in which a named class, function or `const` is visible. */
function scopeOf(syntax: Syntax, declaration: Node): Node | undefined {
  const isVariable = syntax.isConst(declaration);
  if (!isVariable && !syntax.is(declaration, "ClassDeclaration", "FunctionDeclaration")) {
    return undefined;
  }
  const statement = isVariable ? declaration.parent.parent : declaration;
  // The variable of a loop.
  if (isVariable && !syntax.is(statement, "VariableStatement")) return statement;
  const list = statement.parent;
  // The cases of a switch share one scope.
  return syntax.is(list, "Block", "ModuleBlock", "SourceFile") ? list : list.parent;
}

/** Any other declaration of the name, in the statement that holds the component, is taken to hide it. */
function unhidden(
  syntax: Syntax,
  reference: Reference,
  scope: Node,
  site: Node,
): Reference | Inaccessible {
  const [name] = reference.path;
  const ancestors = ancestorsOf(site);
  const statement = ancestors.slice(0, ancestors.indexOf(scope)).findLast(isInStatementList)!;
  const { statement: loopBody } = scope as Partial<ts.IterationStatement>;
  const region = loopBody ?? statement;
  const isHidden = bindingsIn(syntax, region).some(
    (binding) => binding.text === name && binding.parent !== region,
  );
  // The other blocks of a namespace may export that name.
  const crossesNamespace = syntax.is(region, "ModuleDeclaration");
  if (!isHidden && !crossesNamespace) return reference;
  if (!loopBody) return { ...reference, visibleAt: spanOf(firstOverloadOf(syntax, statement)) };
  return {
    reason: "it is the variable of a loop, whose body declares that name again",
    fix: `Rename one of the two that are named ${name}.`,
  };
}

/** Nothing may come between a function's overloads and its body. */
function firstOverloadOf(syntax: Syntax, statement: Node): Node {
  if (!syntax.is(statement, "FunctionDeclaration")) return statement;
  const name = syntax.nameOf(statement);
  return [...(statement.parent as ts.Block).statements].find(
    (other) => syntax.is(other, "FunctionDeclaration") && syntax.nameOf(other) === name,
  )!;
}

/** The node, and then each one around it, up to its file. */
function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let next: Node | undefined = node; next; next = next.parent) ancestors.push(next);
  return ancestors;
}

/** The names of the variables, parameters, functions, classes, enums and namespaces in a node. */
const bindingsIn = perTree((syntax, root: Node): readonly ts.Identifier[] => {
  const names: ts.Identifier[] = [];
  const pending = [root];
  for (const node of pending) {
    const { name } = node as ts.NamedDeclaration;
    if (syntax.is(name, "Identifier") && declaresValue(syntax, node)) names.push(name);
    node.forEachChild((child) => void pending.push(child));
  }
  return names;
});

function declaresValue(syntax: Syntax, node: Node): boolean {
  if (syntax.is(node, "MethodDeclaration", "MethodSignature")) return false;
  const isFunction = (node as Partial<ts.FunctionExpression>).parameters !== undefined;
  return (
    isFunction ||
    syntax.isClass(node) ||
    syntax.is(node, "VariableDeclaration", "BindingElement", "Parameter") ||
    syntax.is(node, "EnumDeclaration", "ModuleDeclaration", "ImportEqualsDeclaration")
  );
}
