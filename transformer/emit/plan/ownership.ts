// Which bindings a component disposes, and which of those may give someone else's object.
import type { BindingOf } from "../../graph/binding.js";
import { type GraphNode, isCached, isDisposable } from "../../graph/graph.js";

/** Whether its component disposes what the node makes. */
export function isDisposed(node: GraphNode): boolean {
  return isCached(node) && isDisposable(node.owner) && node.binding.kind !== "module";
}

export function givesElements({ binding }: GraphNode): boolean {
  return "contribution" in binding && binding.contribution?.kind === "elements";
}

/** Whether the node's component disposes its result, which may not be new. */
export function mayReturnUnowned(node: GraphNode): boolean {
  return isDisposed(node) && node.binding.kind !== "class" && !providesNew(node);
}

/** Whether the node is disposed, and its provider's source shows that all it gives is new. */
export function providesNew(node: GraphNode): boolean {
  const { binding } = node;
  if (binding.kind !== "provider" || !isDisposed(node)) return false;
  // What is awaited may stand for any object.
  if (binding.asynchronous || binding.awaitsElements || mayBeOverridden(binding)) return false;
  return binding.body?.returnsNew?.(givesElements(node) ? "elements" : "object") ?? false;
}

/** A subclass may override an inherited method with no decorator, and a given module may be of any subclass. */
function mayBeOverridden({ callee, body }: BindingOf<"provider">): boolean {
  if (callee.kind === "function") return false;
  const { instance, input } = callee.module;
  if (callee.kind === "instance-method" && input) return true;
  return !instance.model.providers.some((declared) => declared.body === body);
}
