// The types of generated fields, parameters and results, for a printer that shows them.
import type { BindingOf } from "../../graph/binding.js";
import type { GraphNode } from "../../graph/graph.js";
import type { DeclaredKey, Key } from "../../model/keys/key.js";

export type Type =
  | { readonly kind: "key"; readonly key: Key; readonly isNullable?: boolean }
  /** A type that is known only by the place where it is written. */
  | { readonly kind: "written"; readonly origin: TypeOrigin }
  | { readonly kind: "generated"; readonly className: string }
  /** `Promise<T>`, `Iterable<T>`, `[T]` and `{ value: T }`. */
  | { readonly kind: "promise" | "iterable" | "box" | "cell"; readonly of: Type }
  /** An array with an element for each field that has a `slot`. */
  | { readonly kind: "slots" }
  /** The runtime's `ComponentLifetime` and `Child`, the list that `once` keeps, and a `WeakSet<object>`. */
  | { readonly kind: "lifetime" | "child" | "making" | "object-set" }
  /** That of a generic method, and a function that disposes one. */
  | { readonly kind: "type-parameter" | "disposer" }
  /** Any object, seen as one that may have a disposer, or `undefined`. */
  | { readonly kind: "maybe-disposable" }
  | { readonly kind: "boolean" | "void" | "unknown" | "unknown-array" };

/** A place in the user's code that has the type. */
export type TypeOrigin =
  | { readonly kind: "constructor-parameter"; readonly owner: DeclaredKey; readonly index: number }
  /** A property's type or a method's result, in a component's interface. */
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

/** The type of what a binding gives, once it has been awaited. */
export function valueType({ binding, awaited }: GraphNode): Type {
  const { key, nullable, kind } = binding;
  const type: Type = { kind: "key", key, isNullable: nullable };
  if ("contribution" in binding && binding.contribution?.kind === "elements") {
    return { kind: "iterable", of: type };
  }
  return kind === "members" && !awaited ? { kind: "void" } : type;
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
