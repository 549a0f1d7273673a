import { type Disposer, moduleOf } from "./binding.js";
import type { GraphNode } from "./graph.js";
import type { Resolver } from "./resolver.js";
import { visibleBindings } from "./table.js";

/** The `@Disposes` method for a cached object: of its own key, or else of another type that its class is bound to. */
export function findDisposer(
  { components, used, catalog }: Resolver,
  { binding, owner }: GraphNode,
): Disposer | undefined {
  const visible = owner.chain.flatMap(({ table }) => table.disposers);
  const isBoundTo = ({ key }: Disposer): boolean =>
    components.some(
      (component) =>
        component.chain.includes(owner) &&
        visibleBindings(component, key).some(
          (alias) => alias.kind === "alias" && !alias.scope && alias.target === binding.key,
        ),
    );
  const takesKey = ({ key }: Disposer): boolean =>
    key === binding.key || catalog.mutableForm(key) === binding.key;
  const disposer =
    visible.find(takesKey) ?? (binding.kind === "class" ? visible.find(isBoundTo) : undefined);
  if (!disposer) return undefined;
  used.add(disposer.origin);
  const module = moduleOf(disposer.callee);
  if (module) used.add(module.instance.model.declaration);
  return disposer;
}
