// A replacement that changes nothing lets a test run against the real thing.
import { api, code, original, repair, typeOf } from "../../diagnostics/repair.js";
import { type Catalog, instanceOf } from "../../model/catalog.js";
import type { ListedFunction } from "../../model/class.js";
import type { Input, OverrideEntry } from "../../model/component.js";
import { keyFault, supplied } from "../../model/keys/forms.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { provisionText } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import { type Edge, edgesOf } from "../graph.js";
import { wantedText } from "../wording.js";
import type { Fix } from "./fix.js";
import type { RuleContext } from "./rule.js";

/** Entries of `overrides` that nothing reaches, and entries of `without` that leave nothing out. */
export function checkUnusedOverrides(context: RuleContext): void {
  const { components, problems, used } = context;
  const [{ name, model }] = components;
  if (problems.incomplete) return;
  // After another error, less may have been reached than will be.
  const overrides = problems.errors.length === 0 ? model.overrides : [];
  for (const entry of overrides.filter((one) => !used.has(one))) {
    const text =
      entry.kind === "binding"
        ? provisionText(entry, (key) => context.catalog.source.typeText(key, entry.location))
        : entry.declaration.name;
    problems.add({
      name: "unused-override",
      location: entry.location,
      headline: `${name} has ${text} among its overrides, and nothing asks for what that binds.`,
      ...fixForOverride(context, entry),
    });
  }
  for (const { declaration, location } of model.without.filter((one) => !used.has(one))) {
    problems.add({
      name: "unused-override",
      location,
      headline: `${name} has ${declaration.name} in without, and does not include that module.`,
      fix: `Name the module that is included, or remove ${declaration.name} from without.`,
      repairs: [
        repair(`Remove ${declaration.name} from without`, { kind: "remove", at: location }),
      ],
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

    const [given, wanted] = [catalog.source.typeText(key, input.location), wantedText(edge)];
    const to = code`${typeOf(edge.key, edge.request.location)}`;
    const change = {
      kind: "retype",
      at: input.location,
      from: key,
      to,
      uses: "unchanged",
    } as const;
    const fix = edge.contribution
      ? `An input replaces only its very type. To replace the collection, write ${input.name}: ${wanted}[].`
      : `Write ${input.name}: ${wanted} in the inputs of ${root.name}. You can still pass it a ${given}.`;
    problems.add({
      name: "unused-override",
      location: input.location,
      edge,
      headline: `The input ${input.name} of ${root.name} binds ${given}, so it does not replace ${wanted}, which is what is asked for.`,
      fix,
      repairs: edge.contribution ? [] : [repair(`Write ${input.name}: ${wanted}`, change)],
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

function fixForOverride(context: RuleContext, entry: OverrideEntry): Fix {
  switch (entry.kind) {
    case "class":
      return fixForClass(context, entry.declaration);
    case "function":
      return fixForFunction(context, entry);
    case "binding":
      return {
        fix: "Write exactly the type to replace as the first type argument, or remove the entry.",
      };
    case "module":
      return {
        fix: `Make ${entry.declaration.name} bind exactly the type to replace, or remove it from overrides.`,
      };
  }
}

function fixForClass(context: RuleContext, declaration: Declaration): Fix {
  const { catalog } = context;
  const { name, location } = declaration;
  const { generic, module } = catalog.classOf(declaration)!;
  if (module) {
    return {
      fix: `Write exactly the type to replace as the return type of a provider of ${name}, or remove it from overrides.`,
    };
  }
  const edge = requestForSupertype(context, generic);
  if (!edge) {
    return {
      fix: `Make ${name} implement exactly the type to replace, or remove it from overrides.`,
    };
  }
  const title = `Add implements ${wantedText(edge)} to ${name}`;
  const type = code`${typeOf(edge.key, edge.request.location)}`;
  const isBase = catalog.supertypesOf(generic).has(edge.key);
  const reason = isBase ? ": extending a class replaces it only if it is abstract" : "";
  const repairs = [repair(title, { kind: "implement", at: location, type })];
  return { fix: `${title}${reason}.`, repairs: edge.key.kind === "declared" ? repairs : [] };
}

function fixForFunction(context: RuleContext, entry: ListedFunction): Fix {
  const { name } = entry.declaration;
  const { key } = supplied(context.catalog.keys, entry.signature.result);
  const edge = requestForSupertype(context, key);
  if (!edge) {
    return {
      fix: `Write exactly the type to replace as the return type of ${name}, or remove it from overrides.`,
    };
  }
  const wanted = wantedText(edge);
  const bound = code`${api("bind")}<${typeOf(edge.key, edge.request.location)}>(${original})`;
  const title = `List bind<${wanted}>(${name})`;
  return {
    fix: `Write ${wanted} as the return type of ${name}, or list bind<${wanted}>(${name}).`,
    repairs: [repair(title, { kind: "replace", at: entry.location, code: bound })],
  };
}
