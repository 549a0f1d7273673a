// The types of generated fields, parameters and results, for a printer that shows them.
import type { BindingOf, Callee } from "../../graph/binding.js";
import type { GraphNode } from "../../graph/graph.js";
import type { ComponentModel, Input } from "../../model/component.js";
import type { Declaration, DeclaredKey, Key } from "../../model/keys/key.js";

export type Type =
  /** A user's type. Where it has no name that can be imported, `origin` leads to it. */
  | {
      readonly kind: "key";
      readonly key: Key;
      readonly isNullable?: boolean;
      readonly origin?: TypeOrigin;
    }
  /** A type that is known only by the place where it is written. */
  | { readonly kind: "written"; readonly origin: TypeOrigin }
  | { readonly kind: "generated"; readonly className: string }
  /** `Promise<T>`, `[T]` and `{ value: T }`. */
  | { readonly kind: "promise" | "box" | "cell"; readonly of: Type }
  /** An array with an element for each field that has a `slot`. */
  | { readonly kind: "slots" }
  /** The runtime's `Lifetime`, the list that `once` keeps, and a `WeakSet<object>`. */
  | { readonly kind: "lifetime" | "making" | "object-set" }
  | { readonly kind: "boolean" | "void" | "unknown" | "unknown-array" };

/** A place in the user's code that has the type, or a promise of it if the binding is asynchronous. */
export type TypeOrigin =
  | { readonly kind: "function-result"; readonly declaration: Declaration }
  | {
      readonly kind: "method-result";
      readonly owner: DeclaredKey;
      readonly name: string;
      readonly isStatic: boolean;
    }
  | { readonly kind: "constructor-parameter"; readonly owner: DeclaredKey; readonly index: number }
  | { readonly kind: "input"; readonly component: Declaration; readonly index: number }
  /** A property's type or a method's result, in a component's interface or in a dependency. */
  | { readonly kind: "member"; readonly owner: Key; readonly name: string }
  | {
      readonly kind: "member-parameter";
      readonly owner: Key;
      readonly name: string;
      /** Absent for all of them, as a tuple. */
      readonly index?: number;
    };

export function promiseOf(of: Type): Type {
  return { kind: "promise", of };
}

export function inputType(model: ComponentModel, input: Input): Type {
  return { kind: "key", key: input.key, origin: inputOrigin(model, input) };
}

/** The type of what a binding gives, once it has been awaited. */
export function valueType(node: GraphNode): Type {
  const { key, nullable, kind } = node.binding;
  const type: Type = { kind: "key", key, isNullable: nullable, origin: originOf(node) };
  return kind === "members" && !node.awaited ? { kind: "void" } : type;
}

/** The type of the parameter at `position`, which a factory's caller fills. */
export function passedType(
  binding: BindingOf<"factory" | "function-factory">,
  position: number,
): Type {
  if (binding.kind === "function-factory") {
    return { kind: "key", key: binding.signature.parameters[position].key };
  }
  const owner = binding.instance.key;
  return { kind: "written", origin: { kind: "constructor-parameter", owner, index: position } };
}

/** The type of the method that starts an asynchronous binding. */
export function runType(node: GraphNode): Type {
  return promiseOf({ kind: "box", of: valueType(node) });
}

function originOf({ binding }: GraphNode): TypeOrigin | undefined {
  if ("callee" in binding) return resultOrigin(binding.callee);
  if (binding.kind === "input") return inputOrigin(binding.home.model, binding.input);
  if (binding.kind === "dependency") {
    return { kind: "member", owner: binding.input.key, name: binding.member.name };
  }
  return undefined;
}

function inputOrigin(model: ComponentModel, input: Input): TypeOrigin {
  return { kind: "input", component: model.declaration, index: model.inputs.indexOf(input) };
}

function resultOrigin(callee: Callee): TypeOrigin {
  if (callee.kind === "function") {
    return { kind: "function-result", declaration: callee.declaration };
  }
  return {
    kind: "method-result",
    owner: callee.module.instance.key,
    name: callee.name,
    isStatic: callee.kind === "static-method",
  };
}
