/**
 * A source is a class or a function that entries of `provides` name. However many entries name it,
 * in a component and its ancestors, it is one binding, so a scoped source is one object:
 *
 *     provides: [bind<Store>(Singleton.of(Disk)), intoSet<Starter>(Disk)]
 *
 * Both entries lead to the key Disk, which is bound once, as a singleton. A function has no key of
 * its own, so its one binding is kept in the table's `functions`.
 */
import type { ClassInstance } from "../../model/catalog.js";
import type { ListedClass, ListedFunction, Provision, Scope, Source } from "../../model/class.js";
import { supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import type { BindingOf } from "../binding.js";
import { boundTypesOf } from "../bound-types.js";
import { suppliedOnceAwaited, withoutName } from "../wrappers.js";
import { constructibleClass } from "./classes.js";
import type { Installation } from "./installation.js";

interface ClassSource {
  readonly instance: ClassInstance;
  /** Where it is first named. */
  readonly listed: ListedClass;
  /** An entry that binds the class to itself, so that another binding of its key will not do. */
  readonly requiredBy?: Provision;
}

/** The sources of one component's entries. Each is known by a key: a class by its own, a function by `idOf`. */
export class Sources {
  /** Those that some entry gives a scope with `.of`, and the place where it does. */
  private readonly scoped = new Map<Key, Source>();
  private readonly classes = new Map<Key, ClassSource>();
  private readonly classKeys = new Map<Provision, Key>();
  /** The functions that are entries themselves, and so bind their return type. */
  private readonly listedFunctions = new Set<Key>();

  constructor(
    private readonly installation: Installation,
    provisions: readonly Provision[],
  ) {
    for (const provision of provisions) {
      if (provision.kind === "function") {
        this.listedFunctions.add(this.idOf(provision));
        this.noteScope(this.idOf(provision), provision);
      } else if (provision.to.kind === "function") {
        this.noteScope(this.idOf(provision.to), provision.to);
      } else if (provision.to.kind === "class") {
        this.noteClass(provision, provision.to, provision.type);
      }
    }
  }

  scopeOf(source: Key): Scope | undefined {
    return this.scoped.get(source)?.scope;
  }

  /** The key of the class that an entry names. There is none if the class has an error. */
  classKeyOf(provision: Provision): Key | undefined {
    return this.classKeys.get(provision);
  }

  /** For `bind<Disk>(Disk)`. */
  requireClass(key: Key, provision: Provision): void {
    this.classes.set(key, { ...this.classes.get(key)!, requiredBy: provision });
  }

  /** Whether the function is an entry itself, here or above, so that its return type leads to it. */
  bindsItsResult(listed: ListedFunction, provider: BindingOf<"provider">): boolean {
    const { ancestors } = this.installation;
    if (this.listedFunctions.has(this.idOf(listed))) return true;
    return ancestors.some(({ table }) => table.exactly(provider.key).includes(provider));
  }

  /** The one binding of a function. */
  providerOf(listed: ListedFunction): BindingOf<"provider"> {
    const { catalog, home, table, layer } = this.installation;
    const id = this.idOf(listed);
    const known = table.functions.get(id) ?? this.inheritedProvider(listed);
    if (known) return known;
    const { declaration, location, signature, body } = listed;
    // An entry binds its very return type. A source only has to give the type that is bound to it.
    const resultOf = this.listedFunctions.has(id) ? supplied : suppliedOnceAwaited;
    const provider: BindingOf<"provider"> = {
      ...resultOf(catalog.keys, signature.result),
      kind: "provider",
      label: declaration.name,
      location,
      scope: this.scopeOf(id),
      signature,
      body,
      callee: { kind: "function", declaration, args: listed.args },
      home,
      origin: listed,
      override: layer === undefined ? undefined : { layer },
    };
    table.functions.set(id, provider);
    return provider;
  }

  /** Binds each class to its own key, unless something else does. Call it after all else is installed. */
  bindClasses(): void {
    const { home, table, visibleTables, layer } = this.installation;
    for (const [key, { instance, listed, requiredBy }] of this.classes) {
      const scoped = this.scoped.get(key);
      const tables = requiredBy && layer !== undefined ? [table] : visibleTables;
      const [existing] = tables.flatMap((visible) => visible.bindings(key));
      // Where the existing binding is not what the entries say, adding this one makes a duplicate.
      const isSame = existing?.kind === "listed" && (!scoped || existing.scope === scoped.scope);
      if (isSame && requiredBy) table.repeats.set(requiredBy, existing.origin);
      if (isSame || (existing && !scoped && !requiredBy)) continue;
      table.add({
        kind: "listed",
        key,
        scope: scoped?.scope ?? instance.model.scope,
        isSource: true,
        outranksAliases: requiredBy !== undefined,
        label: instance.model.declaration.name,
        location: (scoped ?? listed).location,
        home,
        origin: requiredBy ?? listed,
      });
    }
  }

  /** The binding that an ancestor, or the component that is overridden, has for the function. */
  private inheritedProvider(listed: ListedFunction): BindingOf<"provider"> | undefined {
    const { visibleTables, layer, problems, home } = this.installation;
    const id = this.idOf(listed);
    const provider = visibleTables.map(({ functions }) => functions.get(id)).find(Boolean);
    if (!provider) return undefined;
    const scoped = this.scoped.get(id);
    const changesScope = scoped !== undefined && scoped.scope !== provider.scope;
    if (layer !== undefined) {
      return changesScope || this.listedFunctions.has(id) ? undefined : provider;
    }
    if (changesScope) {
      const above = provider.scope ? `the scope ${provider.scope.name}` : "no scope";
      problems.add({
        name: "duplicate-binding",
        location: scoped.location,
        headline: `${provider.label} has the scope ${scoped.scope!.name} in ${home.name}, and ${above} in ${provider.home.name} above it.`,
        notes: [{ text: `${provider.home.name} names it here`, location: provider.location }],
        fix: `Remove ${scoped.scope!.name}.of here, or name a second function that calls ${provider.label}. A function is one binding, however many entries name it.`,
      });
    }
    return provider;
  }

  /** `makeRepo<User>` and `makeRepo<Order>` are two sources. */
  private idOf({ declaration, args = [] }: ListedFunction): Key {
    return this.installation.catalog.keys.declared(declaration, args);
  }

  private noteClass(provision: Provision, listed: ListedClass, type: Key): void {
    const instance = this.instanceFor(listed, type);
    if (!instance) return;
    const { key } = instance;
    this.classKeys.set(provision, key);
    if (!this.classes.has(key)) this.classes.set(key, { instance, listed });
    this.noteScope(key, listed);
  }

  /** In `bind<Repo<User>>(SqlRepo)`, the class gets the type arguments that make it a `Repo<User>`. */
  private instanceFor(listed: ListedClass, type: Key): ClassInstance | undefined {
    const { installation } = this;
    const { catalog } = installation;
    const model = constructibleClass(installation, listed);
    if (!model) return undefined;
    const { generic } = model;
    if (listed.args || !generic.hasTypeParameters) {
      return { model, key: installation.instantiate(model, listed.args ?? []) };
    }

    const wanted = withoutName(type);
    const patterns = [
      ...boundTypesOf(catalog, { model, key: generic }).keys,
      ...catalog.supertypesOf(generic),
    ];
    for (const pattern of patterns) {
      const key = catalog.keys.infer(pattern, wanted, generic, model.typeDefaults());
      if (key) return { model, key };
    }
    const { name } = model.declaration;
    return installation.problems.invalid(
      listed.location,
      `${name} is generic, and its type arguments do not follow from the type that it is bound to.`,
      `Write them after the class, as in ${name}<User>.`,
    );
  }

  private noteScope(id: Key, source: Source): void {
    if (!source.scope) return;
    const earlier = this.scopeOf(id);
    if (!earlier) {
      this.scoped.set(id, source);
    } else if (earlier !== source.scope) {
      this.installation.problems.invalid(
        source.location,
        `${source.declaration.name} has two scopes: ${earlier.name} in an earlier entry, and ${source.scope.name} here.`,
        "Keep one: a class or function is one binding, however many entries name it.",
      );
    }
  }
}
