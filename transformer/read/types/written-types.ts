// The key of an object, function or mapped type is the place where it is written, and its type
// arguments. No checker shows those arguments, so the first of these that works stands for them:
//
// 1. none, where the place depends on no type parameter
// 2. those of the alias that names the place, as in `Handler<Mail>`
// 3. the types of its members, as `User[]` does in the `{ rows: T[] }` that `storeOf<User>` returns
// 4. the checker's word: the key is opaque
import type { CallSignature, Type } from "../../compiler/compiler.js";
import { locate } from "../../compiler/locations.js";
import type { Node } from "../../compiler/syntax.js";
import type { Signature } from "../../model/class.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { readCallSignature } from "../signatures.js";
import { GenericPlaces } from "./generic-places.js";
import type { ListedMember } from "./member-lists.js";
import { usesOuterTypeParameters } from "./scopes.js";
import { signaturesOf, typesIn } from "./type-parts.js";

export const globalObjectName = "typeof globalThis";

export class WrittenTypes {
  readonly generic: GenericPlaces;
  /** The members of types that only a library's metadata knows. */
  readonly storedMembers = new Map<Key, readonly ListedMember[]>();
  private readonly signatures = new Map<Declaration, Signature | undefined>();
  /** The type of each declaration that has only one. */
  private readonly samples = new Map<Declaration, Type>();
  private readonly spellings = new Map<Type, Node>();

  constructor(private readonly reader: Reader) {
    this.generic = new GenericPlaces(reader);
  }

  keyOf(type: Type, nodes: readonly Node[]): Key {
    const { syntax, declarations, keys, types } = this.reader;
    const classNode = nodes.find((node) => syntax.isClass(node));
    if (classNode) return this.classItself(type, classNode);
    const [place] = nodes;
    if (!place) return this.withoutPlace(type);
    if (syntax.is(place, "EnumDeclaration")) return keys.constructorOf(declarations.of(place));

    const alias = this.aliasHolding(place);
    const isGeneric = alias !== undefined && syntax.typeParameters(alias).length > 0;
    if (!isGeneric && !usesOuterTypeParameters(syntax, place)) {
      const declaration = declarations.of(alias ?? place);
      if (!this.samples.has(declaration)) this.samples.set(declaration, type);
      return types.unlessTaken(keys.declared(declaration), type);
    }
    const written = declarations.of(place);
    const fromMembers = (): Key =>
      written.listsMembers
        ? this.generic.fromMemberList(type, written)
        : this.fromMembers(type, written);
    if (!alias && !written.listsMembers) return fromMembers();
    return this.generic.keyOf(type, written, this.spellings.get(type), fromMembers);
  }

  /** The checker drops some aliases that the source shows. */
  noteSpelling(type: Type, node: Node): void {
    this.spellings.set(type, node);
  }

  /** The one call signature of a function type, in terms of the declaration's type parameters. */
  signatureOf(declaration: Declaration): Signature | undefined {
    const { compiler, syntax, declarations, types } = this.reader;
    return getOrAdd(this.signatures, declaration, () => {
      const node = declarations.nodeOf(declaration);
      const isNamed = syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration");
      let type = this.samples.get(declaration);
      if (!type && isNamed) type = types.declaredType(declaration);
      if (!type) return undefined;
      const [signature, overload] = compiler.signatures(type, "call");
      if (!signature || overload || signature.generic) return undefined;
      if (compiler.properties(type).length > 0) return undefined;
      return readCallSignature(this.reader, signature, declaration.location);
    });
  }

  /** For a function type that only a library's metadata knows. */
  defineSignature(declaration: Declaration, signature: Signature): void {
    this.signatures.set(declaration, signature);
  }

  defineSample(declaration: Declaration, type: Type): void {
    this.samples.set(declaration, type);
  }

  /** `typeof C`. With type arguments, from `C<T>` or a function around it, it is another type. */
  private classItself(type: Type, node: Node): Key {
    const { compiler, syntax, declarations, keys, types } = this.reader;
    const isPlain =
      !usesOuterTypeParameters(syntax, node) && type === compiler.constructorType(node);
    return isPlain ? keys.constructorOf(declarations.of(node)) : types.opaque.keyOf(type);
  }

  private withoutPlace(type: Type): Key {
    const { compiler, declarations, keys, sources, types } = this.reader;
    const text = compiler.expandedText(type);
    if (text === "{}") return keys.primitive("{}");
    if (text !== globalObjectName) return types.opaque.keyOf(type);
    return keys.declared(declarations.ofQuillon(globalObjectName, locate(sources[0])));
  }

  private aliasHolding(place: Node): Node | undefined {
    const { syntax } = this.reader;
    let holder = place.parent;
    while (syntax.is(holder, "ParenthesizedType")) holder = holder.parent;
    return syntax.is(holder, "TypeAliasDeclaration") ? holder : undefined;
  }

  private fromMembers(type: Type, declaration: Declaration): Key {
    const { compiler, keys, types } = this.reader;
    const signatures = signaturesOf(compiler, type);
    if (signatures.some(({ generic }) => generic)) return types.opaque.keyOf(type);
    const properties = compiler.properties(type);
    const parts = [
      ...signatures.flatMap(typesIn),
      ...properties.map((property) => property.type()),
      ...signatures.flatMap((signature) => signature.otherTypes()),
    ];
    const key = keys.declared(
      declaration,
      parts.map((part) => types.of(part)),
    );
    if (signatures.length === 1 && properties.length === 0 && !this.signatures.has(declaration)) {
      const [call] = compiler.signatures(type, "call");
      if (call) this.signatures.set(declaration, this.signatureByPosition(call, declaration));
    }
    // Nobody wrote this nesting, so it does not count toward the limit.
    if (!key.hasTypeParameters) key.depth = 0;
    return types.unlessTaken(key, type);
  }

  /** The arguments of such a key are the types of its parameters, and then that of its result. */
  private signatureByPosition(call: CallSignature, declaration: Declaration): Signature {
    const { parameters, rest } = readCallSignature(this.reader, call, declaration.location);
    const argument = (index: number): Key => this.reader.keys.parameter(declaration, index, "");
    return {
      parameters: parameters.map((request, index) => ({ ...request, key: argument(index) })),
      rest,
      result: argument(parameters.length),
    };
  }
}
