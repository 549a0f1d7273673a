import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { locate, type Node } from "../compiler/syntax.js";
import { superOrders } from "../model/host.js";
import type { Reader } from "./reader.js";
import { isOneOf, type ValueShape } from "./value.js";

const unknown: ValueShape = { kind: "unknown" };

/** The value of a constant in a declaration file: what the library's metadata says, or else what its type shows. */
export function valueOfAmbient(reader: Reader, node: Node): ValueShape {
  const { compiler, syntax, libraries, values } = reader;
  const stored = libraries.valueOf(node);
  if (stored) return stored;
  const { type } = node as ts.VariableDeclaration;
  if (syntax.is(type, "TypeQuery")) {
    return values.ofName(
      syntax.is(type.exprName, "QualifiedName") ? type.exprName.right : type.exprName,
    );
  }
  return valueOfType(reader, compiler.typeAt(node), node);
}

function valueOfLiteralType({ compiler, types }: Reader, type: Type): ValueShape {
  const shape = compiler.shapeOf(type);
  const value = shape.kind === "literal" || shape.kind === "member" ? shape.value : undefined;
  return value === undefined || typeof value === "boolean"
    ? unknown
    : { kind: "constant", value, type: types.of(type) };
}

function valueOfType(reader: Reader, type: Type, node: Node): ValueShape {
  const { compiler, syntax, declarations, libraries } = reader;
  const shape = compiler.shapeOf(type);
  if (shape.kind === "tuple" && shape.kinds.every((kind) => kind === "required")) {
    return {
      kind: "list",
      items: shape.elements.map((element) => ({
        ...valueOfType(reader, element, node),
        location: locate(node),
      })),
    };
  }
  const classNode =
    shape.kind === "anonymous" ? shape.declarations.find((one) => syntax.isClass(one)) : undefined;
  if (classNode) return { kind: "class", declaration: declarations.of(classNode) };
  if (shape.kind !== "declared" || !shape.declarations.some((one) => declarations.isQuillon(one))) {
    return valueOfLiteralType(reader, type);
  }

  const name = syntax.nameOf(shape.declarations[0]) ?? "";
  const [method, order] = shape.args
    .map((argument) => compiler.shapeOf(argument))
    .map((argument) => (argument.kind === "literal" ? String(argument.value) : undefined));
  if (
    name === "Hook" &&
    method !== undefined &&
    order !== undefined &&
    isOneOf(superOrders, order)
  ) {
    return { kind: "hook", method, order };
  }
  const needsMetadata = isOneOf(
    ["Scope", "ScopedClass", "Hook", "ComponentFactory", "Subcomponent"],
    name,
  );
  return needsMetadata ? { kind: "invalid", fault: libraries.lacksMetadata(node) } : unknown;
}
