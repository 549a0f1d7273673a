// The arguments of one call, with the statements that start and await them.
import type { Argument, Edge, GraphNode } from "../../graph/graph.js";
import { concatenated } from "../../model/maps.js";
import type { Body } from "./body.js";
import { array, awaited, constant, isNothing, named } from "./build.js";
import type { Expression } from "./code.js";
import { awaitAll, boxFor, requestValue, waitWhileStarting } from "./requests.js";

/** Optional arguments at the end that nothing binds are left out, as are such properties. */
export function argumentValues(
  body: Body,
  node: GraphNode,
  args: readonly Argument[],
  passed: readonly Expression[] = [],
): Expression[] {
  const edges = concatenated(args, edgesIn);
  const requested = requestValues(body, node, edges);
  if (args.every((each) => each.kind === "request" && !each.edge.request.optional)) {
    return requested;
  }

  const values = new Map(edges.map((edge, index) => [edge, requested[index]]));
  const isLeftOut = (edge: Edge): boolean => edge.request.optional && isNothing(values.get(edge)!);
  const last = args.findLastIndex((each) => each.kind !== "request" || !isLeftOut(each.edge));

  return args.slice(0, last + 1).map((argument): Expression => {
    switch (argument.kind) {
      case "request":
        return values.get(argument.edge)!;
      case "passed":
        return passed[argument.index];
      case "object": {
        const properties = argument.properties
          .filter((edge) => !isLeftOut(edge))
          .map((edge) => ({ name: edge.request.name, value: values.get(edge)! }));
        return { kind: "object", properties, edges: argument.properties };
      }
    }
  });
}

function edgesIn(argument: Argument): readonly Edge[] {
  switch (argument.kind) {
    case "request":
      return [argument.edge];
    case "passed":
      return [];
    case "object":
      return argument.properties;
  }
}

/** The values of some of a node's requests. They start left to right, and are awaited together. */
export function requestValues(body: Body, node: GraphNode, edges: readonly Edge[]): Expression[] {
  const plainValues = (): Expression[] => edges.map((edge) => requestValue(body, edge));
  if (!node.awaited) return plainValues();

  const mayWait = (edge: Edge): boolean => edge.wrappers.length === 0;
  const wait = waitWhileStarting(body, edges.filter(mayWait));
  if (wait) {
    body.statements.push(wait);
    return plainValues();
  }
  const boxes = edges.map((edge) => (mayWait(edge) ? boxFor(body, edge) : undefined));
  if (!boxes.some(Boolean)) return plainValues();
  if (edges.length > 1) return awaitTogether(body, edges, boxes);
  const name = body.locals.fresh(edges[0].request.name);
  body.statements.push(constant([name], awaited(boxes[0]!)));
  return [named(name)];
}

function awaitTogether(
  body: Body,
  edges: readonly Edge[],
  boxes: readonly (Expression | undefined)[],
): Expression[] {
  const runs: Expression[] = [];
  const patterns: string[][] = [];
  const values = edges.map((edge, index) => {
    const box = boxes[index];
    if (!box) {
      const value = requestValue(body, edge);
      return isNothing(value) ? value : body.declare(edge.request.name, value);
    }
    // A later request may throw before anything awaits this one.
    runs.push(body.declare(`${edge.request.name} run`, body.outside.callRuntime("handled", [box])));
    const name = body.locals.fresh(edge.request.name);
    patterns.push([name]);
    return named(name);
  });
  body.statements.push(constant(patterns, awaitAll(array(runs))));
  return values;
}
