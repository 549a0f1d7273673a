import type { Note } from "../../diagnostics/diagnostic.js";
import { type Catalog, instanceOf, lineageOf } from "../../model/catalog.js";
import type { ClassModel, Contents, Provision } from "../../model/class.js";
import type { ComponentModel } from "../../model/component.js";
import { collectionOf, supplied } from "../../model/keys/forms.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { capitalizedLabel, type ExplicitBinding, provisionText } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import type { Component, Edge } from "../graph.js";
import { Problems, untilLimit } from "../problems.js";
import { visibleContributions } from "../table.js";
import { TreeBuilder } from "../tree.js";
import { elementReadings, withoutName } from "../wrappers.js";
import type { RuleContext } from "./rule.js";

interface NearMiss extends Note {
  readonly fix: string;
}

const mostShown = 6;

/** What the user may have meant to bind a missing key with, the likeliest first. */
export function nearMisses(context: RuleContext, { key, from: { owner } }: Edge): NearMiss[] {
  const finders = [
    composites,
    elsewhereInTree,
    hiddenByDependency,
    uninstalledModules,
    sources,
    similarKeys,
    subtypes,
    implementations,
  ];
  return finders.flatMap((find) => find(context, owner, key)).slice(0, mostShown);
}

function elementOf(catalog: Catalog, key: Key): Key | undefined {
  return elementReadings(catalog, key).at(-1)?.key;
}

function elsewhereInTree(
  { catalog, components }: RuleContext,
  owner: Component,
  key: Key,
): NearMiss[] {
  return components.flatMap((other) => {
    if (owner.chain.includes(other)) return [];
    const element = elementOf(catalog, key) ?? key;
    const [binding] = [...other.table.bindings(key), ...other.table.contributions(element, "set")];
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
  return untilLimit(() => new TreeBuilder(catalog, new Problems(), model, undefined).build());
}

function uninstalledModules(context: RuleContext, owner: Component, key: Key): NearMiss[] {
  const { catalog, components, layers } = context;
  const misses: NearMiss[] = [];
  const consider = (declaration: Declaration, find: () => Note | undefined): void => {
    if (components.some(({ table }) => table.modules.has(declaration))) return;
    const source = find();
    if (!source) return;
    const { name } = declaration;
    const leaver = layers.find(({ without }) =>
      without.some((one) => one.declaration === declaration),
    );
    misses.push({
      text: `${source.text}, but the module is ${leaver ? "left out" : "not installed"}`,
      location: source.location,
      fix: leaver
        ? `Bind ${keyText(key)} in another way, or remove ${name} from the without of ${leaver.declaration.name}.`
        : `Add ${name} to the modules of ${owner.name}: modules: [${name}].`,
    });
  };
  for (const model of catalog.classes()) {
    const { declaration, module } = model;
    if (!module) continue;
    consider(
      declaration,
      () => methodFor(catalog, model, key) ?? entryFor(catalog, declaration, module, key),
    );
  }
  for (const { declaration, contents } of catalog.definedModules()) {
    consider(declaration, () => entryFor(catalog, declaration, contents, key));
  }
  return misses;
}

/** A provider method of a module, or of one of its base classes, that would serve the key. */
function methodFor(catalog: Catalog, module: ClassModel, key: Key): Note | undefined {
  const { keys } = catalog;
  for (const base of lineageOf(catalog, { model: module, key: module.generic })) {
    for (const { name, location, signature, contribution } of base.model.providers) {
      const given = supplied(keys, keys.substitute(signature.result, base.key)).key;
      const givesElement = contribution && contribution.kind !== "elements";
      if (given === (givesElement ? elementOf(catalog, key) : key)) {
        return { text: `${module.declaration.name}.${name} provides it`, location };
      }
    }
  }
  return undefined;
}

/** An entry of a module's `classes` or `provides` that would serve the key. */
function entryFor(
  catalog: Catalog,
  { name }: Declaration,
  { classes, provides }: Contents,
  key: Key,
): Note | undefined {
  const element = elementOf(catalog, key);
  const listed = classes.find(({ declaration }) =>
    isBoundTo(catalog, catalog.classOf(declaration), element ?? key),
  );
  if (listed) {
    return { text: `${name} lists ${listed.declaration.name}`, location: listed.location };
  }

  const serves = (provision: Provision): boolean => {
    if (provision.kind === "function") {
      return supplied(catalog.keys, provision.signature.result).key === key;
    }
    return provision.type === (provision.contribution ? element : key);
  };
  const provision = provides.find(serves);
  return (
    provision && { text: `${name} lists ${provisionText(provision)}`, location: provision.location }
  );
}

/** A source is bound only to the type that its entry names. */
function sources({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const text = keyText(key);
  return owner.chain.flatMap(({ table }) => {
    const functions = [...table.functions.values()]
      .filter((provider) => provider.key === key)
      .map(({ label, location }) => ({
        text: `${label} returns ${text}, but is listed only as the source of another binding`,
        location,
        fix: `Add ${label} itself to provides.`,
      }));
    const classes = table.all
      .filter((binding) => binding.kind === "listed" && binding.isSource)
      .filter((binding) => isBoundTo(catalog, instanceOf(catalog, binding.key)?.model, key))
      .map(({ label, location }) => ({
        text: `${label} implements ${text}, but as a source it is bound only to the type that its entry names`,
        location,
        fix: `Add bind<${text}>(${label}) to provides.`,
      }));
    return [...functions, ...classes];
  });
}

function similarKeys({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const bindings = owner.chain.flatMap(({ table }) => table.all);
  return bindings.flatMap((binding) => similarKey(catalog, binding, key));
}

function similarKey(catalog: Catalog, binding: ExplicitBinding, key: Key): NearMiss[] {
  const { key: other, location, contribution, kind } = binding;
  const text = keyText(key);
  const miss = (note: string, fix: string): NearMiss => ({
    text: `${capitalizedLabel(binding)} ${note}`,
    location,
    fix,
  });
  if (contribution) {
    if (other !== key || kind === "alias") return [];
    const all = contribution.kind === "entry" ? `Map<Key, ${text}>` : `${text}[]`;
    const single =
      kind === "bind" ? `bind<${text}>` : `plain @Provides method that returns ${text}`;
    return [
      miss("contributes it to a collection", `Ask for ${all} to get them all, or add a ${single}.`),
    ];
  }

  const element = elementOf(catalog, key);
  const hasSameName = key.kind === "named" && other.kind === "named" && key.name === other.name;
  const hasSameElement = element !== undefined && elementOf(catalog, other) === element;
  if (withoutName(other) === withoutName(key) || hasSameName || hasSameElement) {
    const fix = `Ask for ${keyText(other)}, or add a @Provides method that returns ${text}.`;
    return [miss(`binds ${keyText(other)}`, fix)];
  }
  if (keyText(other) !== text) return [];

  const wanted = declarationOf(key);
  const bound = declarationOf(other);
  const fix = wanted?.anonymous
    ? "Give the type an alias, and use that on both sides: a type written out twice is two types."
    : `Import the same ${text} on both sides.`;
  const lookalike = miss(`binds another type that is also written ${text}`, fix);
  if (!wanted || !bound || wanted === bound) return [lookalike];
  return [
    lookalike,
    { text: "That one is declared here", location: bound.location, fix },
    { text: "The one that is needed is declared here", location: wanted.location, fix },
  ];
}

function declarationOf(key: Key): Declaration | undefined {
  const plain = withoutName(key);
  return plain.kind === "declared" ? plain.declaration : undefined;
}

function subtypes({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  if (key.kind !== "declared" || key.declaration.known) return [];
  const bindings = owner.chain.flatMap(({ table }) => table.all);
  return bindings.flatMap((binding) => {
    const { key: other, label, location, contribution, kind } = binding;
    if (contribution || kind === "self" || !catalog.supertypesOf(other).has(key)) return [];
    const fix =
      kind === "alias" || kind === "listed"
        ? `Add ${keyText(key)} to what ${label} implements`
        : `Provide ${keyText(key)} too`;
    return {
      text: `${capitalizedLabel(binding)} binds ${keyText(other)}, which extends ${keyText(key)}, but a type is not bound to what it extends`,
      location,
      fix: `${fix}, or ask for ${keyText(other)}.`,
    };
  });
}

function isBoundTo(catalog: Catalog, model: ClassModel | undefined, key: Key): boolean {
  if (!model || model.isAbstract) return false;
  const { generic } = model;
  return boundTypesOf(catalog, { model, key: generic }).keys.some((type) => {
    if (!type.hasTypeParameters) return type === key;
    return catalog.keys.infer(type, key, generic, model.typeDefaults()) !== undefined;
  });
}

/** A listed class that contributes to a missing collection was left out because it asks for it. */
function composites({ catalog }: RuleContext, owner: Component, key: Key): NearMiss[] {
  const element = elementOf(catalog, key);
  if (!element || collectionOf(key)!.kind === "map") return [];
  return visibleContributions(owner, element, "set").map(({ label, location }) => ({
    text: `${label} is listed, but asks for this collection, and so is not in it`,
    location,
    fix: `List another class that implements ${keyText(element)}, or write = [] after the parameter if it may be empty.`,
  }));
}

function implementations({ catalog }: RuleContext, owner: Component, wanted: Key): NearMiss[] {
  const key = elementOf(catalog, wanted) ?? wanted;
  const isListed = ({ generic }: ClassModel): boolean =>
    owner.chain.some(({ table }) => table.exactly(generic).some(({ kind }) => kind === "alias"));
  const classes = catalog
    .classes()
    .filter((model) => model !== instanceOf(catalog, key)?.model && isBoundTo(catalog, model, key))
    .filter((model) => !isListed(model));
  return classes.map(({ declaration: { name, location } }) => ({
    text: `${name} implements ${keyText(key)}, but is not listed`,
    location,
    fix: `Add ${name} to the classes of ${owner.name}, or of one of its modules: classes: [${name}].`,
  }));
}
