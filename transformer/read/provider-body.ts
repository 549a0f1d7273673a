import type ts from "typescript";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { ProviderBody } from "../model/class.js";
import { readBorrowings } from "./borrowed-results.js";
import { readReturnsNew } from "./new-results.js";
import type { Reader } from "./reader.js";

/** What the source of a method or function shows beyond its types. Nothing if it has no body. */
export function readProviderBody(reader: Reader, node: Node | undefined): ProviderBody | undefined {
  const { compiler, syntax } = reader;
  const { body, type, parameters } = (node ?? {}) as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !parameters) return undefined;

  const returned = onlyResultOf(syntax, body);
  const taken = [...parameters].filter((parameter) => syntax.nameOf(parameter) !== "this");
  const names = taken.map((parameter) => syntax.nameOf(parameter));
  const position = syntax.is(returned, "Identifier") ? names.indexOf(returned.text) : -1;
  const borrows = readBorrowings(compiler, body, taken);
  const returnsNew = readReturnsNew(reader, node!);
  if (type && position < 0 && !borrows && !returnsNew) return undefined;
  return {
    infersResult: type ? undefined : true,
    returnsParameter: position < 0 ? undefined : position,
    borrows,
    returnsNew,
  };
}

/** The `x` of `{ return x; }` or `=> x`. */
function onlyResultOf(syntax: Syntax, body: ts.ConciseBody): Node | undefined {
  if (!syntax.is(body, "Block")) return syntax.inner(body);
  const [first] = body.statements;
  if (!syntax.is(first, "ReturnStatement") || !first.expression) return undefined;
  return syntax.inner(first.expression);
}
