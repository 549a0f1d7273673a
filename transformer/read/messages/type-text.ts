import type { Node } from "../../compiler/syntax.js";
import { substituteSignature } from "../../model/catalog.js";
import { keyFault } from "../../model/keys/forms.js";
import { type DeclaredKey, type Key, partsOf } from "../../model/keys/key.js";
import { fullStyle, keyText } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import type { Reader } from "../reader.js";
import { writtenType } from "./annotations.js";

const longestText = 80;
const widestUnion = 6;
const stringOrComment = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*[^]*?\*\//g;

/** See `SourceFacts.typeText`. */
export function typeText(reader: Reader, key: Key, at?: Location): string {
  const node = at && !key.unreadablePart ? writtenType(reader, key, at) : undefined;
  const written = node && oneLine(node);
  if (written !== undefined && written.length <= longestText) return written;

  // Each round leaves out the deepest type arguments, until what is left fits.
  const spell = (part: Key): string | undefined => spellingOf(reader, part);
  let text = "";
  for (let deepest = fullStyle.deepest; deepest >= 0; deepest--) {
    const shorter = keyText(key, { deepest, widest: widestUnion, spell });
    if (deepest === 0 && key.kind !== "declared") break;
    text = shorter;
    if (text.length <= longestText) break;
  }
  return text;
}

function oneLine(node: Node): string {
  const withoutComments = node.getText().replace(stringOrComment, "$1");
  return withoutComments.replace(/\s+/g, " ").replace(/([<([]) | (?=[>)\]])/g, "$1");
}

function spellingOf(reader: Reader, key: Key): string | undefined {
  if (partsOf(key).length === 0 && !isAnonymous(key)) return undefined;
  if (key.hasTypeParameters || key.unreadablePart) return undefined;
  // Every `string[]` is one key, so an alias that stands elsewhere says nothing of this one.
  const alias = keyFault(key) === "bare" ? undefined : aliasOf(reader, key);
  if (alias !== undefined) return alias;
  return isAnonymous(key) && key.args.length > 0 ? instantiatedText(reader, key) : undefined;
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
