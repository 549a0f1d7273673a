import { renderLocation } from "../diagnostics/render.js";
import { type Binding, owningScope } from "../graph/binding.js";
import { type Edge, edgesOf, type Graph, type GraphNode, isNode } from "../graph/graph.js";
import { labelOf, stepOf } from "../graph/problems.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { addTo } from "../model/maps.js";
import { kindOf } from "./describe.js";
import { kindTexts } from "./document.js";
import { findPaths } from "./paths.js";
import { receiversOf, shown } from "./selection.js";
import { unwrapped } from "./subjects.js";

const mostPaths = 10;
const mostConsumers = 20;
/** A longer path shows only its two ends. */
const longestPath = 12;

type Row = readonly [label: string, lines: readonly string[]];

/** The answer to `quillon why`. Keys are compared by identity, so a type that two projects share is two of `keys`. */
export function explain(
  graphs: readonly Graph[],
  keys: ReadonlySet<Key>,
  directory: string,
): string {
  const explainer = new Explainer(keys, directory);
  const sections = graphs.flatMap((graph) => explainer.sections(graph));
  return [...sections, ...explainer.copies()].join("\n\n");
}

class Explainer {
  private readonly cached: GraphNode[] = [];

  constructor(
    private readonly keys: ReadonlySet<Key>,
    private readonly directory: string,
  ) {}

  sections(graph: Graph): string[] {
    const { keys } = this;
    const edges = edgesOf(graph);
    const asked = new Set(
      edges.filter(({ key, request }) => keys.has(key) || keys.has(unwrapped(request.key))),
    );
    const requests = new Map<GraphNode | undefined, Edge[]>();
    for (const node of graph.nodes) if (keys.has(node.binding.key)) requests.set(shown(node), []);
    for (const { target } of asked) if (target) requests.set(shown(target), []);
    for (const edge of edges) {
      const target = edge.target && shown(edge.target);
      if (asked.has(edge) || (target && keys.has(target.binding.key))) {
        addTo(requests, target, edge);
      }
    }
    const reached = new Set(
      [...requests]
        .flatMap(([node, arriving]) => [node?.binding, ...arriving.map(({ binding }) => binding)])
        .map(originOf),
    );
    const installed = graph.components
      .flatMap(({ table }) => table.all)
      .filter(
        ({ key, origin, kind }) =>
          keys.has(key) && !reached.has(origin) && (kind !== "self" || requests.size === 0),
      );
    const idle = new Map(installed.map((binding) => [binding.origin, binding]));
    return [
      ...[...requests].map(([node, arriving]) =>
        node ? this.bound(graph, node, arriving) : this.unbound(graph, arriving),
      ),
      ...[...idle.values()].map((binding) =>
        section(
          `${keyText(binding.key)}, in ${binding.home.chain.map(({ name }) => name).join(" > ")}`,
          [
            ["Bound by", [this.at(binding.label, binding.location)]],
            [
              "Scope",
              [(binding.kind === "alias" ? binding.targetScope : binding.scope)?.name ?? "none"],
            ],
            [
              "Paths",
              [
                graph.broken
                  ? `none found, and ${graph.root.name} has errors`
                  : "none: no entry point reaches this binding",
              ],
            ],
          ],
        ),
      ),
    ];
  }

  /** Answers "why do I have two of these?". */
  copies(): string[] {
    const byBinding = new Map<string, string[]>();
    for (const { binding, owner } of this.cached) {
      addTo(byBinding, this.at(binding.label, binding.location), owner.name);
    }
    return [...byBinding]
      .filter(([, owners]) => owners.length > 1)
      .map(
        ([binding, owners]) =>
          `${owners.length} components each keep their own ${binding}: ${owners.join(", ")}.`,
      );
  }

  private bound(graph: Graph, node: GraphNode, requests: readonly Edge[]): string {
    const { binding, owner, disposal } = node;
    if (owningScope(binding)) this.cached.push(node);
    const listings = requests.flatMap((edge) =>
      edge.binding && ["alias", "listed"].includes(edge.binding.kind) ? [edge.binding] : [],
    );
    const [key] = [...requests.map((edge) => edge.key), binding.key].filter((one) =>
      this.keys.has(one),
    );
    // A module's instance is never asked for: its methods are.
    const callers =
      binding.kind === "module"
        ? graph.nodes
            .filter((one) => receiversOf(one).includes(node))
            .map(({ reachedBy }) => reachedBy)
        : [];
    return section(
      `${keyText(key ?? binding.key)}, in ${owner.chain.map(({ name }) => name).join(" > ")}`,
      [
        [
          "Bound by",
          [
            this.at(
              binding.kind === "input" || binding.kind === "self"
                ? binding.label
                : `${binding.label}, ${kindTexts[kindOf(binding)]}`,
              binding.location,
            ),
          ],
        ],
        [
          "Listed at",
          [...new Set(listings.map(({ location }) => renderLocation(location, this.directory)))],
        ],
        ["Scope", [scopeText(binding)]],
        ["Cached by", [lifetimeOf(node)]],
        [
          "Awaited",
          node.awaited
            ? [node.eager ? `once, by ${owner.name}.create()` : "by whatever needs it"]
            : [],
        ],
        [
          "Disposed by",
          disposal ? [this.at(disposal.disposer.label, disposal.disposer.location)] : [],
        ],
        ...this.uses(graph, [...requests, ...callers]),
      ],
    );
  }

  private unbound(graph: Graph, requests: readonly Edge[]): string {
    const faults = graph.errors.filter(({ edges }) =>
      edges.some((edge) => requests.includes(edge)),
    );
    const [{ key, binding }] = requests;
    const outcome =
      requests.every(({ optional }) => optional) && faults.length === 0
        ? ", so these optional requests get undefined"
        : "";
    return section(`${keyText(key)}, in ${graph.root.name}`, [
      [
        "Bound by",
        [
          binding
            ? this.at(`${binding.label}, whose scope is out of reach${outcome}`, binding.location)
            : `nothing in reach${outcome}`,
        ],
      ],
      ["Error", faults.map(({ name, headline }) => `${name}: ${headline}`)],
      ...this.uses(graph, requests),
    ]);
  }

  private uses(graph: Graph, requests: readonly Edge[]): Row[] {
    const consumers = [
      ...new Set(requests.map(stepOf).map(({ text, location }) => this.at(text, location!))),
    ];
    const { paths, complete } = findPaths(graph, requests, mostPaths);
    const unlisted = consumers.length - mostConsumers;
    return [
      [
        "Needed by",
        [
          ...consumers.slice(0, mostConsumers),
          ...(unlisted > 0 ? [`... and ${unlisted} more`] : []),
        ],
      ],
      [
        "Paths",
        [
          ...new Set(paths.map(pathText)),
          ...(complete ? [] : ["... and more; `quillon graph` shows them all"]),
        ],
      ],
    ];
  }

  private at(text: string, location: Location): string {
    return `${text} (${renderLocation(location, this.directory)})`;
  }
}

function originOf(binding: Binding | undefined): object | undefined {
  return binding && "origin" in binding ? binding.origin : undefined;
}

function scopeText(binding: Binding): string {
  const own =
    binding.kind === "subcomponent"
      ? binding.child.scope
      : binding.kind === "self"
        ? binding.home.scope
        : undefined;
  return own ? `it keeps the objects of ${own.name}` : (binding.scope?.name ?? "none");
}

function lifetimeOf({ binding, owner: { name } }: GraphNode): string {
  if (owningScope(binding) || binding.kind === "module") {
    return `${name}: one object for each instance of ${name}`;
  }
  if (binding.scope) return `${name}, and any other component that uses it`;
  if (binding.kind === "input" || binding.kind === "self") {
    return `${name}, which holds it from its creation`;
  }
  if (binding.kind === "dependency") {
    return `nothing in ${name}: it is read from the dependency each time`;
  }
  return binding.kind === "members"
    ? "nothing: it is made elsewhere"
    : "nothing: it is made anew wherever it is needed";
}

function pathText(edges: readonly Edge[]): string {
  const steps = edges.map(({ from, wrappers, target, key }) => {
    const marks = wrappers.filter((wrapper) => isNode(from) || wrapper !== "factory");
    return `${target?.binding.label ?? keyText(key)}${marks.length > 0 ? ` [${marks.join(", ")}]` : ""}`;
  });
  const kept = longestPath / 2;
  const shortened =
    steps.length > longestPath + 1
      ? [...steps.slice(0, kept), `(${steps.length - longestPath} more)`, ...steps.slice(-kept)]
      : steps;
  return [labelOf(edges[0].from), ...shortened].join(" -> ");
}

function section(heading: string, rows: readonly Row[]): string {
  return [
    heading,
    ...rows.flatMap(([label, lines]) =>
      lines.map((line, index) => `  ${(index === 0 ? label : "").padEnd(12)} ${line}`),
    ),
  ].join("\n");
}
