import { keyText } from "../../model/key-text.js";
import { waitsFor } from "../asynchrony.js";
import { owningScope } from "../binding.js";
import { type Edge, edgesOf, type GraphNode, isNode, isPending } from "../graph.js";
import { edgesTo, labelOf, stepOf } from "../problems.js";
import type { RuleContext } from "./rule.js";

/** An entry point, provider, lazy or factory over an asynchronous binding must give a promise. */
export function checkAsyncRequired(context: RuleContext): void {
  for (const edge of edgesOf(context)) {
    const { from, wrappers, target } = edge;
    const passesItOn = wrappers.length === 0 && isNode(from);
    if (!target || !isPending(target) || passesItOn || wrappers.at(-1) === "promise") continue;
    const chain = chainToCause(target);
    const cause = chain.at(-1)?.target ?? target;
    const root = from.owner.chain[0];
    const canStartFirst = cause.owner === root && owningScope(cause.binding) && root.model.kind === "component";
    const wanted = keyText(edge.key);
    const promise = !isNode(from) && from.kind === "inject" ? "Promise<void>" : `Promise<${wanted}>`;
    context.problems.add({
      name: "async-required",
      location: edge.request.location,
      edge,
      subject: cause.binding,
      path: [...edgesTo(edge), ...chain].map(stepOf),
      headline: `${wanted} has to be awaited, and ${labelOf(from)} asks for it without a promise.`,
      notes: [{ text: `${cause.binding.label} makes ${keyText(cause.binding.key)} asynchronously`, location: cause.binding.location }],
      fix: `Write ${promise} in place of ${promise === "Promise<void>" ? "the result" : wanted} here${canStartFirst ? `, or declare ${root.name} with asyncComponent, whose create() waits for it once` : ""}.`,
    });
  }
}

function chainToCause(start: GraphNode): Edge[] {
  const arrivals = new Map<GraphNode, Edge | undefined>([[start, undefined]]);
  for (const node of arrivals.keys()) {
    if (node.binding.asynchronous) {
      const chain: Edge[] = [];
      for (let edge = arrivals.get(node); edge; edge = arrivals.get(edge.from as GraphNode)) chain.push(edge);
      return chain.reverse();
    }
    for (const edge of node.edges) if (waitsFor(edge) && !arrivals.has(edge.target!)) arrivals.set(edge.target!, edge);
  }
  return [];
}
