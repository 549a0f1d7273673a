import type { Type } from "../../compiler/compiler.js";
import type { TypeFacts } from "../../model/keys/facts.js";
import {
  type Declaration,
  type Instance,
  isKnown,
  isPrimitive,
  type Key,
  type Operator,
  unionMembers,
} from "../../model/keys/key.js";
import { isPublic, isThenable, symbolKeyOf } from "../interfaces.js";
import type { Reader } from "../reader.js";

/** Answers what substitution asks, from the checker's types. */
export class ProgramFacts implements TypeFacts {
  constructor(private readonly reader: Reader) {}

  memberType(of: Key, index: Key): Key | undefined {
    const { compiler, keys, types } = this.reader;
    const name = this.constantOf(index);
    const isAnyPosition = isPrimitive(index, "number");
    if (of.kind === "tuple" && isAnyPosition) return keys.union(of.elements);
    if (of.kind === "tuple" && typeof name === "number" && !of.kinds.includes("rest")) {
      return of.elements[name];
    }
    if (isKnown(of, "Array", "ReadonlyArray") && (isAnyPosition || typeof name === "number")) {
      return of.args[0];
    }
    if (isKnown(of, "Container") && of.declaration.name === "Record") return of.args[1];
    if (isKnown(of, "Container") && of.declaration.name === "Readonly") {
      return this.memberType(of.args[0], index);
    }
    if (of.kind === "intersection") {
      const parts = of.members.flatMap((member) => this.memberType(member, index) ?? []);
      return parts.length > 0 ? keys.intersection(parts) : undefined;
    }
    if (name === undefined) return undefined;

    const exact = types.typeOf(of);
    const holder = exact ?? this.genericTypeOf(of);
    const type = holder && compiler.property(holder, String(name))?.type();
    if (!type) return undefined;
    const key = types.of(type);
    return !exact && of.kind === "declared" ? keys.substitute(key, of) : key;
  }

  evaluate(operator: Operator, of: Key): Key | undefined {
    switch (operator) {
      case "keyof":
        return this.propertyNames(of);
      case "awaited":
        return this.awaited(of);
    }
  }

  constantOf(key: Key): string | number | boolean | undefined {
    const { compiler, syntax, declarations } = this.reader;
    if (key.kind === "literal") return key.value;
    if (key.kind === "declared" && this.isEnum(key)) return this.onlyValueOf(key.declaration);
    if (key.kind !== "member") return undefined;
    const owner = declarations.nodeOf(key.owner);
    if (!syntax.is(owner, "EnumDeclaration")) return undefined;
    const member = owner.members.find((one) => syntax.nameOf(one) === key.name);
    return member && compiler.enumValue(member);
  }

  isEnum(key: Key): boolean {
    const { syntax, declarations } = this.reader;
    if (key.kind !== "declared") return false;
    return syntax.is(declarations.nodeOf(key.declaration), "EnumDeclaration");
  }

  enumMembers(key: Key): readonly Key[] | undefined {
    const { compiler, types } = this.reader;
    const type = this.isEnum(key) ? this.genericTypeOf(key) : undefined;
    const shape = type && compiler.shapeOf(type);
    if (shape?.kind !== "declared") return undefined;
    const parts = shape.declarations.filter((node) => compiler.syntax.is(node, "EnumDeclaration"));
    const members = parts.flatMap((part) => [...part.members]);
    const keys = new Set(members.map((member) => types.of(compiler.typeAt(member))));
    return keys.size > 0 ? [...keys] : undefined;
  }

  isUniqueSymbol(key: Key): boolean {
    const { syntax, declarations } = this.reader;
    const node = key.kind === "declared" ? declarations.nodeOf(key.declaration) : undefined;
    return syntax.is(node, "VariableDeclaration", "PropertyDeclaration", "PropertySignature");
  }

  matchesPattern(literal: Key, pattern: Key): boolean | undefined {
    const { compiler, types } = this.reader;
    const [source, target] = [types.typeOf(literal), types.typeOf(pattern)];
    return source && target && compiler.isAssignable(source, target);
  }

  builtIn(name: string, args: readonly Key[]): Key | undefined {
    return this.reader.types.builtIn(name, args);
  }

  tracksUndefined(): boolean {
    return this.reader.compiler.tracksUndefined();
  }

  outerArgument(parameter: Key, { declaration, args }: Instance): Key | undefined {
    const { declarations, syntax, types } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (!node || args.length <= syntax.typeParameters(node).length) return undefined;
    const type = types.declaredType(declaration);
    const generic = type && types.of(type);
    return generic?.kind === "declared" ? args[generic.args.indexOf(parameter)] : undefined;
  }

  instantiate(pattern: Key, instance: Instance): Key | undefined {
    return this.reader.instantiations.keyOf(pattern, instance);
  }

  mayHaveOtherKey(alias: Instance): boolean {
    return this.reader.types.written.generic.mayHaveOtherKey(alias);
  }

  noteSubstitution(result: Key, pattern: Key, instance: Instance): void {
    this.reader.instantiations.note(result, pattern, instance);
  }

  /** A type whose properties have the same names as the key's, though perhaps not the same types. */
  typeWithMembersOf(key: Key): Type | undefined {
    const { declarations, syntax, types } = this.reader;
    const exact = types.typeOf(key);
    if (exact || key.kind !== "declared") return exact;
    const node = declarations.nodeOf(key.declaration);
    const isAlias = syntax.is(node, "TypeAliasDeclaration");
    const hasFixedNames = !isAlias || syntax.is(node.type, "TypeLiteral");
    return hasFixedNames ? this.genericTypeOf(key) : undefined;
  }

  /** An enum with one member is the same type as that member. */
  private onlyValueOf(declaration: Declaration): string | number | undefined {
    const { compiler, declarations, syntax } = this.reader;
    const node = declarations.nodeOf(declaration);
    const hasOne = syntax.is(node, "EnumDeclaration") && node.members.length === 1;
    return hasOne ? compiler.enumValue(node.members[0]) : undefined;
  }

  private genericTypeOf(key: Key): Type | undefined {
    return key.kind === "declared" ? this.reader.types.declaredType(key.declaration) : undefined;
  }

  /** `keyof`, for a class, interface or object type whose members all have plain names. */
  private propertyNames(of: Key): Key | undefined {
    const { compiler, keys, syntax } = this.reader;
    if (of.kind === "intersection") {
      const names = of.members.map((member) => this.propertyNames(member));
      return names.every((name) => name !== undefined) ? keys.union(names) : undefined;
    }
    if (of.kind !== "declared" || this.isEnum(of)) return undefined;
    const type = this.typeWithMembersOf(of);
    if (!type || compiler.indexSignatures(type).length > 0) return undefined;

    const properties = compiler.properties(type).filter((one) => isPublic(this.reader, one));
    for (const property of properties) {
      // The name of such a member may be a number, a symbol or a member of an enum.
      const isNumeric = String(Number(property.name)) === property.name;
      if (isNumeric || symbolKeyOf(this.reader, property) !== undefined) return undefined;
      if (property.declarations.some((node) => syntax.nameOf(node) === undefined)) return undefined;
    }
    return keys.union(properties.map(({ name }) => keys.literal(name)));
  }

  private awaited(of: Key): Key | undefined {
    if (isKnown(of, "Promise")) return this.awaited(of.args[0]);
    if (of.kind !== "union") return isThenable(this.reader, of) ? undefined : of;
    const members = unionMembers(of).map((member) => this.awaited(member));
    return members.every((key) => key !== undefined) ? this.reader.keys.union(members) : undefined;
  }
}
