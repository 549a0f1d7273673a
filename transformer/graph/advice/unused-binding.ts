import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Catalog, lineageOf } from "../../model/catalog.js";
import { isInDeclarationFile, type Location } from "../../model/location.js";
import type { Graph } from "../graph.js";

const disposerFix =
  "It runs only for a scoped binding of exactly its parameter's type, in a component whose interface extends Disposable or AsyncDisposable.";

export function findUnusedBindings(catalog: Catalog, graphs: readonly Graph[]): Diagnostic[] {
  const models = [
    ...new Set(graphs.flatMap(({ components }) => components.map(({ model }) => model))),
  ];
  const classes = catalog.classes();
  const overridden = new Set(
    classes
      .filter(({ module }) => module)
      .flatMap((model) => {
        const methods = lineageOf(catalog, { model, key: model.generic }).flatMap(
          (one) => one.model.providers,
        );
        return methods.filter(
          (method) => methods.findLast(({ name }) => name === method.name) !== method,
        );
      }),
  );
  const candidates: { origin: { location: Location }; label: string; fix?: string }[] = [
    ...classes.flatMap(({ providers, declaration }) =>
      providers
        .filter((method) => !overridden.has(method))
        .map((origin) => ({ origin, label: `the provider ${declaration.name}.${origin.name}` })),
    ),
    ...[
      ...classes.flatMap(({ module }) => module ?? []),
      ...models.map(({ contents }) => contents),
    ].flatMap((contents) =>
      contents.classes.map((origin) => ({
        origin,
        label: `the listed class ${origin.declaration.name}`,
      })),
    ),
    ...classes.flatMap(({ disposers, declaration }) =>
      disposers.map((origin) => ({
        origin,
        label: `@Disposes ${declaration.name}.${origin.name}`,
        fix: disposerFix,
      })),
    ),
    ...models.flatMap(({ inputs, declaration }) =>
      inputs.map((origin) => ({
        origin,
        label: `the input ${origin.name} of ${declaration.name}`,
      })),
    ),
  ];
  const placeOf = ({ origin: { location } }: (typeof candidates)[number]): string =>
    `${location.file}:${location.start}`;
  // A const array that several lists spread has one entry for all of them.
  const reached = new Set(
    candidates.filter(({ origin }) => graphs.some(({ used }) => used.has(origin))).map(placeOf),
  );
  return candidates
    .filter(
      (candidate) =>
        !reached.has(placeOf(candidate)) && !isInDeclarationFile(candidate.origin.location),
    )
    .map(
      ({
        origin,
        label,
        fix = "Remove it, or use it: ask for its type in a constructor that is injected, or add a method that returns it to a component's interface.",
      }) => ({
        name: "unused-binding",
        location: origin.location,
        headline: `No component reaches ${label}.`,
        fix,
      }),
    );
}
