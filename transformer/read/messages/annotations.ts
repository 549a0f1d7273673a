// The model keeps only locations. These functions find the syntax behind one again.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { Key } from "../../model/keys/key.js";
import type { Location } from "../../model/location.js";
import type { Reader } from "../reader.js";

/** The outermost node that has just this span, or the declaration whose name that is. */
export function nodeAt({ compiler, syntax }: Reader, location: Location): Node | undefined {
  const { start, end } = location;
  const file = compiler.file(location.file);
  let node: Node | undefined = file && syntax.nodesAt(file, [start])[0];
  const isWithin = (one: Node): boolean =>
    !syntax.is(one, "SourceFile") && one.end <= end && one.getStart() >= start;
  if (!node) return undefined;
  while (node.parent && isWithin(node.parent)) node = node.parent;
  if (node.end !== end || node.getStart() !== start) return undefined;
  return (node.parent as ts.NamedDeclaration | undefined)?.name === node ? node.parent : node;
}

/** The function that a declaration is, or that a `const` holds. */
export function functionOf({ syntax }: Reader, node: Node): ts.FunctionLikeDeclaration | undefined {
  const held = syntax.isConst(node) && node.initializer ? syntax.inner(node.initializer) : node;
  const candidate = held as ts.FunctionLikeDeclaration;
  return candidate.parameters ? candidate : undefined;
}

/** The types written on a declaration, or in the angle brackets of a call. */
export function annotationsOf(reader: Reader, node: Node): readonly Node[] {
  const { compiler, syntax } = reader;
  if (syntax.is(node, "CallExpression")) return [...(node.typeArguments ?? [])];
  if (syntax.is(node, "SetAccessor")) return annotationsOf(reader, node.parameters[0]);
  if (syntax.is(node.parent, "TupleType") && syntax.nameOf(node) === undefined) return [node];
  if (syntax.is(node, "BindingElement")) {
    const { type } = node.parent.parent as ts.ParameterDeclaration;
    const name = (node.propertyName ?? node.name).getText();
    const property = type && compiler.property(compiler.typeAt(type), name)?.declarations[0];
    return property ? annotationsOf(reader, property) : [];
  }
  const { type } = (functionOf(reader, node) ?? node) as { type?: Node };
  return type ? [type] : [];
}

/** The outermost part of the annotation at `at` that is this key, as `Db` is in `Lazy<Db>`. */
export function writtenType(reader: Reader, key: Key, at: Location): Node | undefined {
  const { compiler, types } = reader;
  const isIt = (node: Node): boolean => types.of(compiler.typeAt(node)) === key;
  const declaration = nodeAt(reader, at);
  const pending = declaration ? [...annotationsOf(reader, declaration)] : [];
  for (const node of pending) {
    // Without strictNullChecks, all of `Db | undefined` is the key of Db too.
    if (isIt(node)) {
      return [...((node as Partial<ts.UnionTypeNode>).types ?? [])].find(isIt) ?? node;
    }
    pending.push(...innerTypes(node));
  }
  return undefined;
}

function innerTypes(node: Node): Node[] {
  const parts = node as Partial<
    ts.NodeWithTypeArguments &
      Pick<ts.UnionTypeNode, "types"> &
      Pick<ts.ArrayTypeNode, "elementType"> &
      Pick<ts.ParenthesizedTypeNode, "type">
  >;
  const all = [
    ...(parts.typeArguments ?? []),
    ...(parts.types ?? []),
    parts.elementType,
    parts.type,
  ];
  return all.filter((part) => part !== undefined);
}
