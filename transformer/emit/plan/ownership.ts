// Which bindings a component disposes, and which of those may give someone else's object.
import { moduleOf } from "../../graph/binding.js";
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
  // What is awaited may stand for any object, and a given module may override the method.
  if (binding.asynchronous || binding.awaitsElements) return false;
  if (binding.callee.kind === "instance-method" && moduleOf(binding.callee)!.input) return false;
  return binding.body?.returnsNew?.(givesElements(node) ? "elements" : "object") ?? false;
}
