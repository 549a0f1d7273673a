// Near misses that would give the very type, but that nothing makes a binding of.
import { api, code, repair } from "../../../diagnostics/repair.js";
import type { Catalog } from "../../../model/catalog.js";
import type { Request } from "../../../model/class.js";
import { keyFault, unwrap } from "../../../model/keys/forms.js";
import type { Declaration, Key } from "../../../model/keys/key.js";
import type { Edge } from "../../graph.js";
import { boundText, capitalizedLabel, wantedText } from "../../wording.js";
import { listIn, nearestEditable } from "../fix.js";
import type { RuleContext } from "../rule.js";
import type { NearMiss } from "./near-miss.js";

const mostFunctionsShown = 3;

/** A method of an installed module that lacks its decorator. */
export function undecoratedMethods({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const modules = edge.from.owner.chain.flatMap(({ table }) => [...table.modules.keys()]);
  return modules.flatMap((module) =>
    catalog.source.plainMethodsReturning(module, edge.key).map(({ name, location }) => {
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

/** A function that is in no `provides`. One that the program calls itself is only a guess. */
export function unlistedFunctions({ catalog, components }: RuleContext, edge: Edge): NearMiss[] {
  const listed = new Set<Declaration>();
  for (const { callee } of components.flatMap(({ table }) => [...table.functions.values()])) {
    if (callee.kind === "function") listed.add(callee.declaration);
  }
  const functions = catalog.source
    .functionsReturning(edge.key)
    .filter(({ declaration, signature }) => !listed.has(declaration) && !signature.rest)
    .filter(({ signature }) => signature.parameters.every((one) => canFill(catalog, one, edge.key)))
    .sort((a, b) => Number(a.isCalled) - Number(b.isCalled));

  const home = nearestEditable(edge.from.owner);
  return functions.slice(0, mostFunctionsShown).map(({ declaration, isCalled }) => {
    const { name, location } = declaration;
    const add = listIn(home, "provides", declaration);
    return {
      notes: [{ text: `${name} returns ${wantedText(edge)}, but is not listed`, location }],
      fix: `${add.title}.`,
      repairs: [add],
      isGuess: isCalled,
    };
  });
}

/** `findUser(id: string): User` and `copy(user: User): User` are not providers of User. */
function canFill({ keys }: Catalog, parameter: Request, made: Key): boolean {
  const { key } = unwrap(keys, parameter.key);
  return key !== made && (parameter.optional || !keyFault(key));
}

/** A part of a larger object, as `config.db` is for a parameter `db`. */
export function membersOfBindings({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const { keys, source } = catalog;
  const { name } = edge.request;
  const holders = edge.from.owner.chain
    .flatMap(({ table }) => table.all)
    .filter(({ kind, contribution }) => (kind === "input" || kind === "provider") && !contribution)
    .filter(({ key }) => source.memberNames(key).some((member) => member.name === name))
    .filter(({ key }) => keys.indexed(key, keys.literal(name)) === edge.key);
  return holders.map((holder) => {
    const whole = boundText(catalog, holder);
    const text = `${capitalizedLabel(catalog, holder)} binds ${whole}, but not its member ${name}`;
    return {
      notes: [{ text, location: holder.location }],
      fix: `Add a provider that takes ${whole} and returns its ${name}.`,
    };
  });
}
