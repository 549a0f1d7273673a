import { limits } from "../../model/limits.js";
import type { GraphNode } from "../graph.js";
import { directEdges } from "../order.js";
import type { RuleContext } from "./rule.js";

/** Each direct request is a call in the generated code, so a chain must fit the stack. */
export function checkChainLength({ groups, problems }: RuleContext): void {
  const lengths = new Map<GraphNode, number>();
  for (const node of groups.flat()) {
    let length = 1;
    for (const { target } of directEdges(node)) {
      length = Math.max(length, (lengths.get(target!) ?? 0) + 1);
    }
    lengths.set(node, length);
    if (length > limits.chainLength) {
      problems.exceed({
        location: node.binding.location,
        edge: node.reachedBy,
        headline: `${node.binding.label} starts a chain of more than ${limits.chainLength.toLocaleString("en")} direct requests, which could overflow the stack.`,
        fix: "Somewhere in the middle of the chain, ask for Lazy<T> in place of T, and call it from a method.",
      });
    }
  }
}
