import type { Disposer, ExplicitBinding } from "./binding.js";
import type { GraphNode } from "./graph.js";
import type { Resolver } from "./resolver.js";
import { visibleBindings } from "./table.js";

/** The disposer for a cached object: that of its own key, or else that of another type that it is bound to. */
export function findDisposer(resolver: Resolver, node: GraphNode): Disposer | undefined {
  const { catalog, components } = resolver;
  const { binding, owner } = node;
  const visible = owner.chain.flatMap(({ table }) => table.disposers);
  const takesKey = ({ key }: Disposer): boolean =>
    key === binding.key || catalog.mutableForm(key) === binding.key;
  const takesOtherType = ({ key }: Disposer): boolean =>
    components
      .filter(({ chain }) => chain.includes(owner))
      .flatMap((component) => [
        ...visibleBindings(component, key),
        ...component.table.exactly(key).filter(({ kind }) => kind === "bind"),
      ])
      .some((other) => leadsTo(other, node));

  const disposer = visible.find(takesKey) ?? visible.find(takesOtherType);
  if (disposer) resolver.markUsed(disposer);
  return disposer;
}

function leadsTo(other: ExplicitBinding, { binding }: GraphNode): boolean {
  // With a scope it keeps the object itself, and has a disposer of its own.
  if (other.scope) return false;
  if (other.kind === "alias") return binding.kind === "class" && other.target === binding.key;
  if (other.kind !== "bind") return false;
  const { target } = other;
  if (target.kind === "function") return target.provider === binding;
  return target.key === binding.key && !("contribution" in binding && binding.contribution);
}
