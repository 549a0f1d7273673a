// A replacement that changes nothing lets a test run against the real thing.
import { type Catalog, instanceOf } from "../../model/catalog.js";
import type { Input, OverrideEntry } from "../../model/component.js";
import { keyFault, supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { provisionText } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import { type Edge, edgesOf } from "../graph.js";
import type { RuleContext } from "./rule.js";

/** Entries of `overrides` that nothing reaches, and entries of `without` that leave nothing out. */
export function checkUnusedOverrides(context: RuleContext): void {
  const { components, problems, used } = context;
  const [{ name, model }] = components;
  if (problems.incomplete) return;
  // After another error, less may have been reached than will be.
  const overrides = problems.errors.length === 0 ? model.overrides : [];
  for (const entry of overrides.filter((one) => !used.has(one))) {
    const text = entry.kind === "binding" ? provisionText(entry) : entry.declaration.name;
    problems.add({
      name: "unused-override",
      location: entry.location,
      headline: `${name} has ${text} among its overrides, and nothing asks for what that binds.`,
      fix: fixForOverride(context, entry),
    });
  }
  for (const { declaration, location } of model.without.filter((one) => !used.has(one))) {
    problems.add({
      name: "unused-override",
      location,
      headline: `${name} has ${declaration.name} in without, and does not include that module.`,
      fix: `Name the module that is included, or remove ${declaration.name} from without.`,
    });
  }
}

/** An input that a variant adds under a fake's own type, such as `[clock: FakeClock]`. */
export function checkUnusedInputs(context: RuleContext): void {
  const { catalog, components, layers, problems, used } = context;
  const [root] = components;
  const base = layers.at(-2);
  if (!base || problems.incomplete) return;
  const keyOf = (input: Input): Key => supplied(catalog.keys, input.key).key;
  for (const input of root.model.inputs) {
    const key = keyOf(input);
    const isAdded = !base.inputs.some((other) => keyOf(other) === key);
    if (!isAdded || used.has(input) || instanceOf(catalog, key)?.model.module) continue;
    const edge = requestForSupertype(context, key);
    if (!edge) continue;

    const [given, wanted] = [keyText(key), keyText(edge.key)];
    const fix = edge.contribution
      ? `An input replaces only its very type. To replace the collection, write ${input.name}: ${wanted}[].`
      : `Write ${input.name}: ${wanted} in the inputs of ${root.name}. You can still pass it a ${given}.`;
    problems.add({
      name: "unused-override",
      location: input.location,
      edge,
      headline: `The input ${input.name} of ${root.name} binds ${given}, so it does not replace ${wanted}, which is what is asked for.`,
      fix,
    });
    problems.explainedKeys.add(edge.key);
  }
}

/** The first request for a type that `key` is a subtype of. One that it extends or implements by name comes first. */
function requestForSupertype(context: RuleContext, key: Key): Edge | undefined {
  const { catalog } = context;
  const edges = edgesOf(context).filter((edge) => edge.key !== key && !keyFault(edge.key));
  const instance = instanceOf(catalog, key);
  const named = new Set([
    ...catalog.supertypesOf(key),
    ...(instance ? boundTypesOf(catalog, instance).keys : []),
  ]);
  const byName = edges.find((edge) => named.has(edge.key));
  if (byName) return byName;

  const firstByKey = new Map(edges.reverse().map((edge) => [edge.key, edge]));
  return [...firstByKey.values()].findLast(
    (edge) => catalog.isAssignable(key, edge.key) && !acceptsAnyObject(catalog, edge.key),
  );
}

/** Everything is assignable to a class or interface with no members, which says nothing of what was meant. */
function acceptsAnyObject(catalog: Catalog, key: Key): boolean {
  if (key.kind === "named") return acceptsAnyObject(catalog, key.of);
  if (key.kind !== "declared" || catalog.signatureOf(key)) return false;
  return catalog.membersOf(key).length === 0;
}

function fixForOverride(context: RuleContext, entry: OverrideEntry): string {
  const { catalog, nodes } = context;
  switch (entry.kind) {
    case "class": {
      const { name } = entry.declaration;
      const bases = catalog.supertypesOf(catalog.classOf(entry.declaration)!.generic);
      const base = nodes.find(({ binding }) => bases.has(binding.key))?.binding.key;
      return base
        ? `Add implements ${keyText(base)} to ${name}: extending a class replaces it only if it is abstract.`
        : `Name exactly the type to replace: after implements if ${name} is a class, or as a @Provides method's return type if it is a module. Otherwise remove it from overrides.`;
    }
    case "function": {
      const { name } = entry.declaration;
      const { key } = supplied(catalog.keys, entry.signature.result);
      const wanted = requestForSupertype(context, key)?.key;
      return wanted
        ? `Write ${keyText(wanted)} as the return type of ${name}, or list bind<${keyText(wanted)}>(${name}).`
        : `Write exactly the type to replace as the return type of ${name}, or remove it from overrides.`;
    }
    case "binding":
      return "Write exactly the type to replace as the first type argument, or remove the entry.";
    case "module":
      return `Make ${entry.declaration.name} bind exactly the type to replace, or remove it from overrides.`;
  }
}
