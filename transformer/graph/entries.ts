import { type ClassInstance, instanceOf, lineageOf } from "../model/catalog.js";
import type { Listed, Signature } from "../model/class.js";
import type { EntryPoint } from "../model/component.js";
import { isKnown, isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { resolveFactory } from "./factories.js";
import type { Component, Entry } from "./graph.js";
import { boundTypes } from "./install.js";
import type { Resolver } from "./resolver.js";
import { attachedBy } from "./tree.js";

/** Decides what each member of a component's interface means, by its shape, and starts its requests. */
export function addEntries(resolver: Resolver, owner: Component): void {
  for (const point of owner.model.entryPoints) {
    const { name, location, optional } = point;
    const add = (kind: Entry["kind"]): Entry => {
      const entry = {
        point,
        owner,
        kind,
        label: `${owner.name}.${name}${point.kind === "method" ? "()" : ""}`,
        edges: [],
        targets: [],
      };
      owner.entries.push(entry);
      return entry;
    };
    if (point.forwardedTo !== undefined) {
      add("forwarded");
      resolver.used.add(owner.model.inputs[point.forwardedTo]);
    } else if (point.kind === "property") {
      resolver.request(add("request"), { key: point.type, optional, name, location });
    } else if (attachedBy(resolver.catalog, owner, point)) {
      addFactory(resolver, add("factory"), point.overloads[0]);
    } else if (point.overloads.length > 0 && point.overloads.every(isInjectShaped)) {
      new InjectMethod(resolver, add("inject")).resolve(point.overloads);
    } else if (point.overloads.length !== 1) {
      invalid(
        resolver,
        location,
        `${owner.name}.${name} has overloads, which only an inject method may have.`,
        "Give each overload a name of its own.",
      );
    } else if (point.overloads[0].parameters.length === 0) {
      resolver.request(add("request"), {
        key: point.overloads[0].result,
        optional,
        name,
        location,
      });
    } else addFactory(resolver, add("factory"), point.overloads[0]);
  }
}

function addFactory(resolver: Resolver, entry: Entry, signature: Signature): void {
  const { name, location } = entry.point;
  const edge = resolver.edge(entry, { key: signature.result, optional: false, name, location });
  edge.wrappers = [];
  if (resolveFactory(resolver, edge, signature)) return;
  edge.optional = false;
  if (instanceOf(resolver.catalog, edge.key) && awaited(signature.result) === edge.key) {
    return resolver.leaveUnmet(edge);
  }
  resolver.problems.add({
    name: "invalid-factory",
    location,
    edge,
    path: [],
    headline: `${entry.label} takes parameters, so it is a factory, and ${keyText(signature.result)} is no injectable class or subcomponent.`,
    fix: "Return an @Inject class whose constructor ends with these parameters, or remove the parameters.",
    echoesCompiler:
      signature.result.unreadablePart?.kind === "unreadable" &&
      signature.result.unreadablePart.unresolved,
  });
}

const awaited = (key: Key): Key => (isKnown(key, "Promise") ? key.args[0] : key);

function isInjectShaped({ parameters, rest, result }: Signature): boolean {
  return (
    parameters.length === 1 &&
    !rest &&
    (isPrimitive(awaited(result), "void") || awaited(result) === parameters[0].key)
  );
}

function invalid({ problems }: Resolver, location: Location, headline: string, fix: string): void {
  problems.incomplete = true;
  problems.add({ name: "invalid-declaration", location, headline, fix });
}

interface Candidate {
  readonly instance: ClassInstance;
  readonly signature: Signature;
  readonly location: Location;
  readonly isDeclared: boolean;
}

class InjectMethod {
  private readonly point: EntryPoint;

  constructor(
    private readonly resolver: Resolver,
    private readonly entry: Entry,
  ) {
    this.point = entry.point;
  }

  resolve(overloads: readonly Signature[]): void {
    const { resolver, entry } = this;
    const { catalog } = resolver;
    const declared = overloads.flatMap((signature) =>
      unionMembers(signature.parameters[0].key).map((key) => ({ key, signature })),
    );
    const candidates = new Map<unknown, Candidate>();
    for (const { key, signature } of declared) {
      const instance = instanceOf(catalog, key);
      const earlier = instance && candidates.get(instance.model);
      if (earlier && earlier.instance.key !== key) {
        return this.invalid(
          `takes both ${keyText(earlier.instance.key)} and ${keyText(key)}, which cannot be told apart at run time`,
          "Give each an inject method of its own.",
        );
      }
      if (instance && !earlier) {
        candidates.set(instance.model, {
          instance,
          signature,
          location: this.point.location,
          isDeclared: true,
        });
      }
    }
    const served = new Set<Key>();
    for (const listed of entry.owner.chain.flatMap(({ table }) => table.injects)) {
      for (const { key, signature } of declared) {
        const instance = this.asSubclass(listed, key);
        if (!instance) continue;
        resolver.used.add(listed);
        served.add(key);
        if (!candidates.has(instance.model)) {
          candidates.set(instance.model, {
            instance,
            signature,
            location: listed.location,
            isDeclared: false,
          });
        }
      }
    }
    const stray = declared.find(({ key }) => !instanceOf(catalog, key) && !served.has(key));
    if (stray) {
      return this.invalid(
        `has the shape of an inject method, and ${keyText(stray.key)} is no class`,
        "Give the parameter the class whose @Inject members are to be filled. A method that does anything else belongs in a class that the component gives, not in its interface.",
      );
    }

    const depthOf = ({ instance }: Candidate): number => lineageOf(catalog, instance).length;
    const isLone = new Set(declared.map(({ key }) => key)).size === 1;
    for (const { instance, signature, location, isDeclared } of [...candidates.values()]) {
      const edge = resolver.edge(entry, {
        key: instance.key,
        optional: false,
        name: this.point.name,
        location,
      });
      edge.wrappers = isKnown(signature.result, "Promise") ? ["promise"] : [];
      resolver.bind(edge, resolver.implicit.injection(instance));
      entry.targets.push({
        instance,
        edge,
        isDefault: isLone && isDeclared,
        returnsTarget: !isPrimitive(awaited(signature.result), "void"),
      });
    }
    entry.targets.sort(
      (a, b) =>
        Number(a.isDefault) - Number(b.isDefault) ||
        depthOf(candidates.get(b.instance.model)!) - depthOf(candidates.get(a.instance.model)!),
    );
  }

  /** An entry of `injects`, with the type arguments that make it a subclass of `base`. */
  private asSubclass({ declaration, args }: Listed, base: Key): ClassInstance | undefined {
    const { catalog } = this.resolver;
    const model = catalog.classOf(declaration);
    if (!model) return undefined;
    const generic = { model, key: args ? catalog.keys.declared(declaration, args) : model.generic };
    const supertypes = [
      ...lineageOf(catalog, generic).map(({ key }) => key),
      ...boundTypes(catalog, generic),
    ];
    const close = (pattern: Key, wanted: Key): ClassInstance["key"] | undefined =>
      args
        ? pattern === wanted
          ? generic.key
          : undefined
        : catalog.keys.infer(pattern, wanted, model.generic, model.typeDefaults());
    const exact = supertypes.map((type) => close(type, base)).find(Boolean);
    // `inject(screen: Screen<unknown>)` takes a subclass of `Screen<User>` too.
    const isRelated =
      base.kind === "declared" &&
      supertypes.some((type) => type.kind === "declared" && type.declaration === base.declaration);
    const loose =
      !exact && isRelated
        ? close(
            generic.key.hasTypeParameters ? base : generic.key,
            generic.key.hasTypeParameters ? base : generic.key,
          )
        : undefined;
    const key = exact ?? (loose && catalog.isAssignable(loose, base) ? loose : undefined);
    return key && { model, key };
  }

  private invalid(what: string, fix: string): void {
    invalid(this.resolver, this.point.location, `${this.entry.label} ${what}.`, fix);
  }
}
