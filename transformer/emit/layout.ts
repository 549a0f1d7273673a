import { outlastsStart, prerequisitesOf, startupNodes } from "../graph/asynchrony.js";
import {
  type Component,
  type Edge,
  type Entry,
  type Graph,
  type GraphNode,
  isCached,
  isDisposable,
  isNode,
  isPending,
} from "../graph/graph.js";
import type { Input } from "../model/component.js";
import { getOrAdd } from "../model/maps.js";
import type { FileScope } from "./file-scope.js";
import { camelCase, capitalize, Names, wordsOf } from "./names.js";

/** V8 turns an object with more than 1,020 properties into a hash table, so further caches go into an array. */
const mostFields = 900;

/** The members that every generated class may have. The runtime knows `$forget`, `$holds`, `$parent` and `$slots`. */
const fixedMembers = ["parent", "lifetime", "forget", "holds", "lend", "lent", "slots", "started"];

/** The names in one generated class. */
export class ClassLayout {
  readonly className: string;
  /** Cache fields, which start out `undefined`. */
  readonly fields: string[] = [];
  /** Those of them that hold an object that was made. */
  readonly valueFields: string[] = [];
  /** Module instances, which outlive disposal. */
  readonly moduleFields: string[] = [];
  slots = 0;
  private readonly names: Names;
  private readonly members = new Map<string, Map<unknown, string>>();

  constructor(
    readonly component: Component,
    file: FileScope,
  ) {
    const entryNames = new Set(component.entries.map(({ point }) => point.name));
    this.className = file.fresh(
      component.parent
        ? component.chain
            .map(({ name }) => name)
            .slice(-2)
            .join("_")
        : `${component.name}Component`,
    );
    this.names = new Names(
      (name) =>
        fixedMembers.includes(name) || entryNames.has(`$${name}`) || entryNames.has(`_${name}`),
    );
  }

  /** `role` tells a node's methods apart: `make`, `start`, or none for the one that consumers call. */
  method(node: GraphNode, role = ""): string {
    return this.member(
      node,
      `$${role}`,
      () =>
        `$${role ? this.names.fresh(role + capitalize(this.baseName(node))) : this.baseName(node)}`,
    );
  }

  /** An assignable expression. `role` tells a node's fields apart; the one with none holds its value. */
  cache(node: GraphNode, role = ""): string {
    return this.member(node, `_${role}`, () => {
      if (node.binding.kind === "module") {
        return this.moduleFields[this.moduleFields.push(`this._${this.baseName(node)}`) - 1];
      }
      if (this.fields.length >= mostFields) return `this.$slots[${this.slots++}]`;
      const field = `this._${role ? this.names.fresh(this.baseName(node) + role) : this.baseName(node)}`;
      this.fields.push(field);
      if (!role) this.valueFields.push(field);
      return field;
    });
  }

  input(input: Input): string {
    return this.member(input, "", () =>
      input.isDependency
        ? `$${this.names.fresh(`on${capitalize(camelCase(input.name))}`)}`
        : `_${this.names.fresh(camelCase(input.name))}`,
    );
  }

  private baseName(node: GraphNode): string {
    const { binding } = node;
    const prefix =
      binding.kind === "members"
        ? "inject "
        : binding.kind === "factory" || binding.kind === "subcomponent"
          ? "new "
          : "";
    const words = (): string =>
      binding.kind === "provider"
        ? (binding.callee.kind === "function" ? binding.callee.declaration : binding.callee).name
        : binding.kind === "dependency"
          ? binding.member.name
          : wordsOf(binding.key);
    return this.member(node, "base", () => this.names.fresh(camelCase(prefix + words())));
  }

  private member(subject: unknown, role: string, make: () => string): string {
    return getOrAdd(
      getOrAdd(this.members, role, () => new Map<unknown, string>()),
      subject,
      make,
    );
  }
}

/** What the classes of one tree need to know of each other. */
export class TreeLayout {
  /** Whether some request waits only while the root is starting, so that the root has to say when that is over. */
  readonly needsStartedFlag: boolean;
  private readonly startup: ReadonlySet<GraphNode | Entry>;
  private readonly prerequisites = new Map<GraphNode, readonly GraphNode[]>();
  private readonly classes = new Map<Component, ClassLayout>();
  private readonly askedWhatTheyHold = new Set<Component>();

  constructor(
    graph: Graph,
    readonly file: FileScope,
  ) {
    this.startup = startupNodes(graph.nodes);
    const canWait = ({ from, wrappers }: Edge): boolean =>
      wrappers.length > 0 ? wrappers.at(-1) === "promise" : isNode(from) && from.awaited;
    this.needsStartedFlag = [...this.startup].some(({ edges }) =>
      edges.some(
        (edge) => canWait(edge) && outlastsStart(edge) && this.prerequisitesOf(edge).length > 0,
      ),
    );
    for (const component of graph.components) {
      this.classes.set(component, new ClassLayout(component, file));
    }
    for (const { owner } of graph.nodes.filter(mayReturnUnowned)) {
      for (const component of owner.chain) this.askedWhatTheyHold.add(component);
    }
  }

  of(component: Component): ClassLayout {
    return this.classes.get(component)!;
  }

  /** The eager nodes that a request has to wait for if it is made while they are starting. */
  prerequisitesOf({ from, target }: Edge): readonly GraphNode[] {
    if (!target || isPending(target) || !this.startup.has(from)) return [];
    return getOrAdd(this.prerequisites, target, () => prerequisitesOf(target));
  }

  /** Whether a provider in or below the component must find out if its result is someone else's. */
  needsOwnershipCheck(component: Component): boolean {
    return this.askedWhatTheyHold.has(component);
  }

  /** The expression for `owner`, an ancestor or the same, in a method of `from`. */
  pathTo(owner: Component, from: Component): string {
    return `this${".$parent".repeat(from.chain.length - owner.chain.length)}`;
  }
}

/** Whether the node's component disposes its result, which it did not construct itself. */
export function mayReturnUnowned(node: GraphNode): boolean {
  return (
    isCached(node) &&
    isDisposable(node.owner) &&
    (node.binding.kind === "provider" || node.binding.kind === "alias")
  );
}
