import type { Note } from "../../diagnostics/diagnostic.js";
import { type Change, code, repair, typeOf } from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import { waitsFor } from "../asynchrony.js";
import { owningScope } from "../binding.js";
import { type Component, type Edge, edgesOf, type GraphNode, isNode, isPending } from "../graph.js";
import { edgesTo, stepOf } from "../problems.js";
import { boundText, capitalizedLabel, labelOf, wantedText } from "../wording.js";
import { retypeRequest } from "./fix.js";
import type { RuleContext } from "./rule.js";

/** An entry point, provider, lazy or factory over an asynchronous binding must give a promise. */
export function checkAsyncRequired(context: RuleContext): void {
  for (const edge of edgesOf(context)) {
    const { from, wrappers, target } = edge;
    const passesItOn = wrappers.length === 0 && isNode(from);
    if (!target || !isPending(target) || passesItOn || wrappers.at(-1) === "promise") continue;
    const chain = chainToCause(target);
    const cause = chain.at(-1)?.target ?? target;
    const [root] = from.owner.chain;
    const injects = target.binding.kind === "injector" || (!isNode(from) && from.kind === "inject");
    const wanted = wantedText(target.binding.kind === "injector" ? chain[0] : edge);
    const rewrite = injects
      ? "Promise<void> in place of the result"
      : `Promise<${wanted}> in place of ${wanted}`;
    const promise = code`Promise<${typeOf(edge.key, edge.request.location)}>`;
    const change = injects
      ? awaitInjection(context.catalog, edge)
      : retypeRequest(edge, promise, "awaited");
    context.problems.add({
      name: "async-required",
      location: edge.request.location,
      edge,
      subject: cause.binding,
      path: [...edgesTo(edge), ...chain].map(stepOf),
      headline: `${wanted} has to be awaited, and ${labelOf(from)} asks for it without a promise.`,
      notes: [causeNote(context.catalog, cause)],
      fix: `Write ${rewrite} here${otherFix(cause, root)}.`,
      repairs: change ? [repair(`Write ${rewrite}`, change)] : [],
    });
  }
}

/** For an inject method that returns `void`. */
function awaitInjection({ keys }: Catalog, { from }: Edge): Change | undefined {
  if (isNode(from) || from.point.kind !== "method" || from.point.overloads.length > 1) {
    return undefined;
  }
  const at = from.point.location;
  return {
    kind: "retype",
    at,
    from: keys.primitive("void"),
    to: ["Promise<void>"],
    uses: "awaited",
  };
}

function causeNote(catalog: Catalog, { binding }: GraphNode): Note {
  const { label, location } = binding;
  if (binding.kind === "subcomponent") {
    return { text: `${label} is lazy, so its code has to be loaded first`, location };
  }
  const members = "members" in binding ? binding.members : [];
  const method = members.find(({ asynchronous }) => asynchronous);
  if (!method) {
    return {
      text: `${capitalizedLabel(catalog, binding)} gives ${boundText(catalog, binding)} as a promise`,
      location,
    };
  }
  return {
    text: `${label}.${method.name} is an @Inject method that returns a promise`,
    location: method.location,
  };
}

/** The other fix, where there need be nothing to wait for, or `create()` could do the waiting. */
function otherFix({ binding, owner }: GraphNode, root: Component): string {
  if (binding.kind === "subcomponent") return `, or remove lazy from ${binding.label}`;
  const isAsync = root.model.kind === "asyncComponent";
  if (owningScope(binding)) {
    return owner === root && !isAsync
      ? `, or declare ${root.name} with asyncComponent, whose create() waits for it once`
      : "";
  }
  const mayHaveScope = binding.kind === "provider" || binding.kind === "class";
  return isAsync && root.scope && mayHaveScope
    ? `, or give ${binding.label} the scope ${root.scope.name}, so that create() waits for it once`
    : "";
}

/** The shortest chain of requests to a binding that has a promise of its own. */
function chainToCause(start: GraphNode): Edge[] {
  const arrivals = new Map<GraphNode, Edge | undefined>([[start, undefined]]);
  for (const node of arrivals.keys()) {
    if (node.binding.asynchronous) {
      const chain: Edge[] = [];
      for (let edge = arrivals.get(node); edge; edge = arrivals.get(edge.from as GraphNode)) {
        chain.push(edge);
      }
      return chain.reverse();
    }
    for (const edge of node.edges) {
      if (waitsFor(edge) && !arrivals.has(edge.target!)) arrivals.set(edge.target!, edge);
    }
  }
  return [];
}
