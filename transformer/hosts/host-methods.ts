import type { CallSignature, Type } from "../compiler/compiler.js";
import { type ClassNode, spanOf } from "../compiler/syntax.js";
import { closest } from "../diagnostics/spelling.js";
import type { HookedMethod } from "../model/host.js";
import { isKnown, unionMembers } from "../model/keys/key.js";
import { isMethod } from "../read/interfaces.js";
import type { Reader } from "../read/reader.js";
import { isOptional, isRest } from "../read/signatures.js";
import { belongsToQuillon } from "../read/value.js";

/** The callbacks that a browser calls on a custom element, which `HTMLElement` does not declare, and what it passes. */
const elementCallbacks = new Map<string, readonly ("string" | "boolean" | "object")[]>([
  ["connectedCallback", []],
  ["disconnectedCallback", []],
  ["connectedMoveCallback", []],
  ["adoptedCallback", ["object", "object"]],
  ["attributeChangedCallback", ["string", "string", "string", "string"]],
  ["formAssociatedCallback", ["object"]],
  ["formDisabledCallback", ["boolean"]],
  ["formResetCallback", []],
  ["formStateRestoreCallback", ["object", "string"]],
]);

export interface HostMethod extends Pick<
  HookedMethod,
  "method" | "awaits" | "arity" | "innermost"
> {
  readonly overloads: readonly CallSignature[];
  /** For a custom-element callback that no class declares. */
  readonly standardParameters?: readonly string[];
}

export interface Unhookable {
  /** Completes "... , which". */
  readonly reason: string;
  readonly fix: string;
}

/** Looks up a method that a host is to override. */
export function findHostMethod(
  reader: Reader,
  host: ClassNode,
  method: string,
): HostMethod | Unhookable {
  const { compiler, syntax, classes, types } = reader;
  const hostName = classes.at(host).declaration.name;
  const hostType = compiler.typeAt(host);
  const hasBase = syntax.heritage(host, "ExtendsKeyword").length > 0;
  if (method === "constructor") {
    return {
      reason: "is a constructor, and cannot be hooked",
      fix: "Hook the first method that the framework calls.",
    };
  }
  const property = compiler.property(hostType, method);
  if (!property) {
    const standardParameters = elementCallbacks.get(method);
    if (standardParameters) {
      return {
        method,
        awaits: "never",
        innermost: hasBase ? "optional-super" : "nothing",
        overloads: [],
        standardParameters,
      };
    }
    const guess = closest(method, [
      ...compiler
        .properties(hostType)
        .filter((one) => isMethod(reader, one))
        .map((one) => one.name),
      ...elementCallbacks.keys(),
    ]);
    return {
      reason: `is no method of ${hostName}`,
      fix: guess
        ? `Did you mean "${guess}"?`
        : `Name a method of ${hostName} or of its base class.`,
    };
  }

  const nodes = property.declarations;
  if (!isMethod(reader, property) || nodes.some((node) => syntax.is(node, "PropertyDeclaration"))) {
    return {
      reason: `is a property of ${hostName}, and only a method can be overridden`,
      fix: `Declare ${method} as a method.`,
    };
  }
  if (nodes.some((node) => syntax.has(node, "Private") && node.parent !== host)) {
    return {
      reason: `is private to a base class of ${hostName}`,
      fix: `Make ${method} protected.`,
    };
  }
  if (nodes.some((node) => syntax.has(node, "Abstract"))) {
    return {
      reason: `is abstract in ${hostName}, so a subclass would replace the hook`,
      fix: `Give ${method} a body, or move the listener to the class that has one.`,
    };
  }

  const own = [...host.members]
    .filter((member) => syntax.is(member, "MethodDeclaration"))
    .filter((member) => syntax.nameOf(member) === method && !syntax.has(member, "Static"));
  // Typings declare methods that a subclass is only expected to add, such as a stream's `_flush`, and understate arguments.
  const isCertain =
    !property.optional &&
    nodes.some((node) => syntax.is(node, "MethodDeclaration") && node.body !== undefined);
  const isDecorated = own
    .flatMap((member) => [member, ...member.parameters])
    .some((node) =>
      syntax
        .decorators(node)
        .some(({ expression }) => !belongsToQuillon(reader.values.of(expression))),
    );
  if (isDecorated && !host.name) {
    return { reason: "has a decorator, in a class with no name", fix: "Name the class." };
  }
  const innermost = own.some((member) => member.body)
    ? { own: own.map((member) => spanOf(member.name)), isDecorated }
    : isCertain
      ? "super"
      : "optional-super";
  const overloads = compiler.signatures(compiler.nonNullable(property.type()), "call");
  // A type that adds to a promise, as a query builder does, would lose what it adds if it were awaited.
  const promises = overloads
    .flatMap((overload) => unionMembers(types.of(overload.result())))
    .map(
      (key) =>
        isKnown(key, "Promise") ||
        (key.kind === "declared" && key.declaration.name === "PromiseLike" && "like"),
    );
  const awaits =
    promises.every((promise) => promise === true) && promises.length > 0
      ? "always"
      : promises.some(Boolean)
        ? "sometimes"
        : "never";
  // An override of the host's own may declare fewer parameters than the framework passes, and read `arguments`.
  const isFixed =
    isCertain && own.length === 0 && overloads.length === 1 && !elementCallbacks.has(method);
  const arity =
    isFixed &&
    overloads[0].parameters.every(
      ({ declaration }) =>
        declaration && !isOptional(reader, declaration) && !isRest(reader, declaration),
    )
      ? overloads[0].parameters.length
      : undefined;
  return { method, awaits, arity, innermost, overloads };
}

/** The types that a signature takes, with a rest parameter spread. A missing type accepts anything. */
export function parameterTypes(
  reader: Reader,
  { parameters }: CallSignature,
): { fixed: readonly Type[]; rest?: { type?: Type } } {
  const types = parameters.map(({ type }) => type);
  if (!isRest(reader, parameters.at(-1)?.declaration)) return { fixed: types };
  const shape = reader.compiler.shapeOf(types.pop()!);
  if (shape.kind !== "tuple") {
    return { fixed: types, rest: { type: shape.kind === "declared" ? shape.args[0] : undefined } };
  }
  const restAt = shape.kinds.indexOf("rest");
  return restAt < 0
    ? { fixed: [...types, ...shape.elements] }
    : { fixed: [...types, ...shape.elements.slice(0, restAt)], rest: {} };
}
