import type ts from "typescript";
import type { CallSignature, Type } from "../compiler/compiler.js";
import { perTree } from "../compiler/per-tree.js";
import { locate } from "../compiler/locations.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { Request, Signature } from "../model/class.js";
import type { Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { mayBeFilled, propertiesToFill } from "./object-parameters.js";
import type { Reader } from "./reader.js";

/** The signature of a constructor, method or setter as it is declared. A field counts as a setter. */
export function readDeclaredSignature(reader: Reader, node: Node): Signature {
  const { syntax, keys } = reader;
  if (syntax.is(node, "PropertyDeclaration")) {
    const request = readRequest(reader, requestSyntaxOf(syntax, node));
    return { parameters: [request], rest: false, result: keys.primitive("void") };
  }
  const parameters = parametersOf(syntax, node as ts.SignatureDeclaration);
  return {
    parameters: parameters.map((parameter) => readRequest(reader, parameter)),
    rest: parameters.at(-1)?.isRest ?? false,
    result: readResult(reader, node),
  };
}

/** What the syntax says of a parameter or field. */
interface RequestSyntax {
  readonly node: Node;
  readonly annotation: Node | undefined;
  readonly name: string;
  readonly location: Location;
  readonly optional: boolean;
  readonly isRest: boolean;
  readonly mayBeFilled: boolean;
}

const parametersOf = perTree((syntax, { parameters }: ts.SignatureDeclaration) =>
  [...parameters]
    .map((node) => requestSyntaxOf(syntax, node))
    .filter(({ name }) => name !== "this"),
);

function requestSyntaxOf(
  syntax: Syntax,
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
): RequestSyntax {
  const { type } = node;
  return {
    node,
    // TypeScript 7 gives no type for the annotation `T=`, though it does for its parameter.
    annotation: syntax.is(type, "JSDocOptionalType") ? undefined : type,
    name: syntax.nameOf(node) ?? "options",
    location: locate(node),
    optional: isOptional({ syntax }, node),
    isRest: isRest({ syntax }, node),
    mayBeFilled: mayBeFilled(syntax, node),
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

export function isOptional({ syntax }: Pick<Reader, "syntax">, node: Node): boolean {
  const hasDefault = (node as ts.ParameterDeclaration).initializer !== undefined;
  return hasDefault || syntax.hasQuestionMark(node) || syntax.isOptionalInJsDoc(node);
}

export function isRest({ syntax }: Pick<Reader, "syntax">, node: Node | undefined): boolean {
  return syntax.is(node, "Parameter") && node.dotDotDotToken !== undefined;
}

function readRequest(reader: Reader, written: RequestSyntax): Request {
  const { compiler, types } = reader;
  const { node, annotation, optional, name, location } = written;
  return {
    key: annotation ? types.ofNode(annotation) : types.of(compiler.typeAt(node)),
    optional,
    name,
    location,
    properties: written.mayBeFilled ? propertiesToFill(reader, node) : undefined,
    labels: written.isRest ? labelsOf(reader, compiler.typeAt(node)) : undefined,
  };
}

function labelsOf({ compiler }: Reader, type: Type): Request["labels"] {
  return compiler.shapeOf(type).kind === "tuple" ? compiler.labelsOf(type) : undefined;
}
