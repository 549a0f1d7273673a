import { outlastsStart } from "../graph/asynchrony.js";
import { type Component, type Edge, type GraphNode, isPending } from "../graph/graph.js";
import type { Callee } from "../graph/binding.js";
import { member } from "./code.js";
import type { TreeLayout } from "./layout.js";
import type { Names } from "./names.js";

/**
 * Expressions for requests, inside one method. An asynchronous binding's method gives a promise of a one-element
 * array, a box, so that a value which merely has a `then` is not unwrapped.
 */
export class RequestWriter {
  constructor(
    private readonly tree: TreeLayout,
    private readonly owner: Component,
    readonly locals: Pick<Names, "fresh">,
  ) {}

  /** The request's value, from its wrapper at `from` inwards. `args` go to a factory's target. */
  value(edge: Edge, from = 0, args: readonly string[] = []): string {
    const { file } = this.tree;
    const wrapper = edge.wrappers[from];
    if (wrapper === undefined) return edge.target ? this.direct(edge.target, args) : "undefined";
    // Whoever gets this promise may never await it.
    if (wrapper === "promise") {
      return `${file.runtime("handled")}((async () => ${this.promised(edge, from, args)})())`;
    }

    const parameters = wrapper === "factory" ? this.parameters(edge) : [];
    const givesPromise = edge.wrappers[from + 1] === "promise";
    const arrow = `${givesPromise ? "async " : ""}(${parameters.join(", ")}) => ${givesPromise ? this.promised(edge, from + 1, parameters) : this.value(edge, from + 1, parameters)}`;
    return wrapper === "lazy"
      ? `${file.runtime(givesPromise ? "lazyPromise" : "lazy")}(${arrow})`
      : arrow;
  }

  parameters(edge: Edge): string[] {
    return edge.passed!.map(({ name }) => this.locals.fresh(name));
  }

  /** What an async function returns for the promise wrapper at `at`. */
  promised(edge: Edge, at: number, args: readonly string[] = []): string {
    const box = at === edge.wrappers.length - 1 ? this.box(edge, args) : undefined;
    return box ? `(await ${box})[0]` : this.value(edge, at + 1, args);
  }

  /** The target's box or a promise of it, if there may be anything to wait for. */
  box(edge: Edge, args: readonly string[] = []): string | undefined {
    const { tree } = this;
    const { target } = edge;
    if (target && isPending(target)) return this.start(target, args);
    const prerequisites = tree.prerequisitesOf(edge);
    if (!target || prerequisites.length === 0) return undefined;
    const direct = this.direct(target, args);
    const starts = prerequisites.map((node) => this.start(node)).join(", ");
    const waiting = target.eager
      ? starts
      : `${tree.file.runtime("after")}([${starts}], () => ${direct})`;
    return outlastsStart(edge) ? `(${this.hasStarted()} ? [${direct}] : ${waiting})` : waiting;
  }

  /** A statement that waits for all that these requests need, if that is nothing once the root has started. */
  waitWhileStarting(edges: readonly Edge[]): string | undefined {
    if (edges.some((edge) => (edge.target && isPending(edge.target)) || !outlastsStart(edge))) {
      return undefined;
    }
    const starts = [...new Set(edges.flatMap((edge) => this.tree.prerequisitesOf(edge)))].map(
      (node) => this.start(node),
    );
    return starts.length > 0
      ? `if (!${this.hasStarted()}) await ${this.tree.file.global("Promise")}.all([${starts.join(", ")}]);`
      : undefined;
  }

  direct(target: GraphNode, args: readonly string[] = []): string {
    const { tree } = this;
    const node = target.sameAs ?? target;
    const { binding, owner } = node;
    const holder = tree.pathTo(owner, this.owner);
    if (binding.kind === "self") return holder;
    if (binding.kind === "subcomponent") {
      return `new ${tree.of(binding.child).className}(${[holder, ...args].join(", ")})`;
    }
    const input =
      binding.kind === "input"
        ? binding.input
        : binding.kind === "module"
          ? binding.module.input
          : undefined;
    return input
      ? `${holder}.${tree.of(owner).input(input)}`
      : `${holder}.${tree.of(owner).method(node)}(${args.join(", ")})`;
  }

  callee(callee: Callee, receiver: GraphNode | undefined): string {
    const { file } = this.tree;
    switch (callee.kind) {
      case "function":
        return file.classNamed(callee.declaration);
      case "static-method":
        return member(file.classNamed(callee.module.instance.model.declaration), callee.name);
      case "instance-method":
        return member(this.direct(receiver!), callee.name);
    }
  }

  private hasStarted(): string {
    return `${this.tree.pathTo(this.owner.chain[0], this.owner)}.$started`;
  }

  private start(target: GraphNode, args: readonly string[] = []): string {
    const node = target.sameAs ?? target;
    return `${this.tree.pathTo(node.owner, this.owner)}.${this.tree.of(node.owner).method(node, "start")}(${args.join(", ")})`;
  }
}

/** Whether `RequestWriter.direct` writes the node out in place, so that it needs no method. */
export function isInlined({ binding, awaited }: GraphNode): boolean {
  return (
    binding.kind === "self" ||
    binding.kind === "subcomponent" ||
    (binding.kind === "input" && !awaited) ||
    (binding.kind === "module" && binding.module.input !== undefined)
  );
}
