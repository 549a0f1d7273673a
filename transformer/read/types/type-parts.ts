// Walks over the checker's types, for those that have no tree of keys.
import type { CallSignature, Compiler, Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import { compareText } from "../../model/maps.js";
import { usesOuterTypeParameters } from "./scopes.js";

/** Some types unfold for ever, so a walk gives up after this many. */
const mostSteps = 2_000;

export function signaturesOf(compiler: Compiler, type: Type): CallSignature[] {
  return [...compiler.signatures(type, "call"), ...compiler.signatures(type, "construct")];
}

export function typesIn(signature: CallSignature): Type[] {
  return [...signature.parameters.map(({ type }) => type), signature.result()];
}

/** What a type is made of. A class or interface is made of its type arguments alone. */
export function partsOfType(compiler: Compiler, type: Type): readonly Type[] {
  const shape = compiler.shapeOf(type);
  switch (shape.kind) {
    case "declared":
      return shape.args;
    case "union":
    case "intersection":
      return shape.members;
    case "tuple":
      return shape.elements;
    case "template":
    case "conditional":
      return shape.parts;
    case "indexed":
      return [shape.of, shape.index];
    case "keyof":
    case "substitute":
      return [shape.of];
    case "anonymous":
      return memberTypes(compiler, type);
    case "primitive":
    case "literal":
    case "member":
    case "parameter":
    case "unresolved":
    case "other":
      return [];
  }
}

function memberTypes(compiler: Compiler, type: Type): Type[] {
  const properties = compiler.properties(type).toSorted((a, b) => compareText(a.name, b.name));
  return [
    ...signaturesOf(compiler, type).flatMap((one) => [...typesIn(one), ...one.otherTypes()]),
    ...properties.map((property) => property.type()),
    ...compiler.indexSignatures(type).map(({ value }) => value),
  ];
}

/** The checker prints a mapped type unresolved only while its keys depend on a type parameter. */
export function isDeferredMapping(compiler: Compiler, type: Type): boolean {
  const shape = compiler.shapeOf(type);
  if (shape.kind !== "anonymous") return false;
  if (!compiler.syntax.is(shape.declarations[0], "MappedType")) return false;
  return /^\{ [-+]?(readonly )?\[\S+ in /.test(compiler.expandedText(type));
}

/** Whether a type mentions a type parameter other than those of its own generic methods. */
export function hasFreeTypeParameters(compiler: Compiler, root: Type): boolean {
  const { syntax } = compiler;
  const ownSignatures = new Set<Node | undefined>();
  // Each type, and whether it was reached through a generic signature.
  const reached = new Map([[root, false]]);
  for (const [type, isInSignature] of reached) {
    if (reached.size > mostSteps) break;
    const shape = compiler.shapeOf(type);
    if (shape.kind === "parameter") {
      const [node] = shape.declarations;
      const owner = syntax.is(node, "TypeParameter") ? syntax.ownerOfTypeParameter(node) : node;
      const isLocal = ownSignatures.has(owner) || syntax.is(owner, "MappedType", "InferType");
      if (!isInSignature || !isLocal) return true;
    }
    const alias = compiler.aliasOf(type);
    let parts = alias?.args;
    let isGeneric = false;
    if (!alias || usesOuterTypeParameters(syntax, alias.declaration)) {
      if (shape.kind === "anonymous") {
        const [place] = shape.declarations;
        if (place && !syntax.is(place, "ExpressionWithTypeArguments", "TypeQuery")) {
          if (type !== root && !usesOuterTypeParameters(syntax, place)) continue;
        }
        if (!isInSignature && isDeferredMapping(compiler, type)) return true;
        const generic = signaturesOf(compiler, type).filter((signature) => signature.generic);
        for (const { declaration } of generic) ownSignatures.add(declaration);
        isGeneric = generic.length > 0;
      }
      parts = partsOfType(compiler, type);
    }
    for (const part of parts ?? []) {
      if (!reached.has(part)) reached.set(part, isInSignature || isGeneric);
    }
  }
  return false;
}

/**
 * Whether two types are one. The checker makes a copy of a type for each alias of it, so
 * `Bus<Filter>` and `Bus<Where<User>>` are two objects. They come from the same declarations
 * throughout, and each is assignable to the other.
 */
export function isSameType(compiler: Compiler, first: Type, second: Type): boolean {
  const comparing: [Type, Type][] = [];
  let steps = 0;

  function match(a: Type, b: Type): boolean {
    if (a === b || comparing.some(([x, y]) => x === a && y === b)) return true;
    if (++steps > mostSteps || comparing.length > 100) return false;
    if (!haveSameOrigin(compiler, a, b)) return false;
    comparing.push([a, b]);
    const matches = matchParts(a, b);
    comparing.pop();
    return matches;
  }

  function matchParts(a: Type, b: Type): boolean {
    const [aliasA, aliasB] = [compiler.aliasOf(a), compiler.aliasOf(b)];
    if (aliasA && aliasA.declaration === aliasB?.declaration) {
      if (!matchInOrder(aliasA.args, aliasB.args)) return false;
      if (!usesOuterTypeParameters(compiler.syntax, aliasA.declaration)) return true;
    }
    const [partsA, partsB] = [partsOfType(compiler, a), partsOfType(compiler, b)];
    const { kind } = compiler.shapeOf(a);
    if (kind !== "union" && kind !== "intersection") return matchInOrder(partsA, partsB);
    const hasMatch = (part: Type): boolean =>
      partsB.includes(part) || partsB.some((other) => match(part, other));
    return partsA.length === partsB.length && partsA.every(hasMatch);
  }

  function matchInOrder(a: readonly Type[], b: readonly Type[]): boolean {
    return a.length === b.length && a.every((part, index) => match(part, b[index]));
  }

  return (
    match(first, second) &&
    compiler.isAssignable(first, second) &&
    compiler.isAssignable(second, first)
  );
}

function haveSameOrigin(compiler: Compiler, a: Type, b: Type): boolean {
  const [shapeA, shapeB] = [compiler.shapeOf(a), compiler.shapeOf(b)];
  if (shapeA.kind !== shapeB.kind) return false;
  if (shapeA.kind === "primitive" && shapeB.kind === "primitive") {
    return shapeA.name === shapeB.name;
  }
  if (shapeA.kind === "literal" && shapeB.kind === "literal") return shapeA.value === shapeB.value;
  if (shapeA.kind === "member" && shapeB.kind === "member") {
    return shapeA.declaration === shapeB.declaration;
  }
  if (!("declarations" in shapeA && "declarations" in shapeB)) return true;
  if (shapeA.declarations[0] !== shapeB.declarations[0]) return false;
  if (shapeA.kind !== "anonymous") return true;
  // A mapped type's properties keep the declarations of those that it maps.
  const others = new Map(compiler.properties(b).map((property) => [property.name, property]));
  return compiler.properties(a).every(({ name, declarations }) => {
    const other = others.get(name);
    return other !== undefined && other.declarations[0] === declarations[0];
  });
}
