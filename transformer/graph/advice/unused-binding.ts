// One piece of advice for each cause. A module that nothing installs is one cause. So is a binding
// that nothing asks for, together with all that only it needs.
import type { Diagnostic, Note } from "../../diagnostics/diagnostic.js";
import { repair } from "../../diagnostics/repair.js";
import { listOf } from "../../diagnostics/words.js";
import { type Catalog, instanceOf, lineageOf } from "../../model/catalog.js";
import type { Request } from "../../model/class.js";
import { unwrap } from "../../model/keys/forms.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { addTo } from "../../model/maps.js";
import type { ExplicitBinding } from "../binding.js";
import { type Edge, edgesOf, type Graph } from "../graph.js";
import { stepOf } from "../problems.js";
import type { Fix } from "../rules/fix.js";
import { elementOf } from "../rules/near/declared.js";
import { differenceOf } from "../rules/near/difference.js";
import { fixForMatch } from "../rules/near/similar-types.js";
import { boundText } from "../wording.js";
import { type Candidate, findCandidates } from "./candidates.js";
import type { ProjectFiles } from "./project-files.js";

const bindingFix =
  "Remove it, or use it: ask for its type in a constructor that is injected, or add a method that returns it to a component's interface.";
const disposerFix =
  "It runs only for a scoped binding of exactly its parameter's type, in a component whose interface extends Disposable or AsyncDisposable.";

/** `explained` are the entries and providers that other advice is about already. */
export function findUnusedBindings(
  catalog: Catalog,
  files: ProjectFiles,
  graphs: readonly Graph[],
  explained: ReadonlySet<object>,
): Diagnostic[] {
  const unused = findUnused(catalog, files, graphs);
  if (unused.length === 0) return [];
  const installed = installedModules(catalog, graphs);
  const isInstalled = ({ module }: Candidate): boolean => !module || installed.has(module);
  const strays = new Set(unused.filter((one) => !isInstalled(one)).map(({ module }) => module!));

  const bindings = new Map<object, ExplicitBinding[]>();
  for (const { table } of graphs.flatMap(({ components }) => components)) {
    for (const binding of table.all) addTo(bindings, binding.origin, binding);
  }
  const causes = [...groupByCause(catalog, unused.filter(isInstalled), bindings)];
  const requests = graphs.flatMap(edgesOf).filter(isOpenToBinding);
  return [
    ...outermost(catalog, strays).map(uninstalledModule),
    ...causes
      .filter(([cause]) => !explained.has(cause.origin))
      .map(([cause, needed]) => {
        const near = nearRequest(catalog, bindings.get(cause.origin) ?? [], requests);
        return unusedBinding(cause, needed, near);
      }),
  ];
}

function findUnused(catalog: Catalog, files: ProjectFiles, graphs: readonly Graph[]): Candidate[] {
  const candidates = findCandidates(catalog, graphs);
  const placeOf = ({ origin: { location } }: Candidate): string =>
    `${location.file}:${location.start}`;
  const isUsed = ({ origin }: Candidate): boolean => graphs.some(({ used }) => used.has(origin));
  // A const array that several lists spread has one place for all of them.
  const usedPlaces = new Set(candidates.filter(isUsed).map(placeOf));
  // Where only tests have components, the rest is a library, and its users decide what is used.
  const isLibrary = graphs.every(({ root }) => files.isTest(root.model.declaration.location.file));
  const isJudged = (file: string): boolean =>
    files.isOwn(file) && (!isLibrary || files.isTest(file));
  return candidates.filter(
    (one) => !usedPlaces.has(placeOf(one)) && isJudged(one.origin.location.file),
  );
}

/** Those that a component installs, with their base classes, and those in `overrides`. */
function installedModules(catalog: Catalog, graphs: readonly Graph[]): Set<Declaration> {
  const components = graphs.flatMap((graph) => graph.components);
  const installed = new Set(components.flatMap(({ table }) => [...table.modules.keys()]));
  for (const entry of components.flatMap(({ model }) => model.overrides)) {
    if (entry.kind !== "binding") installed.add(entry.declaration);
  }
  for (const declaration of installed) {
    for (const inner of partsOfModule(catalog, declaration)) installed.add(inner);
  }
  return installed;
}

/** The modules that one includes or extends. */
function partsOfModule(catalog: Catalog, declaration: Declaration): Declaration[] {
  const model = catalog.classOf(declaration);
  const contents = model?.module ?? catalog.definedModuleOf(declaration)?.contents;
  const bases = model ? lineageOf(catalog, { model, key: model.generic }).slice(0, -1) : [];
  return [...(contents?.modules ?? []), ...bases.map((base) => base.model)].map(
    (part) => part.declaration,
  );
}

/** The modules that none of the others includes, or else the first of a ring. */
function outermost(catalog: Catalog, modules: ReadonlySet<Declaration>): Declaration[] {
  const left = new Set(modules);
  for (const module of left) {
    const inner = new Set(partsOfModule(catalog, module));
    for (const part of inner) {
      if (part !== module) left.delete(part);
      for (const next of partsOfModule(catalog, part)) inner.add(next);
    }
  }
  return [...left];
}

function uninstalledModule({ name, location }: Declaration): Diagnostic {
  return {
    name: "unused-binding",
    location,
    headline: `No component installs the module ${name}.`,
    fix: "Add it to the modules of a component, or remove it.",
  };
}

/** Each unused binding that no other one needs, and the unused ones that it needs. */
function groupByCause(
  catalog: Catalog,
  unused: readonly Candidate[],
  bindings: ReadonlyMap<object, readonly ExplicitBinding[]>,
): Map<Candidate, Candidate[]> {
  const keyOf = ({ key }: Request): Key => unwrap(catalog.keys, key).key;
  // A disposer is of use only if its object is made, so it counts as part of that binding.
  const byKey = new Map<Key, Candidate[]>();
  for (const candidate of unused) {
    const keys = candidate.isDisposer
      ? candidate.requests().map(keyOf)
      : (bindings.get(candidate.origin) ?? []).map(({ key }) => key);
    for (const key of keys) addTo(byKey, key, candidate);
  }

  const causes = new Map(unused.map((candidate) => [candidate, [] as Candidate[]]));
  for (const [cause, needed] of causes) {
    if (cause.isDisposer) continue;
    const keys = new Set(cause.requests().map(keyOf));
    const reached = new Set([cause]);
    for (const key of keys) {
      const inner = [elementOf(catalog, key), catalog.signatureOf(key)?.result];
      const implicit = instanceOf(catalog, key)?.model;
      const requests = implicit?.injectable
        ? [...(implicit.constructors()[0]?.parameters ?? [])]
        : [];
      for (const candidate of byKey.get(key) ?? []) {
        if (!reached.has(candidate)) requests.push(...candidate.requests());
        reached.add(candidate);
      }
      for (const next of [...inner, ...requests.map(keyOf)]) if (next) keys.add(next);
    }
    for (const { key } of bindings.get(cause.origin) ?? []) {
      for (const one of byKey.get(key) ?? []) if (one.isDisposer) reached.add(one);
    }
    reached.delete(cause);
    needed.push(...reached);
    for (const candidate of reached) causes.delete(candidate);
  }
  return causes;
}

/** A request that got `undefined` or an `@Inject` class would have taken a binding of its type. */
function isOpenToBinding({ binding, contribution }: Edge): boolean {
  return !contribution && (binding === undefined || binding.kind === "class");
}

interface NearRequest extends Fix {
  readonly notes: readonly Note[];
}

function nearRequest(
  catalog: Catalog,
  bindings: readonly ExplicitBinding[],
  requests: readonly Edge[],
): NearRequest | undefined {
  for (const binding of bindings) {
    if (binding.contribution || binding.key.hasTypeParameters) continue;
    const seen = new Set<Key>();
    for (const edge of requests) {
      if (seen.has(edge.key) || !edge.from.owner.chain.includes(binding.home)) continue;
      seen.add(edge.key);
      const difference = differenceOf(catalog, binding.key, edge.key);
      if (!difference || (edge.binding && difference.kind === "members")) continue;
      const step = stepOf(edge);
      const text = `It binds ${boundText(catalog, binding)}, which ${difference.reason}`;
      const fix = fixForMatch({ catalog, used: new Set() }, { edge, binding, difference });
      return {
        notes: [{ ...step, text: `It nearly matches where ${step.text}` }, { text }],
        ...fix,
      };
    }
  }
  return undefined;
}

function unusedBinding(
  cause: Candidate,
  needed: readonly Candidate[],
  near?: NearRequest,
): Diagnostic {
  const { origin, isDisposer, isEntry } = cause;
  const label = cause.label();
  const others = listOf(needed.map((one) => one.label()));
  const followers = needed.length > 0 ? [{ text: `That also leaves ${others} unused` }] : [];
  const removal = repair(`Remove ${label}`, { kind: "remove", at: origin.location });
  return {
    name: "unused-binding",
    location: origin.location,
    headline: `No component reaches ${label}.`,
    notes: [...(near?.notes ?? []), ...followers],
    fix: near?.fix ?? (isDisposer ? disposerFix : bindingFix),
    repairs: near?.repairs ?? (isEntry && !isDisposer ? [removal] : []),
  };
}
