// Near misses where the type is that of a member of something that is bound.
import { apiType, code, original, repair } from "../../../diagnostics/repair.js";
import { type Catalog, instanceOf } from "../../../model/catalog.js";
import { keyFault, supplied } from "../../../model/keys/forms.js";
import type { Key } from "../../../model/keys/key.js";
import type { BindingOf, ExplicitBinding } from "../../binding.js";
import type { Edge } from "../../graph.js";
import { visibleBindings } from "../../table.js";
import { boundText, capitalizedLabel, wantedText } from "../../wording.js";
import type { RuleContext } from "../rule.js";
import type { NearMiss } from "./near-miss.js";

/** Reading the members of a larger type, such as a database client, is slow. */
const mostMembersRead = 50;

export function membersOfBindings({ catalog }: RuleContext, edge: Edge): NearMiss[] {
  const bindings = edge.from.owner.chain.flatMap(({ table }) => table.all);
  const misses = bindings.flatMap((binding) => {
    if (binding.contribution) return [];
    if (binding.kind === "input") return memberOfInput(catalog, edge, binding) ?? [];
    // The members of a class are more often what it was given than what it has to give.
    const isHolder = binding.kind === "provider" && !instanceOf(catalog, binding.key);
    return isHolder ? (memberOfResult(catalog, edge, binding) ?? []) : [];
  });
  return misses.map((miss) => ({ ...miss, isGuess: true }));
}

/** Only one that has the request's name counts, as `config.db` does for a parameter `db`. */
function memberOfResult(
  catalog: Catalog,
  edge: Edge,
  holder: ExplicitBinding,
): NearMiss | undefined {
  const { keys, source } = catalog;
  const { name } = edge.request;
  if (!source.memberNames(holder.key).some((member) => member.name === name)) return undefined;
  return keys.indexed(holder.key, keys.literal(name)) === edge.key
    ? provideMember(catalog, holder, name)
    : undefined;
}

function provideMember(catalog: Catalog, holder: ExplicitBinding, name: string): NearMiss {
  const whole = boundText(catalog, holder);
  const text = `${capitalizedLabel(catalog, holder)} binds ${whole}, but not its member ${name}`;
  return {
    notes: [{ text, location: holder.location }],
    fix: `Add a provider that takes ${whole} and returns its ${name}.`,
  };
}

function memberOfInput(
  catalog: Catalog,
  edge: Edge,
  input: BindingOf<"input">,
): NearMiss | undefined {
  const { key, location } = input;
  if (input.input.isDependency || catalog.source.memberNames(key).length > mostMembersRead) {
    return undefined;
  }
  const given = typesGivenBy(catalog, key);
  const [name] = given.find(([, type]) => type === edge.key) ?? [];
  if (name === undefined) return undefined;

  // DependsOn binds every member, so no two may have one type, and none may be bound already.
  const miss = provideMember(catalog, input, name);
  const types = given.map(([, type]) => type);
  const isBound = (type: Key): boolean => visibleBindings(edge.from.owner, type).length > 0;
  const isPlain = !input.nullable && !input.asynchronous && !catalog.componentNamed(key)?.scope;
  if (!isPlain || new Set(types).size < types.length || types.some(isBound)) return miss;
  const to = code`${apiType("DependsOn")}<${original}>`;
  const title = `Write DependsOn<${boundText(catalog, input)}> as the type of ${input.label}`;
  return {
    notes: miss.notes,
    fix: `${title}, which binds ${wantedText(edge)} and the types of its other members.`,
    repairs: [repair(title, { kind: "retype", at: location, to, uses: "unchanged" })],
  };
}

/** The properties and parameterless methods whose types are keys. */
function typesGivenBy(catalog: Catalog, key: Key): [name: string, type: Key][] {
  return catalog.membersOf(key).flatMap((member): [string, Key][] => {
    const type =
      member.kind === "property"
        ? member.type
        : member.overloads.find(({ parameters }) => parameters.length === 0)?.result;
    const given = type && supplied(catalog.keys, type).key;
    return given && given !== key && !keyFault(given) ? [[member.name, given]] : [];
  });
}

/** Whether a type is a service rather than plain data. A large one counts as a service unread. */
export function hasMethods(catalog: Catalog, key: Key): boolean {
  if (catalog.keys.facts?.isEnum(key)) return false;
  if (catalog.source.memberNames(key).length > mostMembersRead) return true;
  return catalog.membersOf(key).some(({ kind }) => kind === "method");
}
