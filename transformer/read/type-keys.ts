import type ts from "typescript";
import type { Type, TypeShape } from "../compiler/compiler.js";
import type { Node } from "../compiler/syntax.js";
import {
  type Declaration,
  isKnown,
  isPrimitive,
  type Key,
  unionMembers,
} from "../model/keys/key.js";
import type { TypeFacts } from "../model/keys/keys.js";
import { getOrAdd } from "../model/maps.js";
import type { Reader } from "./reader.js";
import { WrittenTypes } from "./written-types.js";

/** Well past the limit on type arguments; it only stops types that unfold for ever. */
const deepestRead = 100;

/** Turns the checker's types into keys. */
export class TypeKeys implements TypeFacts {
  readonly written: WrittenTypes;
  private readonly keysByType = new Map<Type, Key>();
  private readonly typesByKey = new Map<Key, Type>();
  private readonly enumSizes = new Map<Declaration, number>();
  /** An alias that refers to itself cannot be written out, so it stands for its type. */
  private readonly recursiveAliases = new Set<Node>();
  private readonly reading: Type[] = [];
  private interrupted: "retry" | "give-up" | undefined;

  constructor(private readonly reader: Reader) {
    this.written = new WrittenTypes(reader);
  }

  ofNode(node: Node): Key {
    const { compiler, keys } = this.reader;
    const plain = this.plainDeclaration(node);
    if (plain) return keys.declared(plain);
    const key = this.of(compiler.typeAt(node));
    return key.kind === "unreadable" && key.unresolved
      ? keys.unreadable(node.getText(), true)
      : key;
  }

  of(type: Type): Key {
    const known = this.keysByType.get(type);
    if (known) return known;
    if (this.reading.includes(type)) this.noteRecursion(type);
    if (this.reading.length > deepestRead) this.interrupted = "give-up";
    if (this.interrupted) return this.reader.keys.unreadable("a type without end");

    this.reading.push(type);
    const key = this.read(type);
    this.reading.pop();
    if (!this.interrupted) {
      this.keysByType.set(type, key);
      if (!this.typesByKey.has(key)) this.typesByKey.set(key, type);
    } else if (this.reading.length === 0) {
      const retry = this.interrupted === "retry";
      this.interrupted = undefined;
      if (retry) return this.of(type);
    }
    return key;
  }

  /** The checker's type for a key, which it has only if the program spells that type somewhere. */
  typeOf(key: Key): Type | undefined {
    const { compiler, declarations } = this.reader;
    const known = this.typesByKey.get(key);
    if (known || (key.kind !== "declared" && key.kind !== "constructor")) return known;
    if (key.kind === "declared") {
      return key.args.length === 0 ? this.declaredType(key.declaration) : undefined;
    }
    const node = declarations.nodeOf(key.declaration);
    return node && compiler.constructorType(node);
  }

  /** A declaration's type, in terms of its own type parameters. */
  declaredType(declaration: Declaration): Type | undefined {
    const node = this.reader.declarations.nodeOf(declaration);
    return node && !declaration.anonymous ? this.reader.compiler.typeAt(node) : undefined;
  }

  memberType(of: Key, index: Key): Key | undefined {
    const { compiler, keys } = this.reader;
    const name = this.constantOf(index);
    if (isPrimitive(index, "number") && of.kind === "tuple") return keys.union(of.elements);
    if (of.kind === "tuple" && typeof name === "number" && !of.kinds.includes("rest")) {
      return of.elements[name];
    }
    if (
      isKnown(of, "Array", "ReadonlyArray") &&
      (isPrimitive(index, "number") || typeof name === "number")
    ) {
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
    const spelt = this.typeOf(of);
    const holder =
      spelt ?? (of.kind === "declared" ? this.declaredType(of.declaration) : undefined);
    const type =
      name !== undefined && holder ? compiler.property(holder, String(name))?.type() : undefined;
    return (
      type && (spelt || of.kind !== "declared" ? this.of(type) : keys.substitute(this.of(type), of))
    );
  }

  constantOf(key: Key): string | number | boolean | undefined {
    const { compiler, syntax, declarations } = this.reader;
    if (key.kind === "literal") return key.value;
    const owner = key.kind === "member" ? declarations.nodeOf(key.owner) : undefined;
    const member =
      syntax.is(owner, "EnumDeclaration") &&
      key.kind === "member" &&
      owner.members.find((one) => syntax.nameOf(one) === key.name);
    return member ? compiler.enumValue(member) : undefined;
  }

  isEnum(key: Key): boolean {
    return (
      key.kind === "declared" &&
      this.reader.syntax.is(this.reader.declarations.nodeOf(key.declaration), "EnumDeclaration")
    );
  }

  builtIn(name: string, args: readonly Key[]): Key | undefined {
    const { compiler, declarations, keys } = this.reader;
    const declaration = declarations.ofType(compiler.globalDeclarations([name]));
    return declaration && keys.declared(declaration, args);
  }

  /** The class or interface that a type node names, if it has no type parameters. This spares the checker most requests. */
  private plainDeclaration(node: Node): Declaration | undefined {
    const { compiler, syntax, declarations } = this.reader;
    const name = syntax.is(node, "TypeReference")
      ? node.typeName
      : syntax.is(node, "ExpressionWithTypeArguments")
        ? node.expression
        : undefined;
    if (!syntax.is(name, "Identifier") || (node as ts.TypeReferenceNode).typeArguments) {
      return undefined;
    }
    const declaration = declarations.ofType(compiler.declarationsAt(name));
    const target = declaration && declarations.nodeOf(declaration);
    return syntax.is(target, "ClassDeclaration", "InterfaceDeclaration") && !target.typeParameters
      ? declaration
      : undefined;
  }

  private noteRecursion(type: Type): void {
    const before = this.recursiveAliases.size;
    for (const member of this.reading.slice(this.reading.indexOf(type))) {
      const alias = this.reader.compiler.aliasOf(member);
      if (alias) this.recursiveAliases.add(alias.declaration);
    }
    this.interrupted ??= this.recursiveAliases.size > before ? "retry" : "give-up";
  }

  private read(type: Type): Key {
    const { compiler, keys, declarations } = this.reader;
    const all = (types: readonly Type[]): Key[] => types.map((part) => this.of(part));
    const alias = this.recursiveAliases.size > 0 ? compiler.aliasOf(type) : undefined;
    if (alias && this.recursiveAliases.has(alias.declaration)) {
      return keys.declared(declarations.of(alias.declaration), all(alias.args));
    }

    const shape = compiler.shapeOf(type);
    switch (shape.kind) {
      case "primitive":
        return keys.primitive(shape.name);
      case "literal":
        return keys.literal(shape.value);
      case "member":
        return this.enumMember(shape.declaration);
      case "union":
        return this.union(shape.members);
      case "intersection":
        return keys.intersection(all(shape.members));
      case "tuple":
        return keys.tuple(all(shape.elements), shape.kinds, shape.readonly);
      case "declared": {
        if (shape.declarations.length === 0) break;
        const declaration =
          declarations.ofType(shape.declarations) ?? declarations.of(shape.declarations[0]);
        return declaration.known === "Qualifier"
          ? keys.named(this.of(shape.args[0]), keys.primitive("unknown"))
          : keys.declared(declaration, all(shape.args));
      }
      case "anonymous":
        return this.written.keyOf(type, shape.declarations);
      case "indexed":
        return keys.indexed(this.of(shape.of), this.of(shape.index));
      case "parameter":
        return this.typeParameter(shape) ?? keys.unreadable(compiler.typeText(type));
    }
    return keys.unreadable(compiler.typeText(type), shape.kind === "unresolved");
  }

  /** `Named<N, T>` of a type parameter leaves `Extract<T, null | undefined>` behind, which `Keys.named` stands in for. */
  private union(members: readonly Type[]): Key {
    const { compiler, keys } = this.reader;
    const conditionals = members.filter(
      (member) => compiler.shapeOf(member).kind === "conditional",
    );
    const rest = keys.union(
      members.filter((member) => !conditionals.includes(member)).map((member) => this.of(member)),
    );
    const named = unionMembers(rest).filter(
      (member) => member.kind === "named" && member.hasTypeParameters,
    );
    return conditionals.length <= named.length
      ? rest
      : keys.union([rest, ...conditionals.map((member) => this.of(member))]);
  }

  private enumMember(node: Node): Key {
    const { compiler, syntax, declarations, keys } = this.reader;
    const parts = compiler
      .declarationsAt((node.parent as ts.EnumDeclaration).name)
      .filter((part) => syntax.is(part, "EnumDeclaration"));
    const owner = declarations.ofType(parts) ?? declarations.of(node.parent);
    // Members with one value share one type.
    const size = getOrAdd(
      this.enumSizes,
      owner,
      () =>
        new Set(parts.flatMap((part) => [...part.members]).map((member) => compiler.typeAt(member)))
          .size,
    );
    return keys.member(owner, syntax.nameOf(node) ?? node.getText(), size);
  }

  private typeParameter({
    declarations: nodes,
  }: Extract<TypeShape, { kind: "parameter" }>): Key | undefined {
    const { compiler, syntax, declarations, keys } = this.reader;
    const [node] = nodes;
    if (!syntax.is(node, "TypeParameter")) return undefined;
    const parent = node.parent as ts.InterfaceDeclaration;
    const merged = syntax.is(parent, "InterfaceDeclaration")
      ? declarations.ofType(compiler.declarationsAt(parent.name))
      : undefined;
    return keys.parameter(
      merged ?? declarations.of(parent),
      [...(parent.typeParameters ?? [])].indexOf(node),
      node.name.text,
    );
  }
}
