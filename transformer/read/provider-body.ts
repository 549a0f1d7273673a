import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { ProviderBody } from "../model/class.js";
import { readBorrowings } from "./borrowed-results.js";

/** What the source of a method or function shows beyond its types. Nothing if it has no body. */
export function readProviderBody(
  compiler: Compiler,
  node: Node | undefined,
): ProviderBody | undefined {
  const { syntax } = compiler;
  const { body, type, parameters } = (node ?? {}) as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !parameters) return undefined;

  const returned = onlyResultOf(syntax, body);
  const taken = [...parameters].filter((parameter) => syntax.nameOf(parameter) !== "this");
  const names = taken.map((parameter) => syntax.nameOf(parameter));
  const position = syntax.is(returned, "Identifier") ? names.indexOf(returned.text) : -1;
  const borrows = readBorrowings(compiler, body, taken);
  if (type && position < 0 && !borrows) return undefined;
  return {
    infersResult: type ? undefined : true,
    returnsParameter: position < 0 ? undefined : position,
    borrows,
  };
}

/** The `x` of `{ return x; }` or `=> x`. */
function onlyResultOf(syntax: Syntax, body: ts.ConciseBody): Node | undefined {
  if (!syntax.is(body, "Block")) return syntax.inner(body);
  const [first] = body.statements;
  if (!syntax.is(first, "ReturnStatement") || !first.expression) return undefined;
  return syntax.inner(first.expression);
}
