// Near misses in other components: the key is bound, but not where it is asked for.
import { code, type Repair, repair, typeOf } from "../../../diagnostics/repair.js";
import type { Catalog } from "../../../model/catalog.js";
import type { ComponentModel } from "../../../model/component.js";
import type { Key } from "../../../model/keys/key.js";
import { type ExplicitBinding, owningScope } from "../../binding.js";
import type { Component, Edge } from "../../graph.js";
import { Problems, untilLimit } from "../../problems.js";
import { TreeBuilder } from "../../tree.js";
import { labelText, wantedText } from "../../wording.js";
import { type Fix, listIn } from "../fix.js";
import type { RuleContext } from "../rule.js";
import { elementOf } from "./declared.js";
import type { NearMiss } from "./near-miss.js";

function bindingIn(catalog: Catalog, { table }: Component, key: Key): ExplicitBinding | undefined {
  const element = elementOf(catalog, key);
  const found = [...table.bindings(key), ...table.contributions(element ?? key, "set")];
  return found.find(({ kind }) => kind !== "self");
}

function installAlone(catalog: Catalog, model: ComponentModel): readonly Component[] {
  const tree = new TreeBuilder(catalog, new Problems(), model, undefined);
  untilLimit(() => tree.build());
  return tree.components;
}

/** A subcomponent is attached in two places, and gets the binding from its ancestors in only one. */
export function otherParents({ catalog, components, layers }: RuleContext, edge: Edge): NearMiss[] {
  const { owner } = edge.from;
  if (!owner.parent) return [];
  const otherRoots = catalog.source.roots().filter((root) => !layers.includes(root));
  const everywhere = [...components, ...otherRoots.flatMap((root) => installAlone(catalog, root))];
  const ownModels = owner.chain.map(({ model }) => model);

  for (const twin of everywhere.filter((one) => one !== owner && one.model === owner.model)) {
    const binding = twin.chain
      .filter(({ model }) => !ownModels.includes(model))
      .map((ancestor) => bindingIn(catalog, ancestor, edge.key))
      .find((found) => found !== undefined);
    const isUnshared = ({ model }: Component): boolean =>
      twin.chain.every((other) => other.model !== model);
    const lacking = owner.chain.findLast(isUnshared);
    // What a variant puts in is no model for the component that it is based on.
    if (!binding || binding.override || !lacking) continue;
    const text = `Under ${binding.home.name}, ${owner.name} gets it from ${labelText(catalog, binding)}. ${lacking.name} has no such binding`;
    const notes = [{ text, location: binding.location }];
    return [{ notes, ...fixForParent(edge, binding, lacking) }];
  }
  return [];
}

function fixForParent(edge: Edge, binding: ExplicitBinding, lacking: Component): Fix {
  const shared = lacking.chain.findLast((one) => binding.home.chain.includes(one));
  const orMove = shared ? `, or move it up to ${shared.name}` : "";
  const copy = copyOf(binding, lacking);
  if (copy) return { fix: `${copy.title}${orMove}.`, repairs: [copy] };
  const { name } = binding.home;
  return { fix: `Bind ${wantedText(edge)} in ${lacking.name} too, as ${name} does${orMove}.` };
}

/** Installs in another component what a binding comes from. */
function copyOf(binding: ExplicitBinding, target: Component): Repair | undefined {
  if (binding.kind === "provider") {
    const { callee } = binding;
    const scope = owningScope(binding);
    if (scope && scope !== target.scope) return undefined;
    if (callee.kind === "function") {
      return scope || callee.args ? undefined : listIn(target, "provides", callee.declaration);
    }
    const { input, instance } = callee.module;
    const isPlain = !input && instance.key.args.length === 0;
    return isPlain ? listIn(target, "modules", instance.model.declaration) : undefined;
  }
  if (binding.kind !== "alias" && binding.kind !== "listed") return undefined;
  const made = binding.kind === "alias" ? binding.target : binding.key;
  const scope = binding.kind === "alias" ? binding.targetScope : binding.scope;
  if (made.kind !== "declared" || made.args.length > 0 || scope) return undefined;
  return listIn(target, "classes", made.declaration);
}

export function elsewhereInTree({ catalog, components }: RuleContext, edge: Edge): NearMiss[] {
  const { owner } = edge.from;
  return components.flatMap((other) => {
    const binding = owner.chain.includes(other) ? undefined : bindingIn(catalog, other, edge.key);
    if (!binding) return [];
    const shared = other.chain.findLast((ancestor) => owner.chain.includes(ancestor))!;
    const relation =
      shared === owner
        ? `is below ${owner.name}`
        : `is not above ${owner.name}, and a component cannot use its siblings' bindings`;
    const text = `${other.name} has it from ${labelText(catalog, binding)}, but ${relation}`;
    return {
      notes: [{ text, location: binding.location }],
      fix: `Ask for it from ${other.name}, or move the module, class or input that supplies it up to ${shared.name}.`,
    };
  });
}

export function hiddenByDependency({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const dependencies = edge.from.owner.chain
    .flatMap(({ model }) => model.inputs)
    .flatMap((input) => (input.isDependency && catalog.componentNamed(input.key)) || []);
  return dependencies.flatMap((dependency) => {
    const [installed] = installAlone(catalog, dependency);
    const binding = installed?.table.bindings(edge.key)[0];
    if (!binding) return [];
    const { name } = dependency.declaration;
    const text = `The dependency ${name} has it from ${labelText(catalog, binding)}, but its interface does not expose it`;
    const expose = repair(
      `Add a method that returns ${wantedText(edge)} to the interface ${name}`,
      {
        kind: "add-method",
        owner: dependency.key,
        name: edge.request.name,
        type: code`${typeOf(edge.key, edge.request.location)}`,
      },
    );
    return {
      notes: [{ text, location: binding.location }],
      fix: `${expose.title}.`,
      repairs: [expose],
    };
  });
}
