// Near misses that would give the type, but that nothing makes a binding of.
import { api, code, repair, typeOf, valueOf } from "../../../diagnostics/repair.js";
import { type Catalog, instanceOf } from "../../../model/catalog.js";
import type { ClassModel, Member, Request } from "../../../model/class.js";
import { keyFault, supplied, unwrap } from "../../../model/keys/forms.js";
import type { Declaration, Key } from "../../../model/keys/key.js";
import type { UnlistedFunction } from "../../../model/source-facts.js";
import { type Edge, isNode } from "../../graph.js";
import { visibleBindings } from "../../table.js";
import { wantedText } from "../../wording.js";
import { addEntry, listIn, nearestEditable } from "../fix.js";
import type { RuleContext } from "../rule.js";
import { hasMethods } from "./members.js";
import type { NearMiss } from "./near-miss.js";

const mostShown = 3;

/** A method of an installed module that lacks its decorator. */
export function undecoratedMethods({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const modules = edge.from.owner.chain.flatMap(({ table }) => [...table.modules.keys()]);
  const methodsOf = (module: Declaration): Member[] =>
    formsOf(catalog, edge.key).flatMap((key) => catalog.source.plainMethodsReturning(module, key));
  return modules.flatMap((module) =>
    methodsOf(module).map(({ name, location }) => {
      const label = `${module.name}.${name}`;
      const decorator = code`${api("Provides")}`;
      const add = repair(`Add @Provides to ${label}`, {
        kind: "decorate",
        at: location,
        decorator,
      });
      const text = `${label} returns ${wantedText(edge)}, but has no @Provides`;
      return { notes: [{ text, location }], fix: `${add.title}.`, repairs: [add] };
    }),
  );
}

/** The types that would serve a request: `Set<T>` does for `ReadonlySet<T>`. */
function formsOf(catalog: Catalog, key: Key): Key[] {
  const mutable = catalog.mutableForm(key);
  return mutable ? [key, mutable] : [key];
}

/** A function that is in no `provides`. One that the program calls itself is only a guess. */
export function unlistedFunctions({ catalog, components }: RuleContext, edge: Edge): NearMiss[] {
  const listed = new Set<Declaration>();
  for (const { callee } of components.flatMap(({ table }) => [...table.functions.values()])) {
    if (callee.kind === "function") listed.add(callee.declaration);
  }
  const functions = [...providersOf(catalog, edge), ...makersForFactory(catalog, edge)]
    .filter(({ declaration, signature }) => !listed.has(declaration) && !signature.rest)
    .sort((a, b) => Number(a.isCalled) - Number(b.isCalled));

  const home = nearestEditable(edge.from.owner);
  return functions.slice(0, mostShown).map(({ declaration, signature, isCalled }) => {
    const { name, location } = declaration;
    const made = supplied(catalog.keys, signature.result).key;
    const text = made === edge.key ? wantedText(edge) : catalog.source.typeText(made, location);
    const add = listIn(home, "provides", declaration);
    return {
      notes: [{ text: `${name} returns ${text}, but is not listed`, location }],
      fix: `${add.title}.`,
      repairs: [add],
      isGuess: isCalled,
    };
  });
}

function providersOf(catalog: Catalog, { key }: Edge): UnlistedFunction[] {
  return formsOf(catalog, key)
    .flatMap((form) => catalog.source.functionsReturning(form))
    .filter(({ signature }) => signature.parameters.every((one) => canFill(catalog, one, key)));
}

/** For `(id: string) => Job`, the functions that end with such a parameter and return a Job. */
function makersForFactory(catalog: Catalog, { key }: Edge): UnlistedFunction[] {
  const factory = catalog.signatureOf(key);
  const count = factory?.parameters.length;
  if (!factory || !count) return [];
  const product = unwrap(catalog.keys, factory.result).key;
  if (keyFault(product)) return [];
  return catalog.source.functionsReturning(product).filter(({ signature: { parameters } }) => {
    const passed = parameters.slice(-count).map((one) => one.key);
    const takesThem = factory.parameters.every((one, index) => one.key === passed[index]);
    return takesThem && parameters.slice(0, -count).every((one) => canFill(catalog, one, product));
  });
}

/** `findUser(id: string): User` and `copy(user: User): User` are not providers of User. */
function canFill({ keys }: Catalog, parameter: Request, made: Key): boolean {
  const { key } = unwrap(keys, parameter.key);
  return key !== made && (parameter.optional || !keyFault(key));
}

/** A class with the right members, which neither says `implements` nor is listed. */
export function classesOfItsShape({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const { key, from, request } = edge;
  if (key.kind !== "declared" || key.declaration.known || instanceOf(catalog, key)) return [];
  const required = catalog.source.memberNames(key).filter(({ optional }) => !optional);
  // Many classes have the shape of some plain data by chance.
  if (required.length === 0 || !hasMethods(catalog, key)) return [];

  const isBound = ({ generic }: ClassModel): boolean =>
    visibleBindings(from.owner, generic).length > 0;
  const classes = catalog
    .classes()
    .filter((model) => !model.isAbstract && !model.module && !model.generic.hasTypeParameters)
    .filter((model) => required.some(({ name }) => model.declaresMember(name)))
    .filter((model) => !isBound(model) && !(isNode(from) && from.binding.key === model.generic))
    .filter(({ generic }) => catalog.isAssignable(generic, key) === true);

  const home = nearestEditable(from.owner);
  const wanted = wantedText(edge);
  return classes.slice(0, mostShown).map(({ declaration }) => {
    const { name, location } = declaration;
    const entry = code`${api("bind")}<${typeOf(key, request.location)}>(${valueOf(declaration)})`;
    const title = `Add bind<${wanted}>(${name}) to the provides of ${home.name}`;
    return {
      notes: [{ text: `${name} has the members of ${wanted}, but is not bound to it`, location }],
      fix: `${title}.`,
      repairs: [repair(title, addEntry(home, "provides", entry))],
      isGuess: true,
    };
  });
}
