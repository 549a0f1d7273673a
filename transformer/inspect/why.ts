import { renderLocation } from "../diagnostics/render.js";
import { type Binding, type ExplicitBinding, isExplicit, owningScope } from "../graph/binding.js";
import { chunksOf, hasLazyChunks } from "../graph/chunks.js";
import {
  type Component,
  type Edge,
  edgesOf,
  type Graph,
  type GraphNode,
  isNode,
} from "../graph/graph.js";
import { isKey, lookUp } from "../graph/makers.js";
import { stepOf } from "../graph/problems.js";
import { labelOf } from "../graph/wording.js";
import type { Scope } from "../model/class.js";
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
      .flatMap(({ table }) => [...table.all, ...table.functions.values()])
      .filter(
        ({ key, origin, kind }) =>
          keys.has(key) && !reached.has(origin) && (kind !== "self" || requests.size === 0),
      );
    // A factory reaches its function, and a `bind` before that, with no node of theirs.
    const isUsedByFactory = (binding: ExplicitBinding): boolean =>
      graph.used.has(binding.origin) &&
      [...requests.keys()].some((node) => node?.binding.kind === "function-factory");
    const idle = new Map(
      installed.filter((one) => !isUsedByFactory(one)).map((binding) => [binding.origin, binding]),
    );
    return [
      ...[...requests].map(([node, arriving]) =>
        node ? this.bound(graph, node, arriving) : this.unbound(graph, arriving),
      ),
      ...[...idle.values()].map((binding) => this.idle(graph, binding)),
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

  /** A binding that is installed, and that no request leads to. */
  private idle(graph: Graph, binding: ExplicitBinding): string {
    return section(`${keyText(binding.key)}, in ${chainText(binding.home)}`, [
      ["Bound by", [this.at(binding.label, binding.location)]],
      ["Scope", [declaredScope(binding)?.name ?? "none"]],
      ["Paths", [whyIdle(graph, binding)]],
    ]);
  }

  private bound(graph: Graph, node: GraphNode, requests: readonly Edge[]): string {
    const { binding, owner, disposal } = node;
    if (owningScope(binding)) this.cached.push(node);
    const listings = requests
      .flatMap((edge) => edge.binding ?? [])
      .filter(({ kind }) => kind === "alias" || kind === "listed" || kind === "bind");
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
    const describesItself = binding.kind === "input" || binding.kind === "self";
    const maker = describesItself
      ? binding.label
      : `${binding.label}, ${kindTexts[kindOf(binding)]}`;
    const places = listings.map(({ location }) => renderLocation(location, this.directory));
    const waiter = node.eager ? `once, by ${owner.name}.create()` : "by whatever needs it";
    const disposer = disposal?.disposer;
    return section(`${keyText(key ?? binding.key)}, in ${chainText(owner)}`, [
      ["Bound by", [this.at(maker, binding.location)]],
      ["Listed at", [...new Set(places)]],
      ["Scope", [scopeText(binding)]],
      ["Cached by", [lifetimeOf(node)]],
      ["Awaited", node.awaited ? [waiter] : []],
      ["Loaded", loadingOf(graph, node)],
      ["Disposed by", disposer ? [this.at(disposer.label, disposer.location)] : []],
      ...this.uses(graph, [...requests, ...callers]),
    ]);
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
  return binding && isExplicit(binding) ? binding.origin : undefined;
}

function chainText({ chain }: Component): string {
  return chain.map(({ name }) => name).join(" > ");
}

/** The scope of a binding, or of the class or function that it leads to. */
function declaredScope(binding: ExplicitBinding): Scope | undefined {
  if (binding.kind === "alias") return binding.targetScope;
  if (binding.kind !== "bind" || binding.scope) return binding.scope;
  const { target, home } = binding;
  const source = target.kind === "function" ? target.provider : lookUp(home, target.key);
  return isKey(source) ? undefined : source.scope;
}

function whyIdle({ broken, root, used }: Graph, binding: ExplicitBinding): string {
  if (broken) return `none found, and ${root.name} has errors`;
  const isRepeat = binding.contribution && binding.kind !== "alias" && used.has(binding.origin);
  return isRepeat
    ? "none of its own: the collection already holds its object"
    : "none: no entry point reaches this binding";
}

function scopeText(binding: Binding): string {
  let own: Scope | undefined;
  if (binding.kind === "subcomponent") own = binding.child.scope;
  if (binding.kind === "self") own = binding.home.scope;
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

/** Says so if the binding's code comes only with a lazy subcomponent. */
function loadingOf(graph: Graph, node: GraphNode): string[] {
  const { binding } = node;
  if (binding.kind === "subcomponent" && binding.child.model.isLazy) {
    return ["on demand, at the first call of a factory"];
  }
  if (!hasLazyChunks(graph)) return [];
  const [entry, ...lazy] = chunksOf(graph);
  if (entry.reaches.has(node)) return [];
  const heads = lazy.filter(({ reaches }) => reaches.has(node)).map(({ head }) => head.name);
  return heads.length > 0 ? [`on demand, with ${[...new Set(heads)].join(" or ")}`] : [];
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
