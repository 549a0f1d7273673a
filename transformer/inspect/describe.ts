import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Binding } from "../graph/binding.js";
import {
  type Component,
  type Edge,
  type EntryPointNode,
  type GraphError,
  type GraphNode,
  isDeferred,
} from "../graph/graph.js";
import { directEdges } from "../graph/order.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import {
  type BindingKind,
  type BindingRecord,
  type ComponentRecord,
  documentVersion,
  type ErrorRecord,
  type GraphDocument,
  type Place,
  type RequestRecord,
} from "./document.js";
import { fingerprint, reachedFrom, receiversOf, type Selection, shown } from "./selection.js";

export function kindOf(binding: Binding): BindingKind {
  switch (binding.kind) {
    case "self":
      return "component";
    case "listed":
      return "class";
    case "provider":
      return binding.callee.kind === "function" ? "function" : "provider";
    case "class":
    case "factory":
    case "function-factory":
    case "injector":
    case "members":
    case "module":
    case "alias":
    case "bind":
    case "collection":
    case "input":
    case "dependency":
    case "subcomponent":
      return binding.kind;
  }
}

/** Graphs as plain data. `errors` may hold some that are no graph's own. Paths are relative to `directory`. */
export function describe(
  selections: readonly Selection[],
  errors: readonly Diagnostic[],
  directory: string,
): GraphDocument {
  const trees = selections.map(({ graph, chosen }) => {
    const entries = chosen.flatMap((component) => component.entries);
    const holders = new Set(chosen.flatMap(({ chain }) => chain));
    return {
      graph,
      entries,
      nodes: reachedFrom(entries),
      components: graph.components.filter((component) => holders.has(component)),
    };
  });
  const [components, entries, nodes] = [
    trees.flatMap((tree) => tree.components),
    trees.flatMap((tree) => tree.entries),
    trees.flatMap((tree) => tree.nodes),
  ];
  const edges = [...entries, ...nodes].flatMap((from) => from.edges);
  const writer = new RecordWriter(directory, { c: components, e: entries, b: nodes, r: edges });

  const faults = new Map<string, { error: Diagnostic; at: Set<Part> }>();
  for (const tree of trees) {
    for (const error of tree.graph.errors) {
      const { at } = getOrAdd(faults, error.identity, () => ({ error, at: new Set<Part>() }));
      for (const part of partsAtFault(error, tree)) at.add(part);
    }
  }
  const inTrees = new Set(trees.flatMap(({ graph }) => graph.errors.map(fingerprint)));
  const others = errors.filter((error) => !inTrees.has(fingerprint(error)));
  const receivers = nodes.flatMap((node) =>
    receiversOf(node).map((receiver) => ({ node, receiver })),
  );

  return {
    version: documentVersion,
    components: trees.flatMap((tree) =>
      tree.components.map((component) => writer.component(component, tree.graph.broken)),
    ),
    entryPoints: entries.map((entry) => ({
      id: writer.id(entry)!,
      component: writer.id(entry.owner)!,
      name: entry.label,
      kind: entry.kind,
      location: writer.place(entry.point.location),
    })),
    bindings: nodes.map((node) => writer.binding(node)),
    requests: [
      ...edges.map((edge) => writer.request(edge)),
      ...receivers.map(({ node, receiver }, index) =>
        writer.receiver(`r${edges.length + index}`, node, receiver),
      ),
    ],
    errors: [
      ...[...faults.values()].map(({ error, at }) => writer.error(error, at)),
      ...others.map((error) => writer.error(error, declaredAt(error, { components, nodes }))),
    ],
  };
}

type Part = Component | EntryPointNode | GraphNode | Edge;
type Declared = { readonly components: readonly Component[]; readonly nodes: readonly GraphNode[] };

function partsAtFault(error: GraphError, tree: Declared): Part[] {
  const edges = error.name === "dependency-cycle" ? wholeCycle(error) : error.edges;
  const asShown = edges.map((edge) =>
    "binding" in edge.from ? shown(edge.from).edges[edge.from.edges.indexOf(edge)] : edge,
  );
  return [...asShown, ...declaredAt(error, tree)];
}

/** The error holds only the request that closes the cycle; its path has the places of the others. */
function wholeCycle({ edges, path: steps = [] }: GraphError): Edge[] {
  const onPath = new Set(steps.map(({ location }) => location));
  const cycle = new Set(edges);
  for (const { target } of cycle) {
    for (const next of directEdges(target!)) if (onPath.has(next.request.location)) cycle.add(next);
  }
  return [...cycle];
}

/** The bindings and components that an error points at. Other errors' notes are hints, not faults. */
function declaredAt(
  { name, location, notes = [] }: Diagnostic,
  { components, nodes }: Declared,
): Part[] {
  const places = [
    location,
    ...(name.startsWith("duplicate-") ? notes.map((note) => note.location) : []),
  ];
  const isNamed = ({ file, start }: Location): boolean =>
    places.some((place) => place?.start === start && place.file === file);
  return [
    ...nodes.filter(({ binding }) => isNamed(binding.location)),
    ...components.filter(({ model, attachedAt }) =>
      [model.declaration.location, attachedAt, ...model.inputs.map((input) => input.location)].some(
        isNamed,
      ),
    ),
  ];
}

class RecordWriter {
  private readonly ids = new Map<Part, string>();
  private readonly files = new Map<string, string>();

  constructor(
    private readonly directory: string,
    partsByPrefix: Record<string, readonly Part[]>,
  ) {
    for (const [prefix, parts] of Object.entries(partsByPrefix)) {
      parts.forEach((part, index) => this.ids.set(part, `${prefix}${index}`));
    }
  }

  id(part: Part | undefined): string | null {
    return (part && this.ids.get(part)) ?? null;
  }

  place({ file, line, column }: Location): Place {
    return {
      file: getOrAdd(this.files, file, () =>
        path.relative(this.directory, file).replaceAll("\\", "/"),
      ),
      line,
      column,
    };
  }

  component(component: Component, broken: boolean): ComponentRecord {
    const { name, model, scope, parent } = component;
    const basedOn = model.basedOn?.declaration.name ?? null;
    return {
      id: this.id(component)!,
      name,
      kind: model.kind,
      scope: scope?.name ?? null,
      parent: this.id(parent),
      basedOn,
      lazy: model.isLazy === true,
      broken,
      location: this.place(model.declaration.location),
    };
  }

  binding(node: GraphNode): BindingRecord {
    const { binding, owner, awaited, eager } = node;
    return {
      id: this.id(node)!,
      component: this.id(owner)!,
      type: keyText(binding.key),
      name: binding.label,
      kind: kindOf(binding),
      scope: binding.scope?.name ?? null,
      asynchronous: awaited,
      eager,
      creates: binding.kind === "subcomponent" ? this.id(binding.child) : null,
      location: this.place(binding.location),
    };
  }

  request(edge: Edge): RequestRecord {
    const { from, target, request, wrappers, optional } = edge;
    return {
      id: this.id(edge)!,
      from: this.id(from)!,
      to: this.id(target && shown(target)),
      name: request.name,
      type: keyText(edge.key),
      wrappers,
      optional,
      lazy: isDeferred(edge),
      asynchronous: wrappers.includes("promise") || (target?.awaited ?? false),
      location: this.place(request.location),
    };
  }

  receiver(id: string, node: GraphNode, module: GraphNode): RequestRecord {
    const ends = { id, from: this.id(node)!, to: this.id(shown(module)) };
    return {
      ...ends,
      name: "this",
      type: module.binding.label,
      wrappers: [],
      optional: false,
      lazy: false,
      asynchronous: false,
      location: this.place(node.binding.location),
    };
  }

  error(
    { name, headline, fix, location, notes = [] }: Diagnostic,
    at: Iterable<Part>,
  ): ErrorRecord {
    const placeOf = (known: Location | undefined): Place | null =>
      known ? this.place(known) : null;
    return {
      name,
      message: headline,
      fix,
      location: placeOf(location),
      notes: notes.map((note) => ({ message: note.text, location: placeOf(note.location) })),
      at: [...new Set([...at].flatMap((part) => this.id(part) ?? []))],
    };
  }
}
