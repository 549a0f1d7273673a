import type ts from "typescript";
import type { CallSignature } from "../compiler/compiler.js";
import { locate, spanOf } from "../compiler/locations.js";
import type { ClassNode, Node } from "../compiler/syntax.js";
import { type Change, type Repair, repair } from "../diagnostics/repair.js";
import { closest } from "../diagnostics/spelling.js";
import type { HookedMethod } from "../model/host.js";
import { isKnown, unionMembers } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { isMethod } from "../read/interfaces.js";
import type { Reader } from "../read/reader.js";
import { isOptional, isRest } from "../read/signatures.js";
import { belongsToQuillon } from "../read/value.js";
import { isPromiseOrPromiseLike } from "./hook-types.js";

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
  "method" | "awaits" | "arity" | "parameterNames" | "innermost"
> {
  readonly overloads: readonly CallSignature[];
  /** The `typeof` of each argument, for a custom-element callback that no class declares. */
  readonly callbackParameters?: readonly string[];
}

/** Why a method cannot be hooked, or why a hook does not fit it. */
export interface HookFault {
  /** Completes "... hooks the method, which". */
  readonly reason: string;
  readonly fix: string;
  readonly repairs?: readonly Repair[];
  /** The method that a misspelt name most likely means. */
  readonly guess?: string;
  /** The host has no member of that name. */
  readonly isMissingMethod?: boolean;
}

export function isHookFault(found: HostMethod | HookFault): found is HookFault {
  return "reason" in found;
}

/** `at` is where the method is named: a hook's decorator, or the value of `injectOn`. */
export function repairsOf(
  { guess, repairs }: HookFault,
  name: string,
  at: Location,
): readonly Repair[] {
  if (guess === undefined) return repairs ?? [];
  return [repair(`Change "${name}" to "${guess}"`, { kind: "respell", at, from: name, to: guess })];
}

/** Looks up a method that a host is to override. */
export function findHostMethod(
  reader: Reader,
  host: ClassNode,
  method: string,
): HostMethod | HookFault {
  const { compiler, syntax } = reader;
  if (method === "constructor") {
    return {
      reason: "is a constructor, and cannot be hooked",
      fix: "Hook the first method that the framework calls.",
    };
  }
  const property = compiler.property(compiler.typeAt(host), method);
  if (!property) {
    return elementCallback(reader, host, method) ?? missingMethod(reader, host, method);
  }

  const nodes = property.declarations;
  if (!isMethod(reader, property) || nodes.some((node) => syntax.is(node, "PropertyDeclaration"))) {
    return {
      reason: `is a property of ${nameOfHost(reader, host)}, and only a method can be overridden`,
      fix: `Declare ${method} as a method.`,
    };
  }
  const modifierFault = checkModifiers(reader, host, method, nodes);
  if (modifierFault) return modifierFault;

  const own = ownDeclarations(reader, host, method);
  const isDecorated = own.some((member) => hasForeignDecorator(reader, member));
  if (isDecorated && !host.name) {
    return { reason: "has a decorator, in a class with no name", fix: "Name the class." };
  }

  // Only a method whose body is in sight is sure to exist. Typings also declare methods that a
  // subclass is merely expected to add, such as a stream's `_flush`, and they understate arguments.
  const hasBody = nodes.some((node) => syntax.is(node, "MethodDeclaration") && node.body);
  const isSureToExist = hasBody && !property.optional;
  let innermost: HostMethod["innermost"] = isSureToExist ? "super" : "optional-super";
  if (own.some((member) => member.body)) {
    innermost = { own: own.map((member) => spanOf(member.name)), isDecorated };
  }

  // The host's own override may declare fewer parameters than it is passed, and read `arguments`.
  const declaresAllArguments = isSureToExist && own.length === 0 && !elementCallbacks.has(method);
  const overloads = compiler.signatures(compiler.nonNullable(property.type()), "call");
  const arity = declaresAllArguments ? fixedArity(reader, overloads) : undefined;
  const parameterNames = overloads[0]?.parameters.map(({ name }) => name);
  const awaits = awaitsOf(reader, overloads);
  return { method, awaits, arity, parameterNames, innermost, overloads };
}

function elementCallback(
  { syntax }: Reader,
  host: ClassNode,
  method: string,
): HostMethod | undefined {
  const callbackParameters = elementCallbacks.get(method);
  if (!callbackParameters) return undefined;
  const hasBase = syntax.heritage(host, "ExtendsKeyword").length > 0;
  const innermost = hasBase ? "optional-super" : "nothing";
  return { method, awaits: "never", innermost, overloads: [], callbackParameters };
}

function missingMethod(reader: Reader, host: ClassNode, method: string): HookFault {
  const { compiler } = reader;
  const hostName = nameOfHost(reader, host);
  const properties = compiler.properties(compiler.typeAt(host));
  const methods = properties.filter((property) => isMethod(reader, property));
  const guess = closest(method, [...methods.map(({ name }) => name), ...elementCallbacks.keys()]);
  return {
    reason: `is not a method of ${hostName}`,
    fix: guess ? `Did you mean "${guess}"?` : `Name a method of ${hostName} or of its base class.`,
    guess,
    isMissingMethod: true,
  };
}

function checkModifiers(
  reader: Reader,
  host: ClassNode,
  method: string,
  nodes: readonly Node[],
): HookFault | undefined {
  const { syntax } = reader;
  const hostName = nameOfHost(reader, host);
  if (nodes.some((node) => syntax.has(node, "Private") && node.parent !== host)) {
    const changes = nodes.map((node): Change => ({ kind: "make-protected", at: locate(node) }));
    const open = repair(`Make ${method} protected`, ...changes);
    return {
      reason: `is private to a base class of ${hostName}`,
      fix: `${open.title}.`,
      repairs: [open],
    };
  }
  if (nodes.some((node) => syntax.has(node, "Abstract"))) {
    return {
      reason: `is abstract in ${hostName}, so a subclass would replace the hook`,
      fix: `Give ${method} a body, or move the listener to the class that has one.`,
    };
  }
  return undefined;
}

/** The method's overloads and implementation in the host itself. */
function ownDeclarations(
  { syntax }: Reader,
  host: ClassNode,
  method: string,
): ts.MethodDeclaration[] {
  return [...host.members]
    .filter((member) => syntax.is(member, "MethodDeclaration"))
    .filter((member) => syntax.nameOf(member) === method && !syntax.has(member, "Static"));
}

/** Whether a method or one of its parameters has another library's decorator. */
function hasForeignDecorator({ syntax, values }: Reader, method: ts.MethodDeclaration): boolean {
  const decorators = [method, ...method.parameters].flatMap((node) => syntax.decorators(node));
  return decorators.some(({ expression }) => !belongsToQuillon(values.of(expression)));
}

/**
 * A subtype of a promise, such as a query builder, does not count as one. Awaiting it would lose
 * what it adds.
 */
function awaitsOf({ types }: Reader, overloads: readonly CallSignature[]): HostMethod["awaits"] {
  const results = overloads.flatMap((overload) => unionMembers(types.of(overload.result())));
  if (!results.some(isPromiseOrPromiseLike)) return "never";
  return results.every((key) => isKnown(key, "Promise")) ? "always" : "sometimes";
}

/** The number of arguments, where every call passes the same number. */
function fixedArity(reader: Reader, overloads: readonly CallSignature[]): number | undefined {
  if (overloads.length !== 1) return undefined;
  const [{ parameters }] = overloads;
  const allRequired = parameters.every(
    ({ declaration }) =>
      declaration && !isOptional(reader, declaration) && !isRest(reader, declaration),
  );
  return allRequired ? parameters.length : undefined;
}

function nameOfHost({ classes }: Reader, host: ClassNode): string {
  return classes.at(host).declaration.name;
}
