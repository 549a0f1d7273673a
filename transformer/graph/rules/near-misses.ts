import type { Note } from "../../diagnostics/diagnostic.js";
import { type Catalog, instanceOf, lineageOf } from "../../model/catalog.js";
import type { ClassModel } from "../../model/class.js";
import type { ComponentModel } from "../../model/component.js";
import type { Key } from "../../model/keys/key.js";
import { collectionOf, supplied, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import type { Component, Edge } from "../graph.js";
import { boundTypes } from "../install.js";
import { LimitExceeded, Problems } from "../problems.js";
import { TreeBuilder } from "../tree.js";
import type { RuleContext } from "./rule.js";

interface NearMiss extends Note {
  readonly fix: string;
}

const mostShown = 6;

/** What the user may have meant to bind a missing key with, the likeliest first. */
export function nearMisses(context: RuleContext, { key, from: { owner } }: Edge): NearMiss[] {
  const finders = [
    elsewhereInTree,
    hiddenByDependency,
    uninstalledModules,
    similarKeys,
    subtypes,
    implementations,
  ];
  return finders.flatMap((find) => find(context, owner, key)).slice(0, mostShown);
}

function elementOf(catalog: Catalog, key: Key): Key | undefined {
  const collection = collectionOf(key);
  return collection && unwrap(catalog.keys, collection.element).key;
}

function elsewhereInTree(
  { catalog, components }: RuleContext,
  owner: Component,
  key: Key,
): NearMiss[] {
  return components.flatMap((other) => {
    const [binding] = owner.chain.includes(other)
      ? []
      : [
          ...other.table.bindings(key),
          ...other.table.contributions(elementOf(catalog, key) ?? key, "set"),
        ];
    if (!binding) return [];
    const shared = other.chain.findLast((ancestor) => owner.chain.includes(ancestor))!;
    const relation =
      shared === owner
        ? `is below ${owner.name}`
        : `is not above ${owner.name}, and components see nothing of their siblings`;
    return {
      text: `${other.name} has it from ${binding.label}, but ${relation}`,
      location: binding.location,
      fix: `Ask for it from ${other.name}, or move the module, class or input that supplies it up to ${shared.name}.`,
    };
  });
}

function hiddenByDependency({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const dependencies = owner.chain
    .flatMap(({ model }) => model.inputs)
    .flatMap((input) => (input.isDependency && catalog.componentNamed(input.key)) || []);
  return dependencies.flatMap((dependency) => {
    const binding = installAlone(catalog, dependency)?.table.bindings(key)[0];
    const { name } = dependency.declaration;
    if (!binding) return [];
    return {
      text: `The dependency ${name} has it from ${binding.label}, but its interface does not expose it`,
      location: binding.location,
      fix: `Add a method that returns ${keyText(key)} to the interface ${name}.`,
    };
  });
}

function installAlone(catalog: Catalog, model: ComponentModel): Component | undefined {
  try {
    return new TreeBuilder(catalog, new Problems()).build(model);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

function uninstalledModules(
  { catalog, components }: RuleContext,
  owner: Component,
  key: Key,
): NearMiss[] {
  const modules = catalog
    .classes()
    .filter(
      ({ module, declaration }) =>
        module && !components.some(({ table }) => table.modules.has(declaration)),
    );
  const element = elementOf(catalog, key);
  return modules.flatMap((module) => {
    const { name } = module.declaration;
    const lineage = lineageOf(catalog, { model: module, key: module.generic });
    const provider = lineage.flatMap(({ model, key: base }) =>
      model.providers.filter(
        ({ signature, contribution }) =>
          supplied(catalog.keys, catalog.keys.substitute(signature.result, base)).key ===
          (contribution && contribution.kind !== "elements" ? element : key),
      ),
    )[0];
    const listed = module.module!.classes.find(({ declaration }) =>
      isBoundTo(catalog, catalog.classOf(declaration), element ?? key),
    );
    const source = provider
      ? `${name}.${provider.name} provides it`
      : listed && `${name} lists ${listed.declaration.name}`;
    return source
      ? {
          text: `${source}, but the module is not installed`,
          location: (provider ?? listed)!.location,
          fix: `Add ${name} to the modules of ${owner.name}: modules: [${name}].`,
        }
      : [];
  });
}

function similarKeys({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const plain = (one: Key): Key => (one.kind === "named" ? one.of : one);
  const [text, element] = [keyText(key), elementOf(catalog, key)];
  return owner.chain
    .flatMap(({ table }) => table.all)
    .flatMap(({ key: other, label, location, contribution, kind }) => {
      const miss = (note: string, fix: string): NearMiss => ({
        text: `${label} ${note}`,
        location,
        fix,
      });
      if (contribution) {
        return other === key && kind === "provider"
          ? miss(
              "contributes it to a collection",
              `Ask for ${contribution.kind === "entry" ? `Map<Key, ${text}>` : `${text}[]`} to get them all, or add a plain @Provides method that returns ${text}.`,
            )
          : [];
      }
      const sameName = key.kind === "named" && other.kind === "named" && key.name === other.name;
      if (
        plain(other) === plain(key) ||
        sameName ||
        (element && elementOf(catalog, other) === element)
      ) {
        return miss(
          `binds ${keyText(other)}`,
          `Ask for ${keyText(other)}, or add a @Provides method that returns ${text}.`,
        );
      }
      if (keyText(other) !== text) return [];
      const [wanted, bound] = [plain(key), plain(other)].map((one) =>
        one.kind === "declared" ? one.declaration : undefined,
      );
      const fix = wanted?.anonymous
        ? "Give the type an alias, and use that on both sides: a type written out twice is two types."
        : `Import the same ${text} on both sides.`;
      const places =
        wanted && bound && wanted !== bound
          ? [
              { text: "That one is declared here", location: bound.location, fix },
              { text: "The one that is needed is declared here", location: wanted.location, fix },
            ]
          : [];
      return [miss(`binds another type that is also written ${text}`, fix), ...places];
    });
}

function subtypes({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const bindings =
    key.kind === "declared" && !key.declaration.known
      ? owner.chain.flatMap(({ table }) => table.all)
      : [];
  return bindings.flatMap(({ key: other, label, location, contribution, kind }) => {
    if (contribution || kind === "self" || !catalog.supertypesOf(other).has(key)) return [];
    const fix =
      kind === "alias" || kind === "listed"
        ? `Add ${keyText(key)} to what ${label} implements`
        : `Provide ${keyText(key)} too`;
    return {
      text: `${label} binds ${keyText(other)}, which extends ${keyText(key)}, but a type is not bound to what it extends`,
      location,
      fix: `${fix}, or ask for ${keyText(other)}.`,
    };
  });
}

function isBoundTo(catalog: Catalog, model: ClassModel | undefined, key: Key): boolean {
  return (
    model !== undefined &&
    !model.isAbstract &&
    [...boundTypes(catalog, { model, key: model.generic })].some(
      (type) =>
        type === key ||
        (type.hasTypeParameters &&
          catalog.keys.infer(type, key, model.generic, model.typeDefaults())),
    )
  );
}

function implementations({ catalog }: RuleContext, owner: Component, wanted: Key): NearMiss[] {
  const key = elementOf(catalog, wanted) ?? wanted;
  const classes = catalog
    .classes()
    .filter((model) => model !== instanceOf(catalog, key)?.model && isBoundTo(catalog, model, key));
  return classes.map(({ declaration: { name, location } }) => ({
    text: `${name} implements ${keyText(key)}, but is not listed`,
    location,
    fix: `Add ${name} to the classes of ${owner.name}, or of one of its modules: classes: [${name}].`,
  }));
}
