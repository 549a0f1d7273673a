// No checker shows the type arguments of an object, function or mapped type. Its alias has them.
import type ts from "typescript";
import type { Type } from "../../compiler/compiler.js";
import type { Node } from "../../compiler/syntax.js";
import type { Instance, Key } from "../../model/keys/key.js";
import type { Reader } from "../reader.js";
import { usesOuterTypeParameters } from "./scopes.js";

const longestChain = 64;

/** The alias that the checker shows for a type, with its arguments, if those say all about it. */
export function shownAlias(reader: Reader, type: Type): Instance | undefined {
  const { compiler, declarations, syntax, types } = reader;
  const alias = compiler.aliasOf(type);
  if (!alias || usesOuterTypeParameters(syntax, alias.declaration)) return undefined;
  const args = alias.args.map((argument) => types.of(argument));
  return withDefaultArguments(reader, { declaration: declarations.of(alias.declaration), args });
}

/**
 * The checker shows an imported alias with only the arguments that were written. After
 * `type Handler<E = Date>`, `Handler` has to be the same key as `Handler<Date>`.
 */
export function withDefaultArguments(reader: Reader, alias: Instance): Instance {
  const { declarations, keys, syntax, types } = reader;
  const { declaration } = alias;
  const node = declarations.nodeOf(declaration);
  if (!syntax.is(node, "TypeAliasDeclaration")) return alias;
  const args = [...alias.args];
  for (const parameter of syntax.typeParameters(node).slice(args.length)) {
    const written = syntax.defaultOf(parameter);
    if (!written) return alias;
    args.push(keys.substitute(types.ofNode(written), { declaration, args: [...args] }));
  }
  return { declaration, args };
}

/**
 * An alias and those that it stands for, in turn. After `type Flipped<A, B> = Pair<B, A>`, the
 * chain from `Flipped<Mail, Sms>` goes on to `Pair<Sms, Mail>`.
 */
export function aliasChain(reader: Reader, start: Instance): Instance[] {
  const chain = [start];
  while (chain.length < longestChain) {
    const last = chain.at(-1)!;
    const body = bodyOf(reader, reader.declarations.nodeOf(last.declaration));
    const next = body && writtenAlias(reader, body, last);
    if (!next) break;
    chain.push(next);
  }
  return chain;
}

/** The alias that a type node names, with its arguments as they are within `context`. */
export function writtenAlias(reader: Reader, node: Node, context?: Instance): Instance | undefined {
  const { syntax, declarations, keys, types } = reader;
  const target = aliasNamedBy(reader, node);
  if (!target || usesOuterTypeParameters(syntax, target)) return undefined;
  const declaration = declarations.of(target);
  const args: Key[] = [];
  for (const [index, parameter] of syntax.typeParameters(target).entries()) {
    const given = (node as ts.TypeReferenceNode).typeArguments?.[index];
    const argument = given ?? syntax.defaultOf(parameter);
    if (!argument) return undefined;
    const scope = given ? context : { declaration, args: [...args] };
    const key = types.ofNode(argument);
    args.push(scope ? keys.substitute(key, scope) : key);
  }
  return { declaration, args };
}

/** The alias that this one merely passes arguments to, through any others. */
export function lastAliasOf(reader: Reader, alias: Node): Node {
  let last = alias;
  for (let step = 0; step < longestChain; step++) {
    const body = bodyOf(reader, last);
    const next = body && aliasNamedBy(reader, body);
    if (!next) break;
    last = next;
  }
  return last;
}

/** Whether an alias mentions itself, directly or through other aliases. */
export function isRecursiveAlias(reader: Reader, alias: Node): boolean {
  const mentioned = new Set<Node>();
  const visit = (node: Node): void => {
    const target = aliasNamedBy(reader, node);
    if (target) mentioned.add(target);
    node.forEachChild(visit);
  };
  visit(alias);
  for (const other of mentioned) {
    if (other === alias) return true;
    visit(other);
  }
  return false;
}

export function bodyOf({ syntax }: Reader, alias: Node | undefined): Node | undefined {
  if (!syntax.is(alias, "TypeAliasDeclaration")) return undefined;
  let body = alias.type;
  while (syntax.is(body, "ParenthesizedType")) body = body.type;
  return body;
}

function aliasNamedBy({ compiler, syntax }: Reader, node: Node): Node | undefined {
  const name = syntax.referencedName(node);
  if (!name) return undefined;
  const identifier = syntax.is(name, "QualifiedName") ? name.right : name;
  return compiler.declarationsAt(identifier).find((one) => syntax.is(one, "TypeAliasDeclaration"));
}
