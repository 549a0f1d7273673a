import { repair } from "../../diagnostics/repair.js";
import { type Component, isDisposable } from "../graph.js";
import type { Fix } from "./fix.js";
import type { RuleContext } from "./rule.js";

const cannotWait = ({ model }: Component): boolean => model.disposable && !model.asyncDisposable;

function fixFor({ name, model: { key } }: Component): Fix {
  const title = `Make the interface of ${name} extend AsyncDisposable in place of Disposable`;
  const fix = `${title}, and await its disposal.`;
  if (key.kind !== "declared") return { fix };
  const at = key.declaration.location;
  const change = { kind: "rebase", at, from: "Disposable", to: "AsyncDisposable" } as const;
  return { fix, repairs: [repair(title, change)] };
}

export function checkAsyncDisposal({ catalog, components, nodes, problems }: RuleContext): void {
  for (const child of components) {
    const parent = child.chain.slice(0, -1).findLast(isDisposable);
    if (parent && cannotWait(parent) && child.model.asyncDisposable && !child.model.disposable) {
      problems.add({
        name: "async-disposal",
        location: child.attachedAt,
        headline: `${child.name} is AsyncDisposable, and ${parent.name}, which has to dispose it, is only Disposable.`,
        ...fixFor(parent),
      });
    }
  }

  for (const { binding, owner, disposal, reachedBy } of nodes) {
    if (!binding.scope || !cannotWait(owner)) continue;
    const awaits = disposal
      ? catalog.mayBePromise(disposal.disposer.signature.result)
      : catalog.disposesOnlyAsynchronously(binding.key);
    const location = disposal?.disposer.location ?? binding.location;
    if (awaits) {
      problems.add({
        name: "async-disposal",
        location,
        edge: reachedBy,
        headline: `${binding.label} is disposed asynchronously, by ${disposal?.disposer.label ?? "its [Symbol.asyncDispose]"}, and ${owner.name} is only Disposable.`,
        ...fixFor(owner),
      });
    }
  }
}
