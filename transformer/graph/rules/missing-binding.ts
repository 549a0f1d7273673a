import { instanceOf } from "../../model/catalog.js";
import { collectionOf, unwrap } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import { isInDeclarationFile } from "../../model/location.js";
import type { Edge } from "../graph.js";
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

function generalFix({ catalog }: RuleContext, { key, from }: Edge): string {
  const [text, { name }] = [keyText(key), from.owner];
  const provide = `a @Provides method that returns ${text}, in a module of ${name}`;
  const model = instanceOf(catalog, key)?.model;
  const mark =
    model && isInDeclarationFile(model.declaration.location)
      ? "List"
      : `Add @Inject to ${model?.declaration.name}, or list`;
  if (model && !model.isAbstract) return `${mark} it in the classes of ${name}, or add ${provide}.`;
  if (catalog.componentNamed(key)?.kind === "subcomponent") {
    return `${text} is a subcomponent: ask for a function from its inputs to ${text}, and attach it with subcomponents: [${text}].`;
  }
  const made = catalog.signatureOf(key)?.result;
  const product = made && unwrap(catalog.keys, made).key;
  if (product && catalog.componentNamed(product)?.kind === "subcomponent") {
    return `Attach the subcomponent: add subcomponents: [${keyText(product)}] to ${name}.`;
  }
  if (product && instanceOf(catalog, product)) {
    return `Add @Inject to ${keyText(product)} to make this function its factory, or add ${provide}.`;
  }
  if (product) {
    return `Add ${provide}. To get a new ${keyText(product)} at each call, ask for Provider<${keyText(product)}>.`;
  }
  const collection = collectionOf(key);
  if (collection) {
    return `Contribute to it with @Provides @${collection.form === "map" ? "IntoMap(key)" : "IntoSet"}, or write = ${collection.form === "array" ? "[]" : collection.form === "map" ? "new Map()" : "new Set()"} after the parameter if it may be empty.`;
  }
  return `${key.kind === "named" ? "Add" : `Add classes: [a class that implements ${text}] to the options of ${name}; or add`} ${provide}; or pass one in, by adding it to the inputs: ${from.owner.model.kind}<${keyText(from.owner.model.key)}, [value: ${text}]>.`;
}
