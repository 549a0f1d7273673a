import {
  type Change,
  code,
  original,
  type Repair,
  repair,
  valueOf,
} from "../../diagnostics/repair.js";
import { instanceOf } from "../../model/catalog.js";
import type { ClassModel } from "../../model/class.js";
import type { Key } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { BindingOf, Disposer } from "../binding.js";
import { type Component, isDisposable } from "../graph.js";
import type { RuleContext } from "./rule.js";

/** Scopes, entries of `injects` and disposers that would be passed over without a word. */
export function checkStrayEntries(context: RuleContext): void {
  checkScopesOfProvidedClasses(context);
  for (const component of context.components) {
    checkInjects(context, component);
    checkRivalDisposers(context, component);
    checkDisposersBelowOwner(context, component);
  }
}

/** A scope on a class with no `@Inject` does nothing where a provider makes the class. */
function checkScopesOfProvidedClasses({ catalog, nodes, problems }: RuleContext): void {
  for (const { binding, reachedBy } of nodes) {
    if (binding.kind !== "provider" || binding.scope) continue;
    if (binding.override || binding.contribution || reachedBy.contribution) continue;
    const model = instanceOf(catalog, binding.key)?.model;
    if (!model?.scope || model.injectable) continue;
    const { label, location, callee } = binding;
    const scope = model.scope.name;
    problems.add({
      name: "invalid-declaration",
      location,
      edge: reachedBy,
      headline: `${model.declaration.name} has the scope ${scope}, which does nothing here: ${label} makes a new one each time.`,
      fix:
        callee.kind === "function"
          ? `Write ${scope}.of(${label}) here, and remove @${scope} from the class.`
          : `Move @${scope} from the class to ${label}.`,
      repairs: [moveScope(model, binding)],
    });
  }
}

function moveScope({ declaration, scope }: ClassModel, provider: BindingOf<"provider">): Repair {
  const { label, location: at, callee } = provider;
  const name = code`${valueOf(scope!)}`;
  const add: Change =
    callee.kind === "function"
      ? { kind: "replace", at, code: code`${name}.of(${original})` }
      : { kind: "decorate", at, decorator: name };
  const remove: Change = { kind: "rescope", at: declaration.location, from: scope! };
  return repair(`Move the scope ${scope!.name} to ${label}`, add, remove);
}

function checkInjects(
  { isVariant, problems, used }: RuleContext,
  { table, name }: Component,
): void {
  if (problems.incomplete || isVariant) return;
  for (const { declaration, location } of table.injects.filter((listed) => !used.has(listed))) {
    problems.add({
      name: "invalid-declaration",
      location,
      headline: `${declaration.name} is listed in injects, and no inject method of ${name} or its subcomponents takes a base class of it.`,
      fix: `Add inject(target: ${declaration.name}): void to the interface of ${name}, or remove the entry.`,
      repairs: [
        repair(`Remove ${declaration.name} from injects`, { kind: "remove", at: location }),
      ],
    });
  }
}

function checkRivalDisposers({ catalog, problems }: RuleContext, { chain }: Component): void {
  const seen = new Map<Key, Disposer>();
  for (const disposer of chain.flatMap(({ table }) => table.disposers)) {
    const first = getOrAdd(seen, disposer.key, () => disposer);
    if (first === disposer) continue;
    problems.add({
      name: "invalid-declaration",
      location: disposer.location,
      headline: `${first.label} and ${disposer.label} both dispose ${catalog.source.typeText(disposer.key)}.`,
      fix: "Keep one: an object is disposed once.",
    });
  }
}

/** An ancestor cannot see a disposer that its subcomponent installs. */
function checkDisposersBelowOwner(
  { catalog, nodes, problems }: RuleContext,
  component: Component,
): void {
  const ancestors = component.chain.slice(0, -1).filter(isDisposable);
  if (ancestors.length === 0) return;
  for (const disposer of component.table.disposers) {
    const above = nodes.find(
      ({ binding, owner, disposal }) =>
        binding.key === disposer.key && binding.scope && !disposal && ancestors.includes(owner),
    );
    if (!above || nodes.some(({ disposal }) => disposal?.disposer === disposer)) continue;
    problems.add({
      name: "invalid-declaration",
      location: disposer.location,
      headline: `${disposer.label} is installed in ${component.name}, and the ${catalog.source.typeText(disposer.key)} that it would dispose belongs to ${above.owner.name}.`,
      fix:
        disposer.callee.kind === "function"
          ? `Move it to the disposes of ${above.owner.name}.`
          : `Move the method to a module of ${above.owner.name}.`,
    });
  }
}
