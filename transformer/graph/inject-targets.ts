// The classes that an inject method, or a function `(target: T) => void`, can be given.
import { type Catalog, type ClassInstance, instanceOf, lineageOf } from "../model/catalog.js";
import type { ClassModel, Listed, Signature } from "../model/class.js";
import {
  type DeclaredKey,
  isKnown,
  isPrimitive,
  type Key,
  unionMembers,
} from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { boundTypesOf } from "./bound-types.js";
import { type Component, type EntryPointNode, type GraphNode, isNode } from "./graph.js";
import type { Resolver } from "./resolver.js";
import { labelOf } from "./wording.js";
import { withoutPromise } from "./wrappers.js";

type Injector = GraphNode | EntryPointNode;

/** One alternative of a parameter's type. */
interface DeclaredType {
  readonly key: Key;
  readonly signature: Signature;
}

interface Candidate {
  readonly instance: ClassInstance;
  readonly signature: Signature;
  /** The entry of `injects` that adds it. A declared type has none. */
  readonly listed?: Listed;
}

/** Whether the type, or a subclass of it in `injects`, has `@Inject` members. */
export function hasInjectedMembers(
  { catalog, implicit }: Resolver,
  asker: Component,
  type: Key,
): boolean {
  const instances = unionMembers(type).flatMap((key) => [
    instanceOf(catalog, key),
    ...injectsOf(asker).map((listed) => asSubclass(catalog, listed, key)),
  ]);
  return instances.some((instance) => instance && implicit.membersOf(instance).length > 0);
}

/** Adds a target, and its edge, for each class that the injector tells apart. */
export function addInjectTargets(
  resolver: Resolver,
  injector: Injector,
  overloads: readonly Signature[],
): void {
  const declared = overloads.flatMap((signature) =>
    unionMembers(signature.parameters[0].key).map((key) => ({ key, signature })),
  );
  const isLone = new Set(declared.map(({ key }) => key)).size === 1;
  const name = isNode(injector) ? overloads[0].parameters[0].name : injector.point.name;
  for (const { instance, signature, listed } of findCandidates(resolver, injector, declared)) {
    const location = listed?.location ?? locationOf(injector);
    const edge = resolver.edge(injector, { key: instance.key, optional: false, name, location });
    edge.wrappers = isKnown(signature.result, "Promise") ? ["promise"] : [];
    resolver.bind(edge, resolver.implicit.injection(instance));
    injector.targets.push({
      instance,
      edge,
      isDefault: isLone && !listed,
      returnsTarget: !isPrimitive(withoutPromise(signature.result), "void"),
    });
  }

  // The most derived class is tested first, and the default is not tested at all.
  const depthOf = (instance: ClassInstance): number => lineageOf(resolver.catalog, instance).length;
  injector.targets.sort(
    (a, b) =>
      Number(a.isDefault) - Number(b.isDefault) || depthOf(b.instance) - depthOf(a.instance),
  );
}

/** The declared classes, and then their subclasses in `injects`. There are none after an error. */
function findCandidates(
  { catalog, problems, used }: Resolver,
  injector: Injector,
  declared: readonly DeclaredType[],
): Candidate[] {
  const reject = (what: string, fix: string): Candidate[] => {
    problems.invalid(locationOf(injector), `${labelOf(injector)} ${what}.`, fix);
    return [];
  };
  const candidates = new Map<ClassModel, Candidate>();
  for (const { key, signature } of declared) {
    const instance = instanceOf(catalog, key);
    if (!instance) continue;
    const earlier = candidates.get(instance.model)?.instance.key;
    if (!earlier) {
      candidates.set(instance.model, { instance, signature });
    } else if (earlier !== key) {
      return reject(
        `takes both ${catalog.source.typeText(earlier)} and ${catalog.source.typeText(key, signature.parameters[0].location)}, which cannot be told apart at run time`,
        "Give each an inject method of its own.",
      );
    }
  }

  const withSubclass = new Set<Key>();
  for (const listed of injectsOf(injector.owner)) {
    for (const { key, signature } of declared) {
      const instance = asSubclass(catalog, listed, key);
      if (!instance) continue;
      used.add(listed);
      withSubclass.add(key);
      if (!candidates.has(instance.model)) {
        candidates.set(instance.model, { instance, signature, listed });
      }
    }
  }

  const stray = declared.find(({ key }) => !instanceOf(catalog, key) && !withSubclass.has(key));
  if (!stray) return [...candidates.values()];
  return reject(
    `has the shape of an inject method, and ${catalog.source.typeText(stray.key, stray.signature.parameters[0].location)} is not a class`,
    "Give the parameter the class whose @Inject members are to be filled. A method that does anything else belongs in a class that the component gives, not in its interface.",
  );
}

function injectsOf({ chain }: Component): Listed[] {
  return chain.flatMap(({ table }) => table.injects);
}

function locationOf(injector: Injector): Location {
  return isNode(injector) ? injector.binding.location : injector.point.location;
}

/** An entry of `injects`, with the type arguments that make it a subclass of `base`. */
function asSubclass(catalog: Catalog, listed: Listed, base: Key): ClassInstance | undefined {
  const { declaration, args } = listed;
  const model = catalog.classOf(declaration);
  if (!model) return undefined;
  const written = { model, key: args ? catalog.keys.declared(declaration, args) : model.generic };
  const ancestry = [
    ...lineageOf(catalog, written).map(({ key }) => key),
    ...boundTypesOf(catalog, written).keys,
  ];
  const keyWhere = (pattern: Key, wanted: Key): DeclaredKey | undefined => {
    if (!args) return catalog.keys.infer(pattern, wanted, model.generic, model.typeDefaults());
    return pattern === wanted ? written.key : undefined;
  };
  for (const type of ancestry) {
    const key = keyWhere(type, base);
    if (key) return { model, key };
  }

  // `inject(screen: Screen<unknown>)` takes a subclass of `Screen<User>` too.
  const isRelated =
    base.kind === "declared" &&
    ancestry.some((type) => type.kind === "declared" && type.declaration === base.declaration);
  if (!isRelated) return undefined;
  // Matching a type against itself infers nothing, and so gives each type parameter its default.
  const key = written.key.hasTypeParameters ? keyWhere(base, base) : written.key;
  return key && catalog.isAssignable(key, base) ? { model, key } : undefined;
}
