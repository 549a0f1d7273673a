import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Catalog, lineageOf } from "../../model/catalog.js";
import type { ClassModel, Contents, ProviderMethod } from "../../model/class.js";
import { isInDeclarationFile, type Location } from "../../model/location.js";
import { provisionText } from "../binding.js";
import type { Graph } from "../graph.js";

/** Something that the user declared, and that a graph may have used. */
interface Candidate {
  readonly origin: { readonly location: Location };
  readonly label: string;
  readonly isDisposer?: boolean;
}

const bindingFix =
  "Remove it, or use it: ask for its type in a constructor that is injected, or add a method that returns it to a component's interface.";
const disposerFix =
  "It runs only for a scoped binding of exactly its parameter's type, in a component whose interface extends Disposable or AsyncDisposable.";

export function findUnusedBindings(catalog: Catalog, graphs: readonly Graph[]): Diagnostic[] {
  const candidates = findCandidates(catalog, graphs);
  const placeOf = ({ origin: { location } }: Candidate): string =>
    `${location.file}:${location.start}`;
  const isUsed = ({ origin }: Candidate): boolean => graphs.some(({ used }) => used.has(origin));
  // A const array that several lists spread has one place for all of them.
  const usedPlaces = new Set(candidates.filter(isUsed).map(placeOf));
  return candidates
    .filter((one) => !usedPlaces.has(placeOf(one)) && !isInDeclarationFile(one.origin.location))
    .map(({ origin, label, isDisposer }) => ({
      name: "unused-binding",
      location: origin.location,
      headline: `No component reaches ${label}.`,
      fix: isDisposer ? disposerFix : bindingFix,
    }));
}

function findCandidates(catalog: Catalog, graphs: readonly Graph[]): Candidate[] {
  const classes = catalog.classes();
  const overridden = new Set(classes.flatMap((model) => overriddenProviders(catalog, model)));
  const components = new Set(graphs.flatMap((graph) => graph.components.map(({ model }) => model)));
  const candidates: Candidate[] = [];

  for (const { declaration, providers, disposers, module } of classes) {
    for (const origin of providers.filter((method) => !overridden.has(method))) {
      candidates.push({ origin, label: `the provider ${declaration.name}.${origin.name}` });
    }
    for (const origin of disposers) {
      const label = `@Disposes ${declaration.name}.${origin.name}`;
      candidates.push({ origin, label, isDisposer: true });
    }
    if (module) candidates.push(...entriesOf(module));
  }
  for (const { contents } of catalog.definedModules()) candidates.push(...entriesOf(contents));
  for (const { declaration, contents, inputs } of components) {
    candidates.push(...entriesOf(contents));
    for (const origin of inputs) {
      candidates.push({ origin, label: `the input ${origin.name} of ${declaration.name}` });
    }
  }
  return candidates;
}

function entriesOf({ classes, provides, disposes }: Contents): Candidate[] {
  return [
    ...classes.map((origin) => ({ origin, label: `the listed class ${origin.declaration.name}` })),
    ...provides.map((origin) => ({ origin, label: `${provisionText(origin)} in provides` })),
    ...disposes.map((origin) => ({
      origin,
      label: `${origin.declaration.name} in disposes`,
      isDisposer: true,
    })),
  ];
}

/** The provider methods of a module's base classes that a later class in its lineage replaces. */
function overriddenProviders(catalog: Catalog, model: ClassModel): ProviderMethod[] {
  if (!model.module) return [];
  const lineage = lineageOf(catalog, { model, key: model.generic });
  const methods = lineage.flatMap((base) => base.model.providers);
  return methods.filter(
    (method) => methods.findLast(({ name }) => name === method.name) !== method,
  );
}
