// Near misses that give the very type, but are not installed, or not as a binding of that type.
import type { Note } from "../../../diagnostics/diagnostic.js";
import { api, code, repair, typeOf, valueOf } from "../../../diagnostics/repair.js";
import { type Catalog, instanceOf, lineageOf } from "../../../model/catalog.js";
import type { ClassModel, Contents, Provision, Scope } from "../../../model/class.js";
import { collectionOf, supplied } from "../../../model/keys/forms.js";
import type { Declaration, Key } from "../../../model/keys/key.js";
import { provisionText } from "../../binding.js";
import { boundTypesOf } from "../../bound-types.js";
import type { Edge } from "../../graph.js";
import { visibleContributions } from "../../table.js";
import { wantedText } from "../../wording.js";
import { elementReadings } from "../../wrappers.js";
import { addEntry, listIn, nearestEditable } from "../fix.js";
import type { RuleContext } from "../rule.js";
import type { NearMiss } from "./near-miss.js";

/** What in a module would serve the key. */
interface Supplier extends Note {
  readonly scope?: Scope;
}

export function elementOf(catalog: Catalog, key: Key): Key | undefined {
  return elementReadings(catalog, key).at(-1)?.key;
}

export function uninstalledModules(context: RuleContext, edge: Edge): NearMiss[] {
  const { catalog, components } = context;
  const { key } = edge;
  const isInstalled = (declaration: Declaration): boolean =>
    components.some(({ table }) => table.modules.has(declaration));
  const { file } = components[0].model.declaration.location;
  const isExported = (module: Declaration): boolean =>
    !("reason" in catalog.reference(module, file));
  const modules = [
    ...catalog.classes().flatMap(({ declaration, module }) => (module ? [declaration] : [])),
    ...catalog.definedModules().map(({ declaration }) => declaration),
    ...catalog.source.libraryModules(key).filter(isExported),
  ];
  return modules.flatMap((module) => {
    const supplier = isInstalled(module) ? undefined : supplierIn(catalog, module, key);
    return supplier ? [uninstalled(context, edge, module, supplier)] : [];
  });
}

function supplierIn(catalog: Catalog, module: Declaration, key: Key): Supplier | undefined {
  const model = catalog.classOf(module);
  const contents = model?.module ?? catalog.definedModuleOf(module)!.contents;
  return (model && methodFor(catalog, model, key)) ?? entryFor(catalog, module, contents, key);
}

function uninstalled(
  { layers }: RuleContext,
  edge: Edge,
  module: Declaration,
  { text, location, scope }: Supplier,
): NearMiss {
  for (const { declaration, without } of layers) {
    const entry = without.find((one) => one.declaration === module);
    if (!entry) continue;
    const removal = `${module.name} from the without of ${declaration.name}`;
    return {
      notes: [{ text: `${text}, but the module is left out`, location }],
      fix: `Bind ${wantedText(edge)} in another way, or remove ${removal}.`,
      repairs: [repair(`Remove ${removal}`, { kind: "remove", at: entry.location })],
    };
  }
  // A scoped provider has to be installed in the component that has its scope.
  const { owner } = edge.from;
  const keeper = owner.chain.findLast((one) => scope !== undefined && one.scope === scope);
  const install = listIn(keeper ?? nearestEditable(owner), "modules", module);
  return {
    notes: [{ text: `${text}, but the module is not installed`, location }],
    fix: `${install.title}: modules: [${module.name}].`,
    repairs: [install],
  };
}

/** A provider method of a module, or of one of its base classes, that would serve the key. */
function methodFor(catalog: Catalog, module: ClassModel, key: Key): Supplier | undefined {
  const { keys } = catalog;
  for (const base of lineageOf(catalog, { model: module, key: module.generic })) {
    for (const { name, location, signature, contribution, scope } of base.model.providers) {
      const given = supplied(keys, keys.substitute(signature.result, base.key)).key;
      const givesElement = contribution && contribution.kind !== "elements";
      if (given === (givesElement ? elementOf(catalog, key) : key)) {
        return { text: `${module.declaration.name}.${name} provides it`, location, scope };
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
): Supplier | undefined {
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
  if (!provision) return undefined;
  const { location } = provision;
  const entry = provisionText(provision, (type) => catalog.source.typeText(type, location));
  const source = provision.kind === "function" ? provision : provision.to;
  const scope = source.kind === "function" ? source.scope : undefined;
  return { text: `${name} lists ${entry}`, location, scope };
}

/** A source is bound only to the type that its entry names. */
export function sources({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const { key } = edge;
  const misses: NearMiss[] = [];
  for (const home of edge.from.owner.chain) {
    for (const { key: result, label, location, callee } of home.table.functions.values()) {
      if (result !== key || callee.kind !== "function") continue;
      const text = `${label} returns ${wantedText(edge)}, but is listed only as the source of another binding`;
      misses.push({
        notes: [{ text, location }],
        fix: `Add ${label} itself to provides.`,
        repairs: callee.args ? [] : [listIn(home, "provides", callee.declaration)],
      });
    }
    for (const binding of home.table.all) {
      if (binding.kind !== "listed" || !binding.isSource) continue;
      const model = instanceOf(catalog, binding.key)?.model;
      if (!model || !isBoundTo(catalog, model, key)) continue;
      const { label, location } = binding;
      const wanted = wantedText(edge);
      const entry = code`${api("bind")}<${typeOf(key, edge.request.location)}>(${valueOf(model.declaration)})`;
      const bind = repair(
        `Add bind<${wanted}>(${label}) to provides`,
        addEntry(home, "provides", entry),
      );
      const text = `${label} implements ${wanted}, but as a source it is bound only to the type that its entry names`;
      misses.push({ notes: [{ text, location }], fix: `${bind.title}.`, repairs: [bind] });
    }
  }
  return misses;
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
export function composites({ catalog }: RuleContext, { key, from }: Edge): NearMiss[] {
  const element = elementOf(catalog, key);
  if (!element || collectionOf(key)!.kind === "map") return [];
  return visibleContributions(from.owner, element, "set").map(({ label, location }) => ({
    notes: [
      { text: `${label} is listed, but asks for this collection, and so is not in it`, location },
    ],
    fix: `List another class that implements ${catalog.source.typeText(element)}, or write = [] after the parameter if it may be empty.`,
  }));
}

export function implementations({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const { owner } = edge.from;
  if (collectionOf(edge.key)?.kind === "map") return [];
  const key = elementOf(catalog, edge.key) ?? edge.key;
  const isListed = ({ generic }: ClassModel): boolean =>
    owner.chain.some(({ table }) => table.exactly(generic).some(({ kind }) => kind === "alias"));
  // A class that wraps the type cannot also be what it wraps.
  const wraps = ({ generic }: ClassModel): boolean =>
    "binding" in edge.from && edge.from.binding.key === generic;
  const classes = catalog
    .classes()
    .filter((model) => model !== instanceOf(catalog, key)?.model && isBoundTo(catalog, model, key))
    .filter((model) => !isListed(model) && !wraps(model));
  const home = nearestEditable(owner);
  return classes.map(({ declaration, generic }) => {
    const { name, location } = declaration;
    const type = catalog.source.typeText(key, edge.request.location);
    const verb = catalog.supertypesOf(generic).has(key) ? "extends" : "implements";
    return {
      notes: [{ text: `${name} ${verb} ${type}, but is not listed`, location }],
      fix: `Add ${name} to the classes of ${home.name}, or of one of its modules: classes: [${name}].`,
      repairs: [listIn(home, "classes", declaration)],
    };
  });
}
