// Finds out from a provider's source whether all that it returns is new. Nobody else can hold such
// an object, so its component need not look for another owner. Any doubt gives false, which only
// costs that search.
import type ts from "typescript";
import type { ClassNode, Node } from "../compiler/syntax.js";
import type { ProviderBody } from "../model/class.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon } from "./value.js";

/** How many base classes are read. */
const deepestBase = 8;

/** Nothing where the syntax alone rules it out. The checker is asked only when the answer is needed. */
export function readReturnsNew(reader: Reader, provider: Node): ProviderBody["returnsNew"] {
  const { syntax } = reader;
  const results = resultsOf(reader, provider);
  const mayBeNew = (result: Node): boolean =>
    !syntax.is(result, "Identifier", "PropertyAccessExpression");
  if (!results?.every(mayBeNew)) return undefined;

  const { parent } = syntax.outer(provider);
  if (syntax.is(parent, "VariableDeclaration") && !syntax.isConst(parent)) return undefined;

  const answers = new Map<string, boolean>();
  return (what) => {
    if (!answers.has(what)) {
      const test = what === "object" ? isNew : hasNewElements;
      const isWrapped = [provider, provider.parent].some((node) => mayBeReplaced(reader, node));
      answers.set(what, !isWrapped && results.every((result) => test(reader, result)));
    }
    return answers.get(what)!;
  };
}

/** What a plain function returns. Nothing for any other node, or if it may end with no value. */
function resultsOf(reader: Reader, node: Node | undefined): Node[] | undefined {
  const { syntax } = reader;
  const { body, parameters, asteriskToken } = (node ?? {}) as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !parameters || asteriskToken || syntax.has(node!, "Async")) return undefined;
  if (!syntax.is(body, "Block")) return [syntax.inner(body)];
  if (!syntax.is([...body.statements].at(-1), "ReturnStatement", "ThrowStatement")) {
    return undefined;
  }
  const results = returnStatementsIn(reader, body).map(({ expression }) => expression);
  return results.every((result) => result !== undefined)
    ? results.map((result) => syntax.inner(result))
    : undefined;
}

function returnStatementsIn({ syntax }: Reader, body: Node): ts.ReturnStatement[] {
  const found: ts.ReturnStatement[] = [];
  const visit = (node: Node): void => {
    const isFunction = (node as Partial<ts.FunctionLikeDeclaration>).parameters !== undefined;
    if (syntax.is(node, "ReturnStatement")) found.push(node);
    else if (!isFunction) (node as Node).forEachChild(visit);
  };
  visit(body);
  return found;
}

function isNew(reader: Reader, expression: Node): boolean {
  const { syntax } = reader;
  if (syntax.is(expression, "ConditionalExpression")) {
    const branches = [expression.whenTrue, expression.whenFalse];
    return branches.every((branch) => isNew(reader, syntax.inner(branch)));
  }
  if (syntax.is(expression, "NewExpression")) return constructsNew(reader, expression.expression);
  return syntax.is(expression, "ObjectLiteralExpression", "ArrayLiteralExpression");
}

/** `[new A(), new B()]`, `urls.map((url) => new A(url))`, or the same through `Array.from`. */
function hasNewElements(reader: Reader, expression: Node): boolean {
  const { syntax } = reader;
  if (syntax.is(expression, "ArrayLiteralExpression")) {
    return [...expression.elements].every((element) => isNew(reader, syntax.inner(element)));
  }
  if (!syntax.is(expression, "CallExpression")) return false;
  const callee = syntax.inner(expression.expression);
  if (!syntax.is(callee, "PropertyAccessExpression")) return false;
  const position = ["map", "from"].indexOf(callee.name.text);
  const mapper = position < 0 ? undefined : [...expression.arguments].at(position);
  const results = mapper && resultsOf(reader, syntax.inner(mapper));
  if (!results?.every((result) => isNew(reader, result))) return false;
  return isMethodOfArrays(reader, callee.name);
}

function isMethodOfArrays({ compiler, syntax }: Reader, name: Node): boolean {
  const owners = ["Array", "ReadonlyArray", "ArrayConstructor"];
  const isOfArrays = (method: Node): boolean =>
    compiler.isDefaultLibrary(method.getSourceFile()) &&
    owners.includes(syntax.nameOf(method.parent) ?? "");
  const declarations = compiler.declarationsAt(name);
  return declarations.length > 0 && declarations.every(isOfArrays);
}

/** A constructor may return another object than its own, so its source has to show that it does not. */
function constructsNew(reader: Reader, callee: Node, depth = 0): boolean {
  const { compiler, syntax } = reader;
  const name = syntax.is(callee, "PropertyAccessExpression") ? callee.name : callee;
  if (!syntax.is(name, "Identifier") || depth > deepestBase) return false;
  const declared = compiler.declarationsAt(name).find((node) => syntax.isClass(node));
  if (!declared || !showsOwnInstance(reader, declared)) return false;
  const [base] = syntax.heritage(declared, "ExtendsKeyword") as ts.ExpressionWithTypeArguments[];
  return !base || constructsNew(reader, base.expression, depth + 1);
}

function showsOwnInstance(reader: Reader, node: ClassNode): boolean {
  const { syntax } = reader;
  const isAmbient = node.getSourceFile().isDeclarationFile || syntax.has(node, "Declare");
  if (isAmbient || mayBeReplaced(reader, node)) return false;
  const bodies = [...node.members].flatMap((member) =>
    syntax.is(member, "Constructor") ? (member.body ?? []) : [],
  );
  return bodies.flatMap((body) => returnStatementsIn(reader, body)).every((one) => !one.expression);
}

/** Another library's decorator may put anything in the place of a class or method, such as a cache. */
function mayBeReplaced({ syntax, values }: Reader, node: Node): boolean {
  if (!(node as ts.HasModifiers).modifiers) return false;
  return syntax.decorators(node).some(({ expression }) => !belongsToQuillon(values.of(expression)));
}
