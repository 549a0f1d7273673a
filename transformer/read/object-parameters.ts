import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { Request } from "../model/class.js";
import { isPublic, propertiesOf, symbolKeyOf } from "./interfaces.js";
import type { Reader } from "./reader.js";

/**
 * `Request.properties` for a parameter that may be filled property by property, such as
 * `{ db, log }: Deps` or `deps: { db: Db }`. `type` is given where the checker has instantiated it.
 */
export function propertiesToFill(
  reader: Reader,
  node: Node | undefined,
  type?: Type,
): Request["properties"] {
  const { compiler, syntax } = reader;
  if (!syntax.is(node, "Parameter") || !mayBeFilled(syntax, node)) return undefined;
  return () => readProperties(reader, node, type ?? compiler.typeAt(node.type ?? node));
}

export function mayBeFilled(syntax: Syntax, node: Node): boolean {
  if (!syntax.is(node, "Parameter")) return false;
  return isDestructured(syntax, node) || isWrittenInPlace(syntax, node.type);
}

function isDestructured(syntax: Syntax, { name }: ts.ParameterDeclaration): boolean {
  return !syntax.is(name, "Identifier") && name.getText().startsWith("{");
}

function isWrittenInPlace(syntax: Syntax, node: Node | undefined): boolean {
  if (syntax.is(node, "ParenthesizedType")) return isWrittenInPlace(syntax, node.type);
  if (syntax.is(node, "TypeReference") && node.typeArguments?.length === 1) {
    const isReadonly = syntax.is(node.typeName, "Identifier") && node.typeName.text === "Readonly";
    return isReadonly && isWrittenInPlace(syntax, node.typeArguments[0]);
  }
  return syntax.is(node, "TypeLiteral");
}

function readProperties(
  reader: Reader,
  parameter: ts.ParameterDeclaration,
  type: Type,
): Request[] | undefined {
  const { syntax, types } = reader;
  if (!hasFixedProperties(reader, type)) return undefined;
  const properties = propertiesOf(reader, type);
  const fitsLiteral = properties.every(
    (property) => isPublic(reader, property) && symbolKeyOf(reader, property) === undefined,
  );
  if (!fitsLiteral) return undefined;

  const elements = elementsOf(syntax, parameter);
  return properties.map((property) => {
    const element = elements.get(property.name);
    return {
      key: types.of(property.type()),
      optional: property.optional || element?.initializer !== undefined,
      name: property.name,
      location: locate(element ?? property.declarations[0] ?? parameter),
    };
  });
}

/** The parts of a destructuring pattern, by the property that each reads. */
function elementsOf(
  syntax: Syntax,
  { name }: ts.ParameterDeclaration,
): Map<string, ts.BindingElement> {
  const elements = new Map<string, ts.BindingElement>();
  if (syntax.is(name, "Identifier")) return elements;
  for (const element of name.elements) {
    if (!syntax.is(element, "BindingElement") || element.dotDotDotToken) continue;
    const property = element.propertyName ?? element.name;
    if (syntax.is(property, "Identifier", "StringLiteral")) elements.set(property.text, element);
  }
  return elements;
}

/** Whether the type is a list of properties and no more, whatever its type arguments turn out to be. */
function hasFixedProperties(reader: Reader, type: Type): boolean {
  const { compiler, syntax, types } = reader;
  const key = types.of(type);
  if (key.kind === "named") return false;
  const shape = compiler.shapeOf(type);
  if (shape.kind === "intersection") {
    return shape.members.every((member) => hasFixedProperties(reader, member));
  }
  if (shape.kind !== "declared" && shape.kind !== "anonymous") return false;

  const nameless = [
    ...compiler.signatures(type, "call"),
    ...compiler.signatures(type, "construct"),
    ...compiler.indexSignatures(type),
  ];
  if (nameless.length > 0) return false;
  // `Partial<T>` has no properties until `T` is known.
  const isMapped = shape.declarations.some((node) => syntax.is(node, "MappedType"));
  return !isMapped || (!key.hasTypeParameters && !key.unreadablePart);
}
