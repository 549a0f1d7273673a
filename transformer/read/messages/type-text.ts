import path from "node:path";
import { importBindings } from "../../compiler/module-syntax.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import { substituteSignature } from "../../model/catalog.js";
import { keyFault } from "../../model/keys/forms.js";
import {
  type Declaration,
  type DeclaredKey,
  type Instance,
  type Key,
  partsOf,
} from "../../model/keys/key.js";
import { fullStyle, keyText, type Spelling } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { shownAlias } from "../types/alias-chains.js";
import { functionOf, writtenType } from "./annotations.js";

const longestText = 80;
const widestUnion = 6;
const stringOrComment = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*[^]*?\*\//g;

/** See `SourceFacts.typeText`. */
export function typeText(reader: Reader, key: Key, at?: Location): string {
  const node = at && !key.unreadablePart ? writtenType(reader, key, at) : undefined;
  const written = node && oneLine(reader.syntax.is(node, "ParenthesizedType") ? node.type : node);
  if (written !== undefined && written.length <= longestText) return written;

  const spellings = new Map<Key, Spelling | undefined>();
  const spell = (part: Key): Spelling | undefined =>
    getOrAdd(spellings, part, () => spellingOf(reader, part));
  // Each round leaves out the deepest type arguments, and at last the later members, until what is left fits.
  const shallowest = key.kind === "declared" || spell(key) ? 0 : 1;
  let text = "";
  for (let deepest = fullStyle.deepest; deepest >= shallowest; deepest--) {
    text = keyText(key, { deepest, widest: widestUnion, spell });
    if (text.length <= longestText) return text;
  }
  for (let widest = widestUnion - 1; widest > 0 && text.length > longestText; widest--) {
    text = keyText(key, { deepest: shallowest, widest, spell });
  }
  return text;
}

/** The alias that the checker has for a union or intersection, whose key keeps only the members. */
export function aliasOfMembers(reader: Reader, key: Key): Instance | undefined {
  const isCompound = key.kind === "union" || key.kind === "intersection";
  const type = isCompound ? reader.types.typeOf(key) : undefined;
  return type && shownAlias(reader, type);
}

function oneLine(node: Node): string {
  const withoutComments = node.getText().replace(stringOrComment, "$1");
  return withoutComments.replace(/\s+/g, " ").replace(/([<([]) | (?=[>)\]])/g, "$1");
}

function spellingOf(reader: Reader, key: Key): Spelling | undefined {
  if (partsOf(key).length === 0 && !isAnonymous(key)) return undefined;
  if (key.hasTypeParameters || key.unreadablePart) return undefined;
  // Every `string[]` is one key, so an alias that stands elsewhere says nothing of this one.
  if (keyFault(key) === "bare") return undefined;
  const name = aliasOf(reader, key) ?? (isAnonymous(key) ? anonymousText(reader, key) : undefined);
  if (name !== undefined) return { name, args: [] };

  const isNamed = key.kind === "declared" && !key.declaration.anonymous && !key.declaration.known;
  const instance = isNamed ? key : aliasOfMembers(reader, key);
  return instance && { name: instance.declaration.name, args: neededArguments(reader, instance) };
}

/** Leaves out the last arguments where they are the defaults: `Redis` for `Redis<"legacy">`. */
function neededArguments(reader: Reader, { declaration, args }: Instance): readonly Key[] {
  const { compiler, declarations, syntax, types } = reader;
  const node = declarations.nodeOf(declaration);
  const parameters = node ? syntax.typeParameters(node) : [];
  const isDefault = (argument: Key, index: number): boolean => {
    const written = parameters[index] && syntax.defaultOf(parameters[index]);
    return written !== undefined && types.of(compiler.typeAt(written)) === argument;
  };
  return args.slice(0, args.findLastIndex((argument, index) => !isDefault(argument, index)) + 1);
}

function anonymousText(reader: Reader, key: DeclaredKey): string | undefined {
  // The source of an inferred type is that of a value.
  const node = reader.declarations.nodeOf(key.declaration);
  const isValue =
    reader.syntax.is(node, "ObjectLiteralExpression") || (node && functionOf(reader, node)?.body);
  if (key.args.length > 0 || isValue) return instantiatedText(reader, key);
  return moduleText(reader, key.declaration);
}

/** `typeof schema`, after `import * as schema`. */
function moduleText(reader: Reader, declaration: Declaration): string | undefined {
  const { compiler, declarations, sources, syntax } = reader;
  const module = declarations.nodeOf(declaration);
  if (!syntax.is(module, "SourceFile")) return undefined;
  const namespaceIn = (file: SourceFile): string[] =>
    importBindings(syntax, file)
      .filter(
        ({ imported, name }) => imported === "*" && compiler.declarationsAt(name).includes(module),
      )
      .map(({ local }) => local);
  const [namespace] = sources.flatMap(namespaceIn);
  return `typeof ${namespace ?? `import("${path.posix.parse(module.fileName).name}")`}`;
}

function isAnonymous(key: Key): key is DeclaredKey & { declaration: { anonymous: true } } {
  return key.kind === "declared" && key.declaration.anonymous === true;
}

/** A name without type arguments, which the project's annotations or the checker have for the type. */
function aliasOf({ compiler, syntax, types }: Reader, key: Key): string | undefined {
  const node = types.spellingOf(key);
  const isOwn = node !== undefined && !node.getSourceFile().isDeclarationFile;
  if (isOwn && syntax.is(node, "TypeReference") && !node.typeArguments) return node.getText();
  const type = types.typeOf(key);
  const alias = type && compiler.aliasOf(type);
  return alias?.args.length === 0 ? syntax.nameOf(alias.declaration) : undefined;
}

/** The source of `(item: T) => void` does not show what `T` is. */
function instantiatedText(reader: Reader, key: DeclaredKey): string | undefined {
  const { compiler, declarations, keys, types } = reader;
  if (key.declaration.listsMembers) return undefined;
  const type = types.typeOf(key);
  if (type) return declarations.shorten(compiler.typeText(type).replace(/; }/g, " }"));
  const generic = types.written.signatureOf(key.declaration);
  if (!generic || generic.rest) return undefined;
  const { parameters, result } = substituteSignature(keys, generic, key);
  const list = parameters.map(({ name, key: type }) => `${name}: ${keyText(type)}`);
  return declarations.shorten(`(${list.join(", ")}) => ${keyText(result)}`);
}
