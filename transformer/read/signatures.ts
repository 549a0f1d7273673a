import type ts from "typescript";
import type { CallSignature, Type } from "../compiler/compiler.js";
import { locate, type Node } from "../compiler/syntax.js";
import type { Request, Signature } from "../model/class.js";
import type { Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { propertiesToFill } from "./object-parameters.js";
import type { Reader } from "./reader.js";

/** The signature of a constructor, method or setter as it is declared. A field counts as a setter. */
export function readDeclaredSignature(reader: Reader, node: Node): Signature {
  const { syntax, keys } = reader;
  if (syntax.is(node, "PropertyDeclaration")) {
    return { parameters: [readRequest(reader, node)], rest: false, result: keys.primitive("void") };
  }
  const declared = node as ts.SignatureDeclaration;
  const parameters = [...declared.parameters].filter(
    (parameter) => syntax.nameOf(parameter) !== "this",
  );
  return {
    parameters: parameters.map((parameter) => readRequest(reader, parameter)),
    rest: isRest(reader, parameters.at(-1)),
    result: readResult(reader, node),
  };
}

function readResult({ compiler, syntax, keys, types }: Reader, node: Node): Key {
  if (!syntax.is(node, "MethodDeclaration")) return keys.primitive("void");
  return node.type ? types.ofNode(node.type) : types.of(compiler.signatureAt(node).result());
}

/** A signature that the checker has instantiated. */
export function readCallSignature(
  reader: Reader,
  signature: CallSignature,
  fallback: Location,
  keyOf = reader.types.of.bind(reader.types),
): Signature {
  const parameters = signature.parameters.map(({ name, declaration, type }) => ({
    key: keyOf(type),
    optional: declaration !== undefined && isOptional(reader, declaration),
    name,
    location: declaration ? locate(declaration) : fallback,
    properties: propertiesToFill(reader, declaration, type),
    labels: isRest(reader, declaration) ? labelsOf(reader, type) : undefined,
  }));
  return {
    parameters,
    rest: isRest(reader, signature.parameters.at(-1)?.declaration),
    result: keyOf(signature.result()),
  };
}

export function isOptional({ syntax }: Reader, node: Node): boolean {
  const hasDefault = (node as ts.ParameterDeclaration).initializer !== undefined;
  return hasDefault || syntax.hasQuestionMark(node) || syntax.isOptionalInJsDoc(node);
}

export function isRest({ syntax }: Reader, node: Node | undefined): boolean {
  return syntax.is(node, "Parameter") && node.dotDotDotToken !== undefined;
}

function readRequest(
  reader: Reader,
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
): Request {
  // TypeScript 7 gives no type for the annotation `T=`, though it does for its parameter.
  const key: Key =
    node.type && !reader.syntax.is(node.type, "JSDocOptionalType")
      ? reader.types.ofNode(node.type)
      : reader.types.of(reader.compiler.typeAt(node));
  return {
    key,
    optional: isOptional(reader, node),
    name: reader.syntax.nameOf(node) ?? "options",
    location: locate(node),
    properties: propertiesToFill(reader, node),
    labels: isRest(reader, node) ? labelsOf(reader, reader.compiler.typeAt(node)) : undefined,
  };
}

function labelsOf({ compiler }: Reader, type: Type): Request["labels"] {
  return compiler.shapeOf(type).kind === "tuple" ? compiler.labelsOf(type) : undefined;
}
