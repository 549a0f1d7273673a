import { api, code, type Repair, repair } from "../../diagnostics/repair.js";
import { type ClassInstance, substituteSignature } from "../../model/catalog.js";
import type { ListedFunction, ProviderMethod, Signature } from "../../model/class.js";
import { collectionOf, type Supplied, supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import type { Keys } from "../../model/keys/keys.js";
import type { Location } from "../../model/location.js";
import type { Callee, Disposer, InstalledModule } from "../binding.js";
import { suppliedOnceAwaited } from "../wrappers.js";
import type { Installation } from "./installation.js";

interface Method {
  readonly declared: ProviderMethod;
  /** With the module's type arguments substituted. */
  readonly signature: Signature;
  readonly isDisposer: boolean;
}

/** Installs the `@Provides` and `@Disposes` methods of a module class, its inherited ones too. */
export function installMethods(
  installation: Installation,
  module: InstalledModule,
  lineage: readonly ClassInstance[],
): void {
  for (const { declared, signature, isDisposer } of methodsOf(installation, lineage)) {
    const { name, location, isStatic, scope, contribution, body } = declared;
    const label = `${module.instance.model.declaration.name}.${name}`;
    const callee: Callee = { kind: isStatic ? "static-method" : "instance-method", module, name };
    const common = { label, location, signature, callee, origin: declared };
    if (isDisposer) {
      installDisposer(installation, common);
      continue;
    }

    const makesSeveral = contribution?.kind === "elements";
    const { keys, source } = installation.catalog;
    const made = (makesSeveral ? elementsOf : supplied)(keys, signature.result);
    if (!made) {
      installation.problems.invalid(
        location,
        `@ElementsIntoSet ${label} returns ${source.typeText(signature.result, location)}, which is not an array or a set.`,
        "Return an array, or use @IntoSet for one element.",
        ...(collectionOf(signature.result) ? [] : [useIntoSet(location)]),
      );
    } else if (installation.checkKey(made.key, location, `${label} provides`, name)) {
      const { home, table } = installation;
      table.add({ ...common, ...made, kind: "provider", scope, contribution, body, home });
    }
  }
}

function useIntoSet(at: Location): Repair {
  const to = code`${api("IntoSet")}`;
  return repair("Use @IntoSet", { kind: "replace-decorator", at, from: "@ElementsIntoSet", to });
}

/** A method that a subclass overrides keeps its place, and takes the override's decorators. */
function methodsOf(
  { catalog, problems }: Installation,
  lineage: readonly ClassInstance[],
): Iterable<Method> {
  const methods = new Map<string, Method>();
  for (const { model, key } of lineage) {
    if (model.faulty) problems.incomplete = true;
    for (const declared of [...model.providers, ...model.disposers]) {
      methods.set(`${declared.isStatic} ${declared.name}`, {
        declared,
        signature: substituteSignature(catalog.keys, declared.signature, key),
        isDisposer: model.disposers.includes(declared),
      });
    }
  }
  return methods.values();
}

/** What an `@ElementsIntoSet` method with this result contributes. Both the list and its elements may be promises. */
function elementsOf(keys: Keys, result: Key): (Supplied & { awaitsElements: boolean }) | undefined {
  const list = supplied(keys, result);
  const collection = collectionOf(list.key);
  if (!collection || collection.form === "map" || list.nullable) return undefined;

  const element = suppliedOnceAwaited(keys, collection.element);
  return {
    ...element,
    asynchronous: list.asynchronous || element.asynchronous,
    awaitsElements: element.asynchronous,
  };
}

/** Installs an entry of `disposes`. A function that is listed again counts once. */
export function installDisposerFunction(installation: Installation, listed: ListedFunction): void {
  const { declaration, location, signature } = listed;
  const tables =
    installation.layer === undefined ? installation.visibleTables : [installation.table];
  const earlier = tables
    .flatMap(({ disposers }) => disposers)
    .find(
      (other) =>
        other.callee.kind === "function" &&
        other.callee.declaration === declaration &&
        other.signature.parameters[0].key === signature.parameters[0].key,
    );
  if (earlier) {
    installation.table.repeats.set(listed, earlier.origin);
    return;
  }
  const callee: Callee = { kind: "function", declaration, args: listed.args };
  const label = declaration.name;
  installDisposer(installation, { label, location, signature, callee, origin: listed });
}

function installDisposer(installation: Installation, disposer: Omit<Disposer, "key">): void {
  const { label, location, signature } = disposer;
  const { key } = installation.catalog.keys.defined(signature.parameters[0].key);
  if (installation.checkKey(key, location, `${label} disposes`)) {
    installation.table.disposers.push({ ...disposer, key });
  }
}
