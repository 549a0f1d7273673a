// Near misses between one object and a collection, or between two kinds of collection.
import { api, code, type Repair, repair, typeOf } from "../../../diagnostics/repair.js";
import { collectionOf } from "../../../model/keys/forms.js";
import type { BindingOf } from "../../binding.js";
import type { Edge } from "../../graph.js";
import { annotationOf, boundText, capitalizedLabel, wantedText } from "../../wording.js";
import { addEntry } from "../fix.js";
import type { RuleContext } from "../rule.js";
import { elementOf } from "./declared.js";
import type { NearMiss } from "./near-miss.js";

/** One is asked for, and it is only in a collection. Or a collection is, and there is only one, or another form. */
export function contributions({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const { key } = edge;
  const element = elementOf(catalog, key);
  const bindings = edge.from.owner.chain.flatMap(({ table }) => table.all);
  return bindings.flatMap((binding): NearMiss[] => {
    const { contribution, kind, location } = binding;
    const miss = (note: string, fix: string): NearMiss[] => [
      { notes: [{ text: `${capitalizedLabel(catalog, binding)} ${note}`, location }], fix },
    ];
    if (contribution && binding.key === key && kind !== "alias") {
      const text = wantedText(edge);
      const all = contribution.kind === "entry" ? `Map<Key, ${text}>` : `${text}[]`;
      const single = kind === "bind" ? `bind<${text}>` : `plain provider that returns ${text}`;
      return miss(
        "contributes it to a collection",
        `Ask for ${all} to get them all, or add a ${single}.`,
      );
    }
    const isOtherForm = element !== undefined && elementOf(catalog, binding.key) === element;
    if (contribution || !isOtherForm || catalog.mutableForm(binding.key) === key) return [];
    const other = catalog.source.typeText(binding.key, location);
    const fix = `Ask for ${other}, or add a provider that returns ${wantedText(edge)}.`;
    return miss(`binds ${other}, which is another kind of collection`, fix);
  });
}

/** A collection is asked for, and its element is bound alone, or is in another kind of collection. */
export function singles({ catalog, used }: RuleContext, edge: Edge): NearMiss[] {
  const element = elementOf(catalog, edge.key);
  const isMap = collectionOf(edge.key)?.kind === "map";
  const bindings = edge.from.owner.chain.flatMap(({ table }) => table.all);
  return bindings.flatMap((binding): NearMiss[] => {
    const { key, kind, contribution, location } = binding;
    if (key !== element || (kind !== "provider" && kind !== "bind")) return [];
    const [label, text] = [capitalizedLabel(catalog, binding), boundText(catalog, binding)];
    const how = isMap ? "@IntoMap(key) or intoMap" : "@IntoSet or intoSet";
    if (contribution) {
      if ((contribution.kind === "entry") === isMap) return [];
      const [kept, all] = isMap ? ["list", `${text}[]`] : ["map", `Map<Key, ${text}>`];
      const notes = [{ text: `${label} contributes ${text} to a ${kept}`, location }];
      return [{ notes, fix: `Ask for ${all}, or contribute it with ${how}.` }];
    }
    const notes = [{ text: `${label} binds one ${text}, and does not contribute it`, location }];
    const add =
      kind === "provider" && !isMap
        ? contribute(binding, text, used.has(binding.origin))
        : undefined;
    return [
      { notes, fix: add ? `${add.title}.` : `Contribute it with ${how}.`, repairs: add && [add] },
    ];
  });
}

/** A method that contributes no longer binds its type, so nothing else may be asking for it. */
function contribute(provider: BindingOf<"provider">, text: string, isUsed: boolean): Repair {
  const { callee, home, key, label, location: at } = provider;
  if (callee.kind !== "function" && !isUsed) {
    const decorator = code`${api("IntoSet")}`;
    return repair(`Add @IntoSet to ${label}`, { kind: "decorate", at, decorator });
  }
  const type = typeOf(key, annotationOf(provider));
  const entry = code`${api("intoSet")}<${type}, ${type}>()`;
  const title = `Add intoSet<${text}, ${text}>() to the provides of ${home.name}`;
  return repair(title, addEntry(home, "provides", entry));
}
