// Turns the checker's types into keys.
//
// The invariant: one type has one key, whatever aliases lead there, and two types that are not
// assignable to each other never share one. A key is a tree where the type can be taken apart,
// since substitution and metadata need that. Any other part is opaque: a leaf that the checker
// identifies.
//
// A tree has to end. When reading meets a type that it is still reading, it cuts the cycle and
// starts again. In `type Where<T> = { match: T } | { not: Where<T> }` the cut is at the alias, so
// the key is `Where<User>`. Where no alias is on the cycle, its object types become opaque.
import type ts from "typescript";
import type { Type, TypeShape } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import { type Declaration, type Key, unionMembers } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { Cycles } from "./cycles.js";
import { OpaqueTypes } from "./opaque-types.js";
import { isAround, usesOuterTypeParameters, wiresLocally } from "./scopes.js";
import { WrittenTypes } from "./written-types.js";

/** Well past the limit on type arguments; it only stops types that unfold for ever. */
const deepestRead = 100;

/** Thrown through the types that are being read, once a cycle among them has been cut. */
const restart = new Error("A cycle of types was cut");

export class TypeKeys {
  readonly written: WrittenTypes;
  readonly opaque: OpaqueTypes;
  private readonly cycles: Cycles;
  private readonly keysByType = new Map<Type, Key>();
  private readonly typesByKey = new Map<Key, Type>();
  private readonly spellings = new Map<Key, Node>();
  private readonly plainDeclarations = new Map<readonly Node[], Declaration | undefined>();
  private readonly enumSizes = new Map<Declaration, number>();
  /** The types being read, outermost first. */
  private readonly reading: Type[] = [];
  /** Every type that has been read since the outermost one began. */
  private readonly justRead: Type[] = [];

  constructor(private readonly reader: Reader) {
    this.written = new WrittenTypes(reader);
    this.opaque = new OpaqueTypes(reader);
    this.cycles = new Cycles(reader);
  }

  /** The key of a type as it is written. */
  ofNode(node: Node): Key {
    const { compiler, keys } = this.reader;
    const plain = this.plainDeclaration(node);
    if (plain) return keys.declared(plain);
    const type = compiler.typeAt(node);
    this.written.noteSpelling(type, node);
    const key = this.of(type);
    if (key.kind === "unreadable" && key.unresolved) return keys.unreadable(node.getText(), true);
    if (!this.spellings.has(key)) this.spellings.set(key, node);
    return key;
  }

  of(type: Type): Key {
    const known = this.keysByType.get(type);
    if (known) return known;
    return this.reading.length === 0 ? this.readOutermost(type) : this.readPart(type);
  }

  /** The checker's type for a key. It has none for one that only substitution or metadata made. */
  typeOf(key: Key): Type | undefined {
    const { compiler, declarations, instantiations } = this.reader;
    const known = this.typesByKey.get(key);
    if (known) return known;
    if (key.kind === "constructor") {
      const node = declarations.nodeOf(key.declaration);
      return node && compiler.constructorType(node);
    }
    if (key.kind === "declared" && key.args.length === 0) return this.declaredType(key.declaration);
    return instantiations.typeOf(key);
  }

  /** The first type annotation that was read as this key. */
  spellingOf(key: Key): Node | undefined {
    return this.spellings.get(key);
  }

  /** A declaration's type, in terms of its own type parameters. */
  declaredType(declaration: Declaration): Type | undefined {
    const node = this.reader.declarations.nodeOf(declaration);
    return node && !declaration.anonymous ? this.reader.compiler.typeAt(node) : undefined;
  }

  /** A global type, if the program's `lib` has it. */
  builtIn(name: string, args: readonly Key[]): Key | undefined {
    const { compiler, declarations, keys } = this.reader;
    const declaration = declarations.ofType(compiler.globalDeclarations([name]));
    return declaration && keys.declared(declaration, args);
  }

  /** The class or interface that a type node names, if it is not generic. This spares the checker. */
  plainDeclaration(node: Node): Declaration | undefined {
    const { compiler, syntax } = this.reader;
    const name = syntax.referencedName(node);
    if (!syntax.is(name, "Identifier") || (node as ts.TypeReferenceNode).typeArguments) {
      return undefined;
    }
    const nodes = compiler.declarationsAt(name);
    return getOrAdd(this.plainDeclarations, nodes, () => this.unlessGeneric(nodes));
  }

  private unlessGeneric(nodes: readonly Node[]): Declaration | undefined {
    const { syntax, declarations } = this.reader;
    const declaration = declarations.ofType(nodes);
    const target = declaration && declarations.nodeOf(declaration);
    if (!syntax.is(target, "ClassDeclaration", "InterfaceDeclaration")) return undefined;
    const isGeneric =
      syntax.typeParameters(target).length > 0 || usesOuterTypeParameters(syntax, target);
    return isGeneric ? undefined : declaration;
  }

  private readOutermost(type: Type): Key {
    for (;;) {
      try {
        const key = this.readPart(type);
        // Unions that were read before their recursive alias was known may have another form now.
        const earlier = this.justRead.splice(0);
        if (!this.cycles.defineUnions()) return key;
        for (const part of earlier) this.keysByType.delete(part);
      } catch (error) {
        this.reading.length = 0;
        if (error !== restart) throw error;
      }
    }
  }

  private readPart(type: Type): Key {
    const cycleStart = this.reading.indexOf(type);
    if (cycleStart >= 0) {
      this.cycles.cut(this.reading.slice(cycleStart));
      throw restart;
    }
    if (this.reading.length > deepestRead) {
      this.cycles.cutEndless(this.reading);
      throw restart;
    }
    this.reading.push(type);
    const own = this.cycles.keyAtCut(type) ?? this.read(type);
    const key = this.reader.libraries.originalOf(type) ?? own;
    this.reading.pop();
    this.justRead.push(type);
    this.keysByType.set(type, key);
    if (!this.typesByKey.has(key)) this.typesByKey.set(key, type);
    return key;
  }

  private read(type: Type): Key {
    const { compiler, keys } = this.reader;
    const all = (types: readonly Type[]): Key[] => types.map((part) => this.of(part));
    const shape = compiler.shapeOf(type);
    switch (shape.kind) {
      case "primitive":
        return keys.primitive(shape.name);
      case "literal":
        return keys.literal(shape.value);
      case "template": {
        const isOpen = all(shape.parts).some((part) => part.hasTypeParameters);
        if (isOpen) return this.opaque.deferred(type);
        return this.unlessTaken(keys.primitive(compiler.typeText(type)), type);
      }
      case "member":
        return this.enumMember(shape.declaration);
      case "union":
        return this.union(shape.members);
      case "intersection":
        return keys.intersection(all(shape.members));
      case "tuple":
        return keys.tuple(all(shape.elements), shape.kinds, shape.readonly);
      case "declared":
        return this.declared(type, shape);
      case "anonymous":
        return this.written.keyOf(type, shape.declarations);
      case "indexed":
        return keys.indexed(this.of(shape.of), this.of(shape.index));
      case "keyof":
        return keys.operator("keyof", this.of(shape.of));
      case "substitute":
        return this.of(shape.of);
      case "conditional":
        return this.conditional(type);
      case "parameter":
        return this.typeParameter(shape) ?? keys.unreadable(compiler.typeText(type));
      case "unresolved":
        return keys.unreadable(compiler.typeText(type), true);
      case "other":
        return this.opaque.deferred(type);
    }
  }

  /** `key`, unless a type that the checker tells apart from this one has it already. */
  unlessTaken(key: Key, type: Type): Key {
    const holder = this.typesByKey.get(key);
    if (!holder || holder === type || key.hasTypeParameters || key.unreadablePart) return key;
    const { compiler } = this.reader;
    const isSame = compiler.isAssignable(holder, type) && compiler.isAssignable(type, holder);
    return isSame ? key : this.opaque.keyOf(type);
  }

  private declared(type: Type, shape: Extract<TypeShape, { kind: "declared" }>): Key {
    const { declarations, keys } = this.reader;
    const [first] = shape.declarations;
    if (!first) return this.opaque.keyOf(type);
    const declaration = declarations.ofType(shape.declarations) ?? declarations.of(first);
    const args = shape.args.map((argument) => this.of(argument));
    if (declaration.known === "Qualifier") return keys.named(args[0], keys.primitive("unknown"));
    return keys.declared(declaration, this.withoutFixedArguments(declaration, args));
  }

  /** Leaves out the arguments that come from generic functions around a local component. See `wiresLocally`. */
  private withoutFixedArguments(declaration: Declaration, args: readonly Key[]): readonly Key[] {
    if (args.at(-1)?.kind !== "parameter") return args;
    const { syntax, declarations } = this.reader;
    const node = declarations.nodeOf(declaration)!;
    const own = args.slice(0, syntax.typeParameters(node).length);
    const isFixed = (argument: Key): boolean => {
      const owner = argument.kind === "parameter" && declarations.nodeOf(argument.owner);
      return !!owner && isAround(owner, node) && wiresLocally(syntax, owner);
    };
    return args.slice(own.length).every(isFixed) ? own : args;
  }

  /** The checker keeps a conditional type only while it waits for a type argument. */
  private conditional(type: Type): Key {
    const { compiler, keys, syntax } = this.reader;
    const alias = compiler.aliasOf(type);
    const isAwaited =
      alias &&
      syntax.nameOf(alias.declaration) === "Awaited" &&
      compiler.isDefaultLibrary(alias.declaration.getSourceFile());
    return isAwaited
      ? keys.operator("awaited", this.of(alias.args[0]))
      : this.opaque.deferred(type);
  }

  /** `Named<N, T>` leaves `Extract<T, null | undefined>` behind, which `Keys.named` stands in for. */
  private union(members: readonly Type[]): Key {
    const { compiler, keys } = this.reader;
    const conditionals = members.filter((one) => compiler.shapeOf(one).kind === "conditional");
    const others = members.filter((member) => !conditionals.includes(member));
    const rest = keys.union(others.map((member) => this.of(member)));
    const named = unionMembers(rest).filter((key) => key.kind === "named" && key.hasTypeParameters);
    if (conditionals.length <= named.length) return rest;
    return keys.union([rest, ...conditionals.map((member) => this.of(member))]);
  }

  private enumMember(node: Node): Key {
    const { compiler, syntax, declarations, keys } = this.reader;
    const parts = compiler
      .declarationsAt((node.parent as ts.EnumDeclaration).name)
      .filter((part) => syntax.is(part, "EnumDeclaration"));
    const owner = declarations.ofType(parts) ?? declarations.of(node.parent);
    const size = getOrAdd(this.enumSizes, owner, () => {
      // Members with one value share one type.
      const members = parts.flatMap((part) => [...part.members]);
      return new Set(members.map((member) => compiler.typeAt(member))).size;
    });
    return keys.member(owner, syntax.nameOf(node) ?? node.getText(), size);
  }

  private typeParameter(shape: Extract<TypeShape, { kind: "parameter" }>): Key | undefined {
    const { compiler, syntax, declarations, keys } = this.reader;
    const [node] = shape.declarations;
    if (!syntax.is(node, "TypeParameter")) return undefined;
    const parent = syntax.ownerOfTypeParameter(node);
    const merged = syntax.is(parent, "InterfaceDeclaration")
      ? declarations.ofType(compiler.declarationsAt(parent.name))
      : undefined;
    const index = syntax.typeParameters(parent).findIndex(({ pos }) => pos === node.pos);
    return keys.parameter(merged ?? declarations.of(parent), index, node.name.text);
  }
}
