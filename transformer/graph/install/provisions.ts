import type { ListedBinding, ListedFunction, Provision } from "../../model/class.js";
import { supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import { type BindingOf, isSameTarget, provisionText } from "../binding.js";
import { withoutName } from "../wrappers.js";
import type { Installation } from "./installation.js";
import type { Sources } from "./sources.js";

type Target = BindingOf<"bind">["target"];

/** Installs an entry of `provides`. */
export function installProvision(
  installation: Installation,
  sources: Sources,
  provision: Provision,
): void {
  switch (provision.kind) {
    case "function":
      return installFunction(installation, sources, provision);
    case "binding":
      return installBinding(installation, sources, provision);
  }
}

/** A function binds its return type, as a provider method does. */
function installFunction(
  installation: Installation,
  sources: Sources,
  listed: ListedFunction,
): void {
  const { home, table, visibleTables } = installation;
  const provider = sources.providerOf(listed);
  const { key, label } = provider;
  if (!installation.checkKey(key, listed.location, `${label} provides`, label)) return;

  if (visibleTables.some((visible) => visible.exactly(key).includes(provider))) {
    table.repeats.set(listed, provider.origin);
  } else if (provider.home === home) {
    table.add(provider);
    // An earlier `bind` may have named it first.
    if (provider.origin !== listed) table.repeats.set(listed, provider.origin);
  } else {
    // An ancestor names it only as a source. Its return type is bound from here down.
    addBinding(installation, listed, key, { kind: "function", provider });
  }
}

function installBinding(installation: Installation, sources: Sources, listed: ListedBinding): void {
  const { catalog, table } = installation;
  const { key } = supplied(catalog.keys, listed.type);
  const subject = `${provisionText(listed)} ${listed.contribution ? "contributes" : "binds"}`;
  if (!installation.checkKey(key, listed.location, subject)) return;
  const target = targetOf(installation, sources, listed, key);
  if (!target) return;

  // `bind<Disk>(Disk)` and `[connect, bind<Db>(connect)]` say no more than their source does.
  const leadsToItself = target.kind === "key" && target.key === key && !listed.contribution;
  if (leadsToItself && listed.to.kind === "class") return sources.requireClass(key, listed);
  if (leadsToItself && listed.to.kind === "function") {
    table.repeats.set(listed, sources.providerOf(listed.to).origin);
    return;
  }
  addBinding(installation, listed, key, target);
}

/** Where an entry leads. Reports a source that does not give the entry's type. */
function targetOf(
  installation: Installation,
  sources: Sources,
  listed: ListedBinding,
  key: Key,
): Target | undefined {
  const { catalog, problems } = installation;
  const { to, location } = listed;
  let target: Target;
  switch (to.kind) {
    case "key":
      if (!installation.checkKey(to.key, location, `${provisionText(listed)} asks for`)) {
        return undefined;
      }
      target = { kind: "key", key: to.key };
      break;
    case "class": {
      const classKey = sources.classKeyOf(listed);
      if (!classKey) return undefined;
      target = { kind: "key", key: classKey };
      break;
    }
    case "function": {
      const provider = sources.providerOf(to);
      // Going by the return type means that whatever overrides the function is used here too.
      target = sources.bindsItsResult(to, provider)
        ? { kind: "key", key: provider.key }
        : { kind: "function", provider };
      break;
    }
  }

  const given = target.kind === "key" ? target.key : target.provider.key;
  if (catalog.isAssignable(withoutName(given), withoutName(key)) !== false) return target;
  const text = (type: Key, at = location): string => catalog.source.typeText(type, at);
  const source = to.kind === "key" ? text(to.key) : to.declaration.name;
  const mismatch =
    to.kind === "function"
      ? `${source} returns ${text(given, to.declaration.location)}, which is not assignable to ${text(key)}`
      : `${source} is not assignable to ${text(key)}`;
  problems.incomplete = true;
  problems.add({
    name: "invalid-declaration",
    location,
    headline: `${mismatch}.`,
    fix: `Name a class or function that gives ${text(key)}, or change the type argument.`,
  });
  return undefined;
}

/** Adds a `bind`, unless the same one is there already, as when two modules spread one array. */
function addBinding(installation: Installation, listed: Provision, key: Key, target: Target): void {
  const { home, table, layer, visibleTables } = installation;
  const contribution = listed.kind === "binding" ? listed.contribution : undefined;
  const tables = layer === undefined ? visibleTables : [table];
  // Collections drop their own repeats.
  const others = contribution ? [] : tables.flatMap((visible) => visible.exactly(key));
  const earlier = others.find(
    (other) => other.kind === "bind" && !other.contribution && isSameTarget(other.target, target),
  );
  if (earlier) {
    table.repeats.set(listed, earlier.origin);
    return;
  }
  table.add({
    kind: "bind",
    key,
    target,
    contribution,
    label: provisionText(listed),
    location: listed.location,
    home,
    origin: listed,
  });
}
