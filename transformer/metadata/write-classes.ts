// What a class's declaration does not show.
import type ts from "typescript";
import type { ClassNode, Node } from "../compiler/syntax.js";
import type { Signature } from "../model/class.js";
import { isPrimitive, type Key, partsOf, unionMembers } from "../model/keys/key.js";
import { isThenable } from "../read/interfaces.js";
import type { MemberMarks } from "../read/marks.js";
import type { Reader } from "../read/reader.js";
import { readDeclaredSignature } from "../read/signatures.js";
import type { Value } from "../read/value.js";
import { contextOf } from "./context.js";
import type { Encoder } from "./encode.js";
import type { StoredClass, StoredMember } from "./format.js";

export function storeClass(
  reader: Reader,
  encoder: Encoder,
  node: ClassNode,
  isMarked: boolean,
): StoredClass | undefined {
  const { classes } = reader;
  const [constructor, overload] = classes.ownConstructors(node);
  const isHidden = constructor && !overload && hidesConstructor(reader, constructor, isMarked);
  if (!isMarked && !isHidden) return undefined;
  const { decorators, members } = classes.marksOf(classes.at(node));
  return {
    decorators: decorators.map((value) => encoder.value(value)),
    members: members.map((member) => storeMember(reader, encoder, node, member)),
    constructorSignature: isHidden
      ? encoder.signature(readDeclaredSignature(reader, constructor))
      : undefined,
  };
}

function hidesConstructor(
  reader: Reader,
  constructor: ts.ConstructorDeclaration,
  isMarked: boolean,
): boolean {
  if (hasHiddenDefault(constructor) || isInternal(constructor)) return true;
  if (constructor.parameters.some((one) => hasDefaultInPattern(reader, one))) return true;
  return isMarked && (isErased(reader, constructor) || readsDifferently(reader, constructor));
}

/** A declaration file drops the default of `{ retries = 3 }: Options`. */
function hasDefaultInPattern({ syntax }: Reader, node: Node): boolean {
  if (!syntax.is(node, "Parameter") || syntax.is(node.name, "Identifier")) return false;
  const elements: readonly Node[] = [...node.name.elements];
  return elements.some((one) => syntax.is(one, "BindingElement") && one.initializer !== undefined);
}

function storeMember(
  reader: Reader,
  encoder: Encoder,
  owner: ClassNode,
  { name, kind, isStatic, decorators, signature, body, node }: MemberMarks,
): StoredMember {
  const { syntax } = reader;
  const hasNamesake = owner.members.some(
    (member) => member !== node && syntax.nameOf(member) === name,
  );
  const isShown =
    !hasNamesake &&
    !isErased(reader, node!) &&
    !isInternal(node!) &&
    !hasDefault(signature) &&
    !readsDifferently(reader, node!) &&
    syntax.is(node, "PropertyDeclaration", "MethodDeclaration") &&
    !syntax.has(node, "Accessor");
  return {
    name,
    kind,
    static: isStatic || undefined,
    body,
    decorators: decorators.map((value) => encoder.value(value)),
    signature: isShown
      ? undefined
      : encoder.signature(withPlainPromise(reader, signature, decorators)),
  };
}

/** Of an injected method's result, all that matters is whether to await it, and its type may not be in the declaration file. */
function withPlainPromise(
  reader: Reader,
  signature: Signature,
  decorators: readonly Value[],
): Signature {
  const { keys, types } = reader;
  const isOnlyInjected = decorators.every(
    (value) => value.kind === "api" && value.name === "Inject",
  );
  if (!isOnlyInjected || !isThenable(reader, signature.result)) return signature;
  return {
    ...signature,
    result: types.builtIn("Promise", [keys.primitive("unknown")]) ?? signature.result,
  };
}

/** Whether a declaration file writes one of its types out anew, or its reader's `strictNullChecks` could change one. */
function readsDifferently(reader: Reader, member: Node): boolean {
  const { syntax } = reader;
  const { parameters, result } = readDeclaredSignature(reader, member);
  const nodes = [...((member as ts.SignatureDeclaration).parameters ?? [member])].filter(
    (node) => syntax.nameOf(node) !== "this",
  );
  if (parameters.some(({ key }, index) => typeReadsDifferently(reader, key, nodes[index]))) {
    return true;
  }
  return syntax.is(member, "MethodDeclaration") && typeReadsDifferently(reader, result, member);
}

/** `node` is the parameter, field or method whose type is `key`. */
function typeReadsDifferently(reader: Reader, key: Key, node: Node): boolean {
  const { type } = node as ts.ParameterDeclaration;
  if (hasDefaultInPattern(reader, node)) return true;
  if (!type) return hasPart(key, (part) => mayBeWrittenOut(reader, part));
  if (hasPart(key, (part) => comesFromElsewhere(reader, part, type))) return true;
  const hasUndefined = unionMembers(key).some((part) => isPrimitive(part, "undefined"));
  if (hasUndefined && !reader.syntax.hasQuestionMark(node)) return true;
  return key.kind !== "union" && /\|\s*(null|undefined)\b/.test(type.getText());
}

function hasPart(key: Key, test: (part: Key) => boolean): boolean {
  return test(key) || partsOf(key).some((part) => hasPart(part, test));
}

/** Only classes, interfaces and enums are sure to be declared by name. */
function mayBeWrittenOut(reader: Reader, key: Key): boolean {
  const { declarations, syntax } = reader;
  if (key.kind !== "declared") return false;
  if (contextOf(reader).routes.isNameless(key)) return true;
  const node = declarations.nodeOf(key.declaration);
  return !syntax.isClass(node) && !syntax.is(node, "InterfaceDeclaration", "EnumDeclaration");
}

/** A type with no name that the annotation only leads to, perhaps through an inferred type. */
function comesFromElsewhere(reader: Reader, key: Key, annotation: Node): boolean {
  if (key.kind !== "declared" || key.hasTypeParameters) return false;
  if (!contextOf(reader).routes.isNameless(key)) return false;
  let place = reader.declarations.nodeOf(key.declaration);
  while (place && place !== annotation) place = place.parent;
  return place === undefined;
}

function isErased({ syntax }: Reader, member: Node): boolean {
  return (
    syntax.has(member, "Private") ||
    syntax.is((member as ts.NamedDeclaration).name, "PrivateIdentifier")
  );
}

/** `stripInternal` drops it. */
function isInternal(member: Node): boolean {
  return member.getSourceFile().text.slice(member.pos, member.getStart()).includes("@internal");
}

function hasDefault({ parameters }: Signature): boolean {
  return parameters.some((parameter) => parameter.optional);
}

/** A default before a required parameter leaves no question mark behind. */
function hasHiddenDefault(constructor: ts.ConstructorDeclaration): boolean {
  const parameters = [...constructor.parameters];
  const lastRequired = parameters.findLastIndex(
    ({ initializer, questionToken, dotDotDotToken }) =>
      !initializer && !questionToken && !dotDotDotToken,
  );
  return parameters.some(({ initializer }, index) => initializer && index < lastRequired);
}
