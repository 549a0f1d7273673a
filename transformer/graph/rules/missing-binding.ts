import { type Catalog, instanceOf } from "../../model/catalog.js";
import type { Signature } from "../../model/class.js";
import { collectionOf, keyFault, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import { isInDeclarationFile } from "../../model/location.js";
import type { Component, Edge } from "../graph.js";
import { labelOf, type Problem } from "../problems.js";
import { nearMisses } from "./near-misses.js";
import type { RuleContext } from "./rule.js";

/** Looking for near misses reads the whole project, so only the first errors get them. */
const errorsWithNearMisses = 50;

export function missingBinding(context: RuleContext, edge: Edge): Problem {
  const { problems } = context;
  const wantsMisses =
    !problems.has("missing-binding", edge.key) && problems.errors.length < errorsWithNearMisses;
  const misses = wantsMisses ? nearMisses(context, edge) : [];
  return {
    name: "missing-binding",
    location: edge.request.location,
    edge,
    subject: edge.key,
    headline: `Nothing in ${edge.from.owner.name} says how to make ${keyText(edge.key)}, which ${labelOf(edge.from)} needs.`,
    notes: misses.map(({ text, location }) => ({ text, location })),
    fix: misses[0]?.fix ?? generalFix(context, edge),
  };
}

function generalFix({ catalog }: RuleContext, { key, from: { owner } }: Edge): string {
  const text = keyText(key);
  const { name } = owner;
  const provide = `a @Provides method that returns ${text}, in a module of ${name}`;

  const model = instanceOf(catalog, key)?.model;
  if (model && !model.isAbstract) {
    const isForeign = isInDeclarationFile(model.declaration.location);
    const list = isForeign ? "List" : `Add @Inject to ${model.declaration.name}, or list`;
    return `${list} it in the classes of ${name}, or add ${provide}.`;
  }
  if (catalog.componentNamed(key)?.kind === "subcomponent") {
    return `${text} is a subcomponent: ask for a function from its inputs to ${text}, and attach it with subcomponents: [${text}].`;
  }

  const signature = catalog.signatureOf(key);
  if (signature) return fixForFunction(catalog, owner, signature, provide);

  const collection = collectionOf(key);
  if (collection) {
    const decorator = collection.form === "map" ? "IntoMap(key)" : "IntoSet";
    const empty = { array: "[]", set: "new Set()", map: "new Map()" }[collection.form];
    return `Contribute to it with @Provides @${decorator}, or write = ${empty} after the parameter if it may be empty.`;
  }

  const list = `Add classes: [a class that implements ${text}] to the options of ${name}; or add`;
  const input = `${owner.model.kind}<${keyText(owner.model.key)}, [value: ${text}]>`;
  return `${key.kind === "named" ? "Add" : list} ${provide}; or pass one in, by adding it to the inputs: ${input}.`;
}

function fixForFunction(
  catalog: Catalog,
  { name }: Component,
  { parameters, result }: Signature,
  provide: string,
): string {
  const product = unwrap(catalog.keys, result).key;
  const text = keyText(product);
  if (catalog.componentNamed(product)?.kind === "subcomponent") {
    return `Attach the subcomponent: add subcomponents: [${text}] to ${name}.`;
  }
  const model = instanceOf(catalog, product)?.model;
  if (model && isInDeclarationFile(model.declaration.location)) {
    return `Add ${provide}, or list ${text} in the classes of ${name} to make this function its factory.`;
  }
  if (model) {
    return `Add @Inject to ${text} to make this function its factory, or add ${provide}.`;
  }
  if (keyFault(product) || catalog.signatureOf(product)) return `Add ${provide}.`;
  if (parameters.length === 0) {
    return `Add ${provide}. Or bind ${text}, and this function gives a new one at each call.`;
  }
  return `Add ${provide}. Or add to provides a function that takes these parameters and returns ${text}, to make this its factory.`;
}
