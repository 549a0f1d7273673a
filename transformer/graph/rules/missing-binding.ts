import { api, type Change, code, type Repair, repair } from "../../diagnostics/repair.js";
import { listOf } from "../../diagnostics/words.js";
import { type Catalog, instanceOf } from "../../model/catalog.js";
import type { ClassModel, Request, Signature } from "../../model/class.js";
import type { ComponentModel } from "../../model/component.js";
import { collectionOf, keyFault, unwrap } from "../../model/keys/forms.js";
import { isInDeclarationFile } from "../../model/location.js";
import { type Component, type Edge, isNode } from "../graph.js";
import type { Problem } from "../problems.js";
import { visibleBindings } from "../table.js";
import { labelOf, parametersText, wantedText } from "../wording.js";
import { wantedBy } from "../wrappers.js";
import { factoryFix } from "./call-time-arguments.js";
import { addInput, type Fix, listIn, nearestEditable } from "./fix.js";
import { hasMethods } from "./near/members.js";
import type { NearMiss } from "./near/near-miss.js";
import { nearMisses } from "./near/near-misses.js";
import type { RuleContext } from "./rule.js";

/** Looking for near misses reads the whole project, so only the first errors get them. */
const errorsWithNearMisses = 50;

export function missingBinding(context: RuleContext, edge: Edge): Problem {
  const { problems } = context;
  const wantsMisses =
    !problems.has("missing-binding", edge.key) && problems.errors.length < errorsWithNearMisses;
  const misses = wantsMisses ? nearMisses(context, edge) : [];
  const places = edge.from.owner.chain.map(({ name }) => name).reverse();
  return {
    name: "missing-binding",
    location: edge.request.location,
    edge,
    subject: edge.key,
    headline: `Nothing in ${listOf(places, "or")} says how to make ${wantedText(edge)}, which ${labelOf(edge.from)} needs.`,
    notes: misses.flatMap(({ notes }) => notes),
    ...chooseFix(context, edge, misses),
  };
}

function chooseFix(context: RuleContext, edge: Edge, misses: readonly NearMiss[]): Fix {
  const [first] = misses;
  if (!first) return generalFix(context, edge);
  // An edit for a less likely cause would contradict a fix that has none.
  const repairs = first.repairs?.length ? misses.flatMap((miss) => miss.repairs ?? []) : [];
  if (!first.isGuess) return { fix: first.fix, repairs };

  // A class that lacks @Inject is a likelier mistake than a type that happens to have its shape.
  const model = instanceOf(context.catalog, edge.key)?.model;
  const isOwnClass = model && !model.isAbstract && !isInDeclarationFile(model.declaration.location);
  if (isOwnClass || passedElsewhere(context, edge)) return generalFix(context, edge);
  const otherwise = "If that is not what is meant, add a provider.";
  return { fix: repairs.length > 0 ? `${first.fix} ${otherwise}` : first.fix, repairs };
}

function generalFix(context: RuleContext, edge: Edge): Fix {
  const { catalog } = context;
  const { key } = edge;
  const text = wantedText(edge);
  const home = nearestEditable(edge.from.owner);

  const factory = passedElsewhere(context, edge) ? factoryFix(catalog, edge) : undefined;
  if (factory) {
    return {
      fix: `${factory.text} Otherwise bind ${text} in ${home.name}.`,
      repairs: factory.repairs,
    };
  }
  const model = instanceOf(catalog, key)?.model;
  if (model && !model.isAbstract) return fixForClass(catalog, edge, model);
  const child = catalog.componentNamed(key);
  if (child?.kind === "subcomponent") return { fix: fixForChild(catalog, edge, child) };
  const signature = catalog.signatureOf(key);
  if (signature) return fixForFunction(catalog, edge, signature);

  const collection = collectionOf(key);
  if (collection) {
    const how = collection.form === "map" ? "@IntoMap(key) or intoMap" : "@IntoSet or intoSet";
    const empty = { array: "[]", set: "new Set()", map: "new Map()" }[collection.form];
    const orEmpty = isNode(edge.from)
      ? `, or write = ${empty} after the parameter if it may be empty`
      : "";
    return { fix: `Contribute to it with @Provides ${how}${orEmpty}.` };
  }

  const isOwn = key.kind === "declared" && !isInDeclarationFile(key.declaration.location);
  const isService = isOwn && !key.declaration.anonymous && hasMethods(catalog, key);
  const list = isService ? "list a class that implements it, " : "";
  const input = `[${edge.request.name}: ${text}]`;
  const bind = `In ${home.name}, ${list}add a provider that returns it, or add the input ${input}.`;
  const mayBePassed = !isService && isLastParameter(edge);
  const orFactory = mayBePassed ? factoryFix(catalog, edge)?.text : undefined;
  return {
    fix: orFactory ? `${bind} ${orFactory}` : bind,
    repairs: addInput(home, edge.request.name, key, edge.request.location),
  };
}

/** Whether the same class or function is also made by a factory, whose caller passes this parameter. */
function passedElsewhere({ nodes }: RuleContext, { from, request }: Edge): boolean {
  if (!isNode(from)) return false;
  return nodes.some(
    ({ binding, edges }) =>
      "positions" in binding &&
      binding.key === from.binding.key &&
      edges.every((other) => other.request.location !== request.location),
  );
}

function isLastParameter(edge: Edge): boolean {
  const last = isNode(edge.from) ? edge.from.arguments.at(-1) : undefined;
  return last?.kind === "request" && last.edge === edge;
}

function fixForClass(catalog: Catalog, edge: Edge, model: ClassModel): Fix {
  const { name, location } = model.declaration;
  const text = wantedText(edge);
  const home = nearestEditable(edge.from.owner);
  const provide = `a provider that returns ${text}`;
  const [signature, overload] = model.constructors();
  if (!signature || overload || signature.rest) {
    return { fix: `Add ${provide} to ${home.name}: its constructor does not say what to inject.` };
  }
  const values = signature.parameters.filter(
    ({ key, optional }) => !optional && keyFault(key) === "bare",
  );
  if (values.length > 0) {
    const list = parametersText(catalog, values);
    const fix = `Add ${provide} to ${home.name}: its constructor takes ${list}, which cannot be injected.`;
    const orFactory = `To pass that at each call, list ${name} in classes and ask for a factory: (${list}) => ${text}.`;
    return { fix: model.scope ? fix : `${fix} ${orFactory}` };
  }
  const repairs = makeInjectable(model, home);
  if (isInDeclarationFile(location)) {
    const lacking = signature.parameters.filter((one) => !isAtHand(catalog, edge, one));
    if (lacking.length > 0) {
      const list = parametersText(catalog, lacking);
      return {
        fix: `Add ${provide} to ${home.name}, or bind ${list} and list ${name} in classes.`,
      };
    }
    return { fix: `List ${name} in the classes of ${home.name}, or add ${provide}.`, repairs };
  }
  return {
    fix: `Add @Inject to ${name}, or list it in the classes of ${home.name}, or add ${provide}.`,
    repairs,
  };
}

/** Whether listing a class would be enough for one of its constructor's parameters. */
function isAtHand(catalog: Catalog, { from }: Edge, parameter: Request): boolean {
  const { key, optional } = wantedBy(catalog.keys, parameter);
  if (optional || key.hasTypeParameters || visibleBindings(from.owner, key).length > 0) return true;
  return instanceOf(catalog, key)?.model.injectable === true;
}

function makeInjectable({ declaration, module }: ClassModel, home: Component): Repair[] {
  if (module) return [];
  const { name, location } = declaration;
  const changes: Change[] = [
    { kind: "decorate", at: location, decorator: code`${api("Inject")}` },
    { kind: "expose", declaration, to: home.chain[0].model.declaration },
  ];
  return [repair(`Add @Inject to ${name}`, ...changes), listIn(home, "classes", declaration)];
}

function fixForChild(catalog: Catalog, edge: Edge, child: ComponentModel): string {
  const text = wantedText(edge);
  if (!child.isLazy && !isNode(edge.from) && edge.wrappers.includes("promise")) {
    return `Return ${text} without the promise, or declare it with lazy: true.`;
  }
  const result = child.isLazy ? `Promise<${text}>` : text;
  const factory = `(${parametersText(catalog, child.inputs)}) => ${result}`;
  const isAttached = edge.from.owner.chain.some(({ children }) =>
    children.some(({ model }) => model === child),
  );
  const attach = isAttached ? "" : `, and attach it with subcomponents: [${text}]`;
  return `${text} is a subcomponent: ask for its factory, ${factory}${attach}.`;
}

function fixForFunction(catalog: Catalog, edge: Edge, { parameters, result }: Signature): Fix {
  const home = nearestEditable(edge.from.owner);
  const provide = `a provider that returns ${wantedText(edge)}`;
  const product = unwrap(catalog.keys, result).key;
  const text = catalog.source.typeText(product, edge.request.location);
  const child = catalog.componentNamed(product);
  if (child?.kind === "subcomponent") {
    return {
      fix: `Attach the subcomponent: add subcomponents: [${text}] to ${home.name}.`,
      repairs: [listIn(home, "subcomponents", child.declaration)],
    };
  }
  const model = instanceOf(catalog, product)?.model;
  if (model && isInDeclarationFile(model.declaration.location)) {
    return {
      fix: `Add ${provide}, or list ${text} in the classes of ${home.name} to make this function its factory.`,
    };
  }
  if (model && !model.isAbstract) {
    return {
      fix: `Add @Inject to ${text} to make this function its factory, or add ${provide}.`,
      repairs: makeInjectable(model, home),
    };
  }
  // A provider's own `() => T` would be another type.
  const isInPlace = edge.key.kind === "declared" && edge.key.declaration.anonymous;
  const bind = isInPlace
    ? "Give this function type an alias, and add a provider that returns that alias."
    : `Add ${provide}.`;
  if (keyFault(product) || catalog.signatureOf(product)) return { fix: bind };
  if (parameters.length === 0) {
    return { fix: `${bind} Or bind ${text}, and this function gives one at each call.` };
  }
  return {
    fix: `${bind} Or add to provides a function that takes these parameters and returns ${text}, to make this its factory.`,
  };
}
