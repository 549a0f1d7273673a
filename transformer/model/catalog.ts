import type { ClassModel, DefinedModule, Request, Signature } from "./class.js";
import type { ComponentModel, InterfaceMember } from "./component.js";
import type { Declaration, DeclaredKey, Key } from "./keys/key.js";
import type { Keys } from "./keys/keys.js";
import type { LibraryLoss } from "./library-loss.js";
import type { Inaccessible, Reference } from "./reference.js";
import type { SourceFacts } from "./source-facts.js";

/** The program as the resolver sees it. Everything is read on demand. */
export interface Catalog {
  readonly keys: Keys;
  readonly source: SourceFacts;
  classOf(declaration: Declaration): ClassModel | undefined;
  componentOf(declaration: Declaration): ComponentModel | undefined;
  definedModuleOf(declaration: Declaration): DefinedModule | undefined;
  /** The project's calls of `defineModule`, for near misses and advice. */
  definedModules(): readonly DefinedModule[];
  /** The component or subcomponent that is declared under the same name as this interface. */
  componentNamed(key: Key): ComponentModel | undefined;
  /** The one call signature of a function type. */
  signatureOf(key: Key): Signature | undefined;
  /** Public members with plain names. */
  membersOf(key: Key): readonly InterfaceMember[];
  /** Whether the type shows `[Symbol.asyncDispose]` and no `[Symbol.dispose]`. */
  disposesOnlyAsynchronously(key: Key): boolean;
  /** `T[]` for `readonly T[]`, and so for sets and maps. */
  mutableForm(key: Key): Key | undefined;
  /** Everything that a class or interface extends, directly or not. */
  supertypesOf(key: Key): ReadonlySet<Key>;
  /** `undefined` where only comparing the members of types that the checker does not have would tell. */
  isAssignable(source: Key, target: Key): boolean | undefined;
  /** Whether two keys may be one type that a library's declaration files write out twice. */
  mayBeCopies?(first: Key, second: Key): boolean;
  /** Whether the type shows `[Symbol.dispose]` or `[Symbol.asyncDispose]`. */
  showsDisposal?(key: Key): boolean;
  /** Whether a result of this type has to be awaited. */
  mayBePromise(key: Key): boolean;
  /** `site` is the component whose wiring names it, which may stand inside a function. */
  reference(
    declaration: Declaration,
    fromFile: string,
    site?: Declaration,
  ): Reference | Inaccessible;
  /** What to report if the class was expected to be a module, and comes from a library that has no metadata. */
  libraryFault(
    declaration: Declaration,
  ): { readonly headline: string; readonly fix: string } | undefined;
  /** Why the decorators of a library's class are unknown, if it may have had some. */
  libraryLoss?(declaration: Declaration): LibraryLoss | undefined;
  /** The project's classes, for near misses and advice. */
  classes(): readonly ClassModel[];
}

/** A class with its type arguments. */
export interface ClassInstance {
  readonly model: ClassModel;
  readonly key: DeclaredKey;
}

export function instanceOf(catalog: Catalog, key: Key): ClassInstance | undefined {
  const model = key.kind === "declared" ? catalog.classOf(key.declaration) : undefined;
  return model && { model, key: key as DeclaredKey };
}

/** A class and its base classes, base first. */
export function lineageOf(catalog: Catalog, instance: ClassInstance): ClassInstance[] {
  if (instance.model.bases().length === 0) return [instance];
  const lineage: ClassInstance[] = [];
  for (const pending = [instance]; pending.length > 0;) {
    const next = pending.pop()!;
    if (lineage.some(({ model }) => model === next.model)) continue;
    lineage.push(next);
    for (const base of next.model.bases()) {
      const found = instanceOf(catalog, catalog.keys.substitute(base, next.key));
      if (found) pending.push(found);
    }
  }
  return lineage.reverse();
}

export function substituteSignature(
  keys: Keys,
  signature: Signature,
  instance: DeclaredKey,
): Signature {
  const isFixed = ({ key, properties }: Request): boolean => !key.hasTypeParameters && !properties;
  if (!signature.result.hasTypeParameters && signature.parameters.every(isFixed)) {
    return spreadTuple(signature);
  }
  const parameters = substituteRequests(keys, signature.parameters, instance);
  return spreadTuple({
    rest: signature.rest,
    parameters,
    result: keys.substitute(signature.result, instance),
  });
}

/** Turns `...args: [A, B?]` into two parameters. */
export function spreadTuple(signature: Signature): Signature {
  const last = signature.parameters.at(-1);
  if (!signature.rest || last?.key.kind !== "tuple" || last.key.kinds.includes("rest")) {
    return signature;
  }
  const { elements, kinds } = last.key;
  const spread = elements.map((key, index) => ({
    key,
    optional: kinds[index] === "optional",
    name: last.labels?.[index] ?? `${last.name}${index}`,
    location: last.location,
  }));
  return {
    parameters: [...signature.parameters.slice(0, -1), ...spread],
    rest: false,
    result: signature.result,
  };
}

export function substituteRequests(
  keys: Keys,
  requests: readonly Request[],
  instance: DeclaredKey,
): readonly Request[] {
  return requests.map((request) => substituteRequest(keys, request, instance));
}

function substituteRequest(keys: Keys, request: Request, instance: DeclaredKey): Request {
  const { properties } = request;
  if (!request.key.hasTypeParameters && !properties) return request;
  const substituted = { ...request, key: keys.substitute(request.key, instance) };
  if (!properties) return substituted;
  return {
    ...substituted,
    properties: () => properties()?.map((property) => substituteRequest(keys, property, instance)),
  };
}
