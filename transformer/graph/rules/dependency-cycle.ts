import { apiType, code, repair, typeOf, valueOf } from "../../diagnostics/repair.js";
import { type Catalog, instanceOf } from "../../model/catalog.js";
import { boundTypesOf } from "../bound-types.js";
import { type Edge, type GraphNode, isNode } from "../graph.js";
import { directEdges } from "../order.js";
import { edgesTo, stepOf } from "../problems.js";
import { labelOf, requestText, wantedText } from "../wording.js";
import { askFor, type Fix, isWritten } from "./fix.js";
import type { RuleContext } from "./rule.js";

const mostNamed = 8;

export function checkCycles({ catalog, groups, nodes, problems }: RuleContext): void {
  const cyclic = groups.filter(
    (group) => group.length > 1 || directEdges(group[0]).some(({ target }) => target === group[0]),
  );
  const groupOf = new Map(cyclic.flatMap((group) => group.map((node) => [node, group] as const)));
  const reported = new Set<unknown>();
  for (const start of nodes) {
    const group = groupOf.get(start);
    if (!group || reported.has(group)) continue;
    reported.add(group);
    const cycle = shortestCycle(start, new Set(group));
    const written = cycle.filter(isWritten);
    const wrapping = written.findLast((edge) => asksForOwnType(catalog, edge));
    // A provider uses its parameters at once, where a class can keep a Lazy for later.
    const closing = wrapping ?? written.findLast(isOfClass) ?? written.at(-1) ?? cycle.at(-1)!;
    const labels = cycle.map(({ target }) => labelOf(target!));
    const named =
      labels.length > mostNamed
        ? [...labels.slice(0, mostNamed - 1), "...", labels.at(-1)]
        : labels;
    problems.add({
      name: "dependency-cycle",
      location: closing.request.location,
      edge: closing,
      identity: cycle
        .map(({ request: { location } }) => `${location.file}:${location.start}`)
        .sort()
        .join(),
      path: [...edgesTo(start.reachedBy), ...cycle].map(stepOf),
      headline: `${labelOf(start)} needs itself, so it can never be made: ${[labelOf(start), ...named].join(" -> ")}.`,
      ...(wrapping ? fixForWrapper(catalog, wrapping) : fixForCycle(catalog, closing)),
    });
  }
}

function isOfClass({ from }: Edge): boolean {
  return isNode(from) && "instance" in from.binding;
}

/**
 * Whether a provider or class takes the type that it supplies, to wrap or set up another object.
 * A `Lazy` would only hand it its own result.
 */
function asksForOwnType(catalog: Catalog, { from, key, target }: Edge): boolean {
  if (!isNode(from) || !target) return false;
  const isProvider = from.binding.kind === "provider";
  if (target === from) return isProvider || key !== from.binding.key;

  // In `store(logged: Logged): Store`, it is Logged that wraps a Store.
  const takesIt =
    target.binding.kind === "provider" && target.edges.some((one) => one.target === from);
  if (!takesIt || isProvider) return false;
  const instance = instanceOf(catalog, from.binding.key);
  return instance !== undefined && boundTypesOf(catalog, instance).keys.includes(key);
}

function fixForWrapper(catalog: Catalog, edge: Edge): Fix {
  const { from, key, request } = edge;
  const [label, text] = [labelOf(from), wantedText(edge)];
  const inner = from.owner.chain
    .flatMap(({ table }) => table.exactly(key))
    .flatMap((one) => (one.kind === "alias" && !one.contribution ? [one] : []))
    .find(({ target }) => isNode(from) && target !== from.binding.key);
  if (inner) {
    return {
      fix: `Ask for ${inner.label} here. ${label} is what binds ${text}, so it has to name the class that it wraps.`,
      repairs: [askFor(catalog, edge, { ...inner, key: inner.target }, "unchanged")],
    };
  }

  const instance = instanceOf(catalog, key);
  if (!instance || instance.model.isAbstract || isOfClass(edge)) {
    const type = key.kind === "named" ? catalog.source.typeText(key.of) : text;
    return {
      fix: `${label} is what binds ${text}, so the one that it wraps needs another type. Ask here for its class, or bind it as Named<"inner", ${type}> and ask for that.`,
    };
  }
  const { model } = instance;
  const { name } = model.declaration;
  const isPlain =
    instance.key.args.length === 0 &&
    model.injected.length + model.bases().length === 0 &&
    model.constructors().every(({ parameters }) => parameters.length === 0) &&
    edge.wrappers.length === 0;
  const value = code`new ${valueOf(model.declaration)}()`;
  const construct = repair(`Construct the ${name} in ${label}`, {
    kind: "make-local",
    at: request.location,
    value,
  });
  return {
    fix: `${label} replaces the constructor of ${name}. Call new ${name}(...) in it, and take that constructor's parameters in place of ${request.name}.`,
    repairs: isPlain ? [construct] : [],
  };
}

function fixForCycle(catalog: Catalog, closing: Edge): Fix {
  if (!isWritten(closing)) {
    return { fix: "Give one of these entries a class or a function as its source." };
  }
  const { key, location } = closing.request;
  const lazy = `Lazy<${requestText(catalog, closing.request)}>`;
  const to = code`${apiType("Lazy")}<${typeOf(key, location)}>`;
  const when = isOfClass(closing)
    ? "in a method, not in the constructor"
    : "only after the provider has returned";
  const change = { kind: "retype", at: location, from: key, to, uses: "called" } as const;
  return {
    fix: `Ask for ${lazy} here, which is a function that gives the object, and call it ${when}. Or move what these share into a class of its own.`,
    repairs: closing.optional ? [] : [repair(`Ask for ${lazy}`, change)],
  };
}

function shortestCycle(start: GraphNode, group: ReadonlySet<GraphNode>): Edge[] {
  const arrivals = new Map<GraphNode, Edge>();
  const queue = [start];
  for (const node of queue) {
    for (const edge of directEdges(node)) {
      if (group.has(edge.target!) && !arrivals.has(edge.target!)) {
        arrivals.set(edge.target!, edge);
        queue.push(edge.target!);
      }
    }
  }
  const cycle = [arrivals.get(start)!];
  while (cycle.at(-1)!.from !== start) cycle.push(arrivals.get(cycle.at(-1)!.from as GraphNode)!);
  return cycle.reverse();
}
