// What the project declares, and a graph may have used.
import { type Catalog, lineageOf } from "../../model/catalog.js";
import type { ClassModel, Contents, ProviderMethod, Request } from "../../model/class.js";
import type { Declaration } from "../../model/keys/key.js";
import type { Location } from "../../model/location.js";
import { provisionText } from "../binding.js";
import type { Graph } from "../graph.js";

export interface Candidate {
  readonly origin: { readonly location: Location };
  /** The module that declares it, if not a component. */
  readonly module?: Declaration;
  readonly isDisposer?: boolean;
  readonly isEntry?: boolean;
  label(): string;
  /** What it would ask for, if it were used. */
  requests(): readonly Request[];
}

export function findCandidates(catalog: Catalog, graphs: readonly Graph[]): Candidate[] {
  const classes = catalog.classes();
  const overridden = new Set(classes.flatMap((model) => overriddenProviders(catalog, model)));
  const components = new Set(graphs.flatMap((graph) => graph.components.map(({ model }) => model)));
  const candidates: Candidate[] = [];

  for (const { declaration, providers, disposers, module: contents } of classes) {
    const module = contents && declaration;
    for (const origin of providers.filter((method) => !overridden.has(method))) {
      const label = (): string => `the provider ${declaration.name}.${origin.name}`;
      candidates.push({ origin, module, label, requests: () => origin.signature.parameters });
    }
    for (const origin of disposers) {
      const label = (): string => `@Disposes ${declaration.name}.${origin.name}`;
      const requests = (): readonly Request[] => origin.signature.parameters;
      candidates.push({ origin, module, label, requests, isDisposer: true });
    }
    if (contents) candidates.push(...entriesOf(catalog, contents, declaration));
  }
  for (const { declaration, contents } of catalog.definedModules()) {
    candidates.push(...entriesOf(catalog, contents, declaration));
  }
  for (const { declaration, contents, inputs } of components) {
    candidates.push(...entriesOf(catalog, contents));
    for (const origin of inputs) {
      const label = (): string => `the input ${origin.name} of ${declaration.name}`;
      candidates.push({ origin, label, requests: () => [] });
    }
  }
  return candidates;
}

function entriesOf(catalog: Catalog, contents: Contents, module?: Declaration): Candidate[] {
  const parametersOf = (declaration: Declaration): readonly Request[] =>
    catalog.classOf(declaration)?.constructors()[0]?.parameters ?? [];
  const common = { module, isEntry: true };

  const classes = contents.classes.map((origin) => ({
    ...common,
    origin,
    label: () => `the listed class ${origin.declaration.name}`,
    requests: () => parametersOf(origin.declaration),
  }));
  const provides = contents.provides.map((origin) => ({
    ...common,
    origin,
    label: () =>
      `${provisionText(origin, (key) => catalog.source.typeText(key, origin.location))} in provides`,
    requests(): readonly Request[] {
      const source = origin.kind === "function" ? origin : origin.to;
      switch (source.kind) {
        case "function":
          return source.signature.parameters;
        case "class":
          return parametersOf(source.declaration);
        case "key":
          return [{ key: source.key, optional: false, name: "source", location: origin.location }];
      }
    },
  }));
  const disposes = contents.disposes.map((origin) => ({
    ...common,
    origin,
    isDisposer: true,
    label: () => `${origin.declaration.name} in disposes`,
    requests: () => origin.signature.parameters,
  }));
  return [...classes, ...provides, ...disposes];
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
