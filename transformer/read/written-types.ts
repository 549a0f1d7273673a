import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import type { Node } from "../compiler/syntax.js";
import type { Signature } from "../model/class.js";
import type { Declaration, DeclaredKey, Key } from "../model/keys/key.js";
import { compareText, getOrAdd } from "../model/maps.js";
import type { Reader } from "./reader.js";
import { readCallSignature } from "./signatures.js";

const longestAliasChain = 64;

/**
 * Keys of object, function and mapped types: the place where each is written, and its type arguments. No checker shows
 * those arguments, so they are taken from the alias that names the place or, failing that, from the type's members.
 */
export class WrittenTypes {
  private readonly signatures = new Map<Declaration, Signature | undefined>();
  private readonly samples = new Map<Declaration, Type>();
  private readonly lookalikes = new Map<Key, Type[]>();

  constructor(private readonly reader: Reader) {}

  keyOf(type: Type, nodes: readonly Node[]): Key {
    const { compiler, syntax, declarations, keys } = this.reader;
    const classNode = nodes.find((node) => syntax.isClass(node));
    if (classNode) {
      return this.dependsOnTypeParameters(classNode)
        ? keys.unreadable(compiler.typeText(type))
        : keys.constructorOf(declarations.of(classNode));
    }
    const [place] = nodes;
    if (!place) {
      return compiler.properties(type).length === 0
        ? keys.primitive("{}")
        : keys.unreadable(compiler.typeText(type));
    }
    if (syntax.is(place, "EnumDeclaration")) return keys.constructorOf(declarations.of(place));

    let holder = place.parent;
    while (syntax.is(holder, "ParenthesizedType")) holder = holder.parent;
    const alias = syntax.is(holder, "TypeAliasDeclaration") ? holder : undefined;
    if (alias?.typeParameters || this.dependsOnTypeParameters(place)) {
      const written = declarations.of(place);
      const aliased = alias || written.listsMembers ? this.throughAlias(type, alias) : undefined;
      if (written.listsMembers) {
        return aliased && !aliased.unreadablePart ? aliased : this.fromMemberList(type, written);
      }
      return aliased ?? this.fromMembers(type, written);
    }
    const declaration = declarations.of(alias ?? place);
    this.samples.set(declaration, type);
    return keys.declared(declaration);
  }

  /** The one call signature of a function type, in terms of the declaration's type parameters. */
  signatureOf(declaration: Declaration): Signature | undefined {
    const { compiler, syntax, declarations, types } = this.reader;
    return getOrAdd(this.signatures, declaration, () => {
      const isGeneric = syntax.is(
        declarations.nodeOf(declaration),
        "InterfaceDeclaration",
        "TypeAliasDeclaration",
      );
      const type =
        this.samples.get(declaration) ?? (isGeneric ? types.declaredType(declaration) : undefined);
      const [signature, overload] = type ? compiler.signatures(type, "call") : [];
      if (!signature || overload || signature.generic || compiler.properties(type!).length > 0) {
        return undefined;
      }
      return readCallSignature(this.reader, signature, declaration.location);
    });
  }

  /** For a function type that only a library's metadata knows. */
  defineSignature(declaration: Declaration, signature: Signature): void {
    this.signatures.set(declaration, signature);
  }

  /** Follows `type A = B<X>` towards the alias that holds the place, as far as the arguments can be read. */
  private throughAlias(type: Type, goal?: Node): Key | undefined {
    const { compiler, declarations, keys, types } = this.reader;
    const alias = compiler.aliasOf(type);
    if (!alias) return undefined;
    let key = keys.declared(
      declarations.of(alias.declaration),
      alias.args.map((argument) => types.of(argument)),
    );
    for (
      let step = 0;
      step < longestAliasChain && declarations.nodeOf(key.declaration) !== goal;
      step++
    ) {
      const next = this.aliased(key);
      if (!next || next.unreadablePart) break;
      key = next;
    }
    return key;
  }

  private aliased(key: DeclaredKey): DeclaredKey | undefined {
    const { compiler, syntax, declarations, keys, types } = this.reader;
    let body = (declarations.nodeOf(key.declaration) as ts.TypeAliasDeclaration).type;
    while (syntax.is(body, "ParenthesizedType")) body = body.type;
    const name = syntax.is(body, "TypeReference")
      ? body.typeName
      : syntax.is(body, "ImportType")
        ? body.qualifier
        : undefined;
    const target =
      name &&
      compiler
        .declarationsAt(syntax.is(name, "QualifiedName") ? name.right : name)
        .find((node) => syntax.is(node, "TypeAliasDeclaration"));
    if (!target) return undefined;
    const declaration = declarations.of(target);
    const args: Key[] = [];
    for (const [index, parameter] of [...(target.typeParameters ?? [])].entries()) {
      const given = (body as ts.TypeReferenceNode).typeArguments?.[index];
      const node = given ?? syntax.defaultOf(parameter);
      if (!node) return undefined;
      args.push(
        keys.substitute(types.ofNode(node), given ? key : keys.declared(declaration, [...args])),
      );
    }
    return keys.declared(declaration, args);
  }

  private fromMembers(type: Type, declaration: Declaration): Key {
    const { compiler, keys, types } = this.reader;
    const calls = compiler.signatures(type, "call");
    const signatures = [...calls, ...compiler.signatures(type, "construct")];
    const properties = compiler.properties(type);
    const parts = [
      ...signatures.flatMap((signature) => [
        ...signature.parameters.map((parameter) => parameter.type),
        signature.result(),
      ]),
      ...properties.map((property) => property.type()),
      ...signatures.flatMap((signature) => signature.otherTypes()),
    ];
    if (
      !this.signatures.has(declaration) &&
      calls.length === 1 &&
      signatures.length === 1 &&
      properties.length === 0
    ) {
      const { parameters, rest } = readCallSignature(this.reader, calls[0], declaration.location);
      const part = (index: number): Key => keys.parameter(declaration, index, "");
      this.signatures.set(declaration, {
        parameters: parameters.map((request, index) => ({ ...request, key: part(index) })),
        rest,
        result: part(parameters.length),
      });
    }
    return keys.declared(
      declaration,
      parts.map((part) => types.of(part)),
    );
  }

  /** For what a schema library infers. Two such types with equal members are still two, unless the checker makes them one. */
  private fromMemberList(type: Type, declaration: Declaration): Key {
    const { compiler, keys, types } = this.reader;
    const text = compiler.typeText(type);
    // The checker prints a mapped type unresolved only while its keys depend on a type parameter.
    if (/^\{ [-+]?(readonly )?\[\S+ in /.test(text)) return keys.unreadable(text);
    const named = [...compiler.properties(type)]
      .sort((a, b) => compareText(a.name, b.name))
      .map(
        (property) => [property.name + (property.optional ? "?" : ""), property.type()] as const,
      );
    const indexed = compiler
      .indexSignatures(type)
      .map(({ key, value }) => [`[key: ${compiler.typeText(key)}]`, value] as const);
    const members = [...named, ...indexed].flatMap(([name, member]) => [
      keys.literal(name),
      types.of(member),
    ]);
    const lookalikes = getOrAdd(this.lookalikes, keys.declared(declaration, members), () => []);
    const position = lookalikes.includes(type)
      ? lookalikes.indexOf(type)
      : lookalikes.push(type) - 1;
    return keys.declared(
      declaration,
      position === 0 ? members : [...members, keys.literal(position)],
    );
  }

  private dependsOnTypeParameters(place: Node): boolean {
    const { syntax } = this.reader;
    const isTypeNode =
      syntax.is(place, "TypeLiteral", "MappedType") ||
      syntax.is(place, "FunctionType", "ConstructorType", "MethodSignature");
    let words: Set<string> | undefined;
    for (let outer = place.parent; outer; outer = outer.parent) {
      if (syntax.is(outer, "MappedType", "ConditionalType")) return true;
      const parameters = (outer as ts.SignatureDeclaration).typeParameters;
      if (!parameters) continue;
      words ??= new Set(place.getText().split(/[^\p{ID_Continue}$]+/u));
      if (
        !isTypeNode ||
        words.has("typeof") ||
        parameters.some((parameter) => words!.has(parameter.name.text))
      ) {
        return true;
      }
    }
    return false;
  }
}
