import type ts from "typescript";
import type { Property, Type } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import { spreadTuple } from "../model/catalog.js";
import type { InterfaceMember } from "../model/component.js";
import { isKnown, type Key } from "../model/keys/key.js";
import { compareLocations, type Location } from "../model/location.js";
import { compareText } from "../model/maps.js";
import type { Reader } from "./reader.js";
import { readCallSignature } from "./signatures.js";

/** The compilers list members in different orders, so they are sorted by where they are declared. */
export function propertiesOf({ compiler }: Reader, type: Type): Property[] {
  compiler.prefetchMembers?.(type);
  const placed = compiler.properties(type).map((property) => ({
    property,
    location: property.declarations[0] && locate(property.declarations[0]),
  }));
  placed.sort(
    (a, b) =>
      comparePlaces(a.location, b.location) || compareText(a.property.name, b.property.name),
  );
  return placed.map(({ property }) => property);
}

/** What has no location comes last. */
function comparePlaces(a: Location | undefined, b: Location | undefined): number {
  if (a && b) return compareLocations(a, b);
  return Number(!a) - Number(!b);
}

/** The text of a member's key, if that is a symbol: `Symbol.dispose`. */
export function symbolKeyOf({ compiler, syntax }: Reader, property: Property): string | undefined {
  const name = (property.declarations[0] as ts.NamedDeclaration | undefined)?.name;
  if (!syntax.is(name, "ComputedPropertyName")) return undefined;
  const { kind } = compiler.shapeOf(compiler.typeAt(name.expression));
  return kind === "literal" || kind === "member"
    ? undefined
    : name.expression.getText().replace(/^globalThis\./, "");
}

export function isPublic({ syntax }: Reader, { declarations }: Property): boolean {
  return !declarations.some(
    (node) =>
      syntax.has(node, "Private") ||
      syntax.has(node, "Protected") ||
      syntax.is((node as ts.NamedDeclaration).name, "PrivateIdentifier"),
  );
}

export function isMethod({ syntax }: Reader, { declarations }: Property): boolean {
  return declarations.some((node) => syntax.is(node, "MethodSignature", "MethodDeclaration"));
}

export function readInterfaceMember(
  reader: Reader,
  property: Property,
  fallback: Location,
): InterfaceMember {
  const { compiler, syntax, types } = reader;
  const { name, optional, declarations } = property;
  const location = declarations[0] ? locate(declarations[0]) : fallback;
  if (!isMethod(reader, property)) {
    return { kind: "property", name, optional, location, type: types.of(property.type()) };
  }

  // In `inject<T extends Screen>(screen: T): T`, the constraint says what is injected.
  const keyOf = (type: Type): Key => {
    const shape = compiler.shapeOf(type);
    const isOwn =
      shape.kind === "parameter" &&
      shape.declarations.some(
        (node) =>
          syntax.is(node.parent, "MethodSignature") || syntax.is(node, "InterfaceDeclaration"),
      );
    return types.of((isOwn && compiler.constraintOf(type)) || type);
  };
  const signatures = compiler.signatures(
    optional ? compiler.nonNullable(property.type()) : property.type(),
    "call",
  );
  return {
    kind: "method",
    name,
    optional,
    location,
    overloads: signatures.map((signature) =>
      spreadTuple(readCallSignature(reader, signature, location, keyOf)),
    ),
  };
}

/** Everything that a class or interface extends, directly or not. What it implements is not. */
export function supertypesOf({ compiler, keys, types }: Reader, key: Key): Set<Key> {
  const found = new Set([key]);
  for (const next of found) {
    if (next.kind === "intersection") next.members.forEach((member) => found.add(member));
    const type = next.kind === "declared" ? types.declaredType(next.declaration) : undefined;
    if (type && next.kind === "declared") {
      for (const base of compiler.baseTypes(type)) found.add(keys.substitute(types.of(base), next));
    }
  }
  found.delete(key);
  return found;
}

export function isThenable(reader: Reader, key: Key): boolean {
  if (isKnown(key, "Promise")) return true;
  if (key.kind === "union" || key.kind === "intersection") {
    return key.members.some((member) => isThenable(reader, member));
  }
  if (key.kind !== "declared") return false;
  const type = reader.types.declaredType(key.declaration) ?? reader.types.typeOf(key);
  return type !== undefined && reader.compiler.property(type, "then") !== undefined;
}
