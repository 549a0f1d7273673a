import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import type { Node } from "../compiler/syntax.js";
import { superOrders } from "../model/host.js";
import type { Reader } from "./reader.js";
import { unknown, type ValueShape } from "./value.js";

/** Quillon's types whose values cannot be told from the type alone. */
const typesNeedingMetadata = new Set([
  "Scope",
  "ScopedClass",
  "ScopedFunction",
  "DeclaredBinding",
  "DefinedModule",
  "Hook",
  "ComponentFactory",
  "Subcomponent",
]);

/** The value of a constant in a declaration file: what the library's metadata says, or else what its type shows. */
export function valueOfAmbient(reader: Reader, node: Node): ValueShape {
  const { compiler, syntax, libraries, values } = reader;
  const stored = libraries.valueOf(node);
  if (stored) return stored;
  const { type } = node as ts.VariableDeclaration;
  if (syntax.is(type, "TypeQuery")) {
    // `declare const Alias: typeof Original` has the value of Original.
    const { exprName } = type;
    return values.ofName(syntax.is(exprName, "QualifiedName") ? exprName.right : exprName);
  }
  return valueOfType(reader, compiler.typeAt(node), node);
}

function valueOfType(reader: Reader, type: Type, node: Node): ValueShape {
  const { compiler, syntax, declarations, types } = reader;
  const shape = compiler.shapeOf(type);
  if (shape.kind === "literal" || shape.kind === "member") {
    const { value } = shape;
    if (value === undefined || typeof value === "boolean") return unknown;
    return { kind: "constant", value, type: types.of(type) };
  }
  if (shape.kind === "tuple" && shape.kinds.every((kind) => kind === "required")) {
    const items = shape.elements.map((element) => ({
      ...valueOfType(reader, element, node),
      location: locate(node),
    }));
    return { kind: "list", items };
  }
  if (shape.kind === "anonymous") {
    const classNode = shape.declarations.find((one) => syntax.isClass(one));
    return classNode ? { kind: "class", declaration: declarations.of(classNode) } : unknown;
  }
  if (shape.kind === "declared" && shape.declarations.some((one) => declarations.isQuillon(one))) {
    const name = syntax.nameOf(shape.declarations[0]) ?? "";
    return valueOfApiType(reader, name, shape.args, node);
  }
  return unknown;
}

function valueOfApiType(
  reader: Reader,
  name: string,
  args: readonly Type[],
  node: Node,
): ValueShape {
  if (name === "Hook") {
    // `Hook<"onCreate", "first">` says all that there is to know.
    const [method, orderText] = args.map((argument) => literalText(reader, argument));
    const order = superOrders.find((one) => one === orderText);
    if (method !== undefined && order) return { kind: "hook", method, order };
  }
  if (!typesNeedingMetadata.has(name)) return unknown;
  return { kind: "invalid", fault: reader.libraries.lacksMetadata(node) };
}

function literalText({ compiler }: Reader, type: Type): string | undefined {
  const shape = compiler.shapeOf(type);
  return shape.kind === "literal" ? String(shape.value) : undefined;
}
