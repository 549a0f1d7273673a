// How a type that is bound differs from one that is wanted, if it is near enough to be a mistake.
//
// Two types that differ deep inside are told apart by that part alone. For the bound
// `Client<Pool, Row<unknown[]>>` and the wanted `Client<Pool, Row<any[]>>`, the reason is
// "has unknown[] as a type argument, not any[]".
import { listOf } from "../../../diagnostics/words.js";
import type { Catalog } from "../../../model/catalog.js";
import { collectionOf } from "../../../model/keys/forms.js";
import {
  type Declaration,
  isKnown,
  isPrimitive,
  type Key,
  partsOf,
  unionMembers,
} from "../../../model/keys/key.js";
import { keyText } from "../../../model/keys/text.js";
import { withoutName } from "../../wrappers.js";

/** The likeliest to be the mistake come first. */
export const differenceKinds = [
  "null",
  "readonly",
  "written-twice",
  "same-name",
  "same-alias",
  "qualifier",
  "arguments",
  "subtype",
  "union",
  "members",
] as const;

export interface Difference {
  readonly kind: (typeof differenceKinds)[number];
  /** Completes "... binds Client, which". */
  readonly reason: string;
  /** The parts that differ. */
  readonly bound: Key;
  readonly wanted: Key;
}

const mostExtraNamed = 3;

type Comparison = (catalog: Catalog, bound: Key, wanted: Key) => Difference | undefined;

/** These hold at any depth. Those that compare members hold only for whole types. */
const ofParts: readonly Comparison[] = [
  byQualifier,
  byUnionMembers,
  byEnumMember,
  byReadonly,
  byTypeArguments,
  byPlace,
  byDeclaration,
];

export function differenceOf(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  return firstOf(
    [...ofParts, bySupertype, byBaseType, byMembers, bySignature],
    catalog,
    bound,
    wanted,
  );
}

function firstOf(
  comparisons: readonly Comparison[],
  catalog: Catalog,
  bound: Key,
  wanted: Key,
): Difference | undefined {
  if (bound === wanted) return undefined;
  for (const compare of comparisons) {
    const difference = compare(catalog, bound, wanted);
    if (difference) return difference;
  }
  return undefined;
}

function byQualifier(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const [given, asked] = [bound, wanted].map((key) => key.kind === "named" && keyText(key.name));
  if (!given && !asked) return undefined;
  const [boundType, wantedType] = [withoutName(bound), withoutName(wanted)];
  if (given === asked) {
    const [one, other] = [boundType, wantedType].map((key) => catalog.source.typeText(key));
    const reason = `gives the name ${given} to ${one}, not to ${other}`;
    return (
      differenceOf(catalog, boundType, wantedType) ?? { kind: "arguments", reason, bound, wanted }
    );
  }
  if (boundType !== wantedType) return undefined;
  let reason = `has the name ${given}, not ${asked}`;
  if (!given) reason = `does not have the name ${asked}`;
  if (!asked) reason = `has the name ${given}`;
  return { kind: "qualifier", reason, bound, wanted };
}

function byUnionMembers({ source }: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const [given, asked] = [unionMembers(bound), unionMembers(wanted)];
  const extra = given.filter((member) => !asked.includes(member));
  const lacking = asked.filter((member) => !given.includes(member));
  if (extra.length > 0 && lacking.length > 0) return undefined;
  const others = [...extra, ...lacking];
  const kind = others.every((member) => isPrimitive(member, "null")) ? "null" : "union";
  const texts = others.map((member) => source.typeText(member)).sort();
  const reason = `${extra.length > 0 ? "may also be" : "does not include"} ${listOf(texts, "or")}`;
  return { kind, reason, bound, wanted };
}

function byEnumMember(_catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  if (bound.kind !== "member" || bound.owner !== declarationOf(wanted)) return undefined;
  return { kind: "subtype", reason: "is only one of its values", bound, wanted };
}

function byReadonly(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const isReadonlyOf = (outer: Key, inner: Key): boolean => {
    if (catalog.mutableForm(outer) === inner) return true;
    const wraps = outer.kind === "declared" && outer.args.length === 1 && outer.args[0] === inner;
    return wraps && /readonly|immutable/i.test(outer.declaration.name);
  };
  const kind = "readonly";
  if (isReadonlyOf(bound, wanted)) return { kind, reason: "is read-only", bound, wanted };
  if (isReadonlyOf(wanted, bound)) return { kind, reason: "is not read-only", bound, wanted };
  return undefined;
}

function byTypeArguments(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const pair = differingParts(bound, wanted);
  if (!pair) return undefined;
  let [given, asked] = pair;
  for (let inner = differingParts(given, asked); inner; inner = differingParts(given, asked)) {
    // `any[]` beside `unknown[]` says more than `any` beside `unknown`.
    if (collectionOf(given) && inner.every((key) => key.kind === "primitive")) break;
    [given, asked] = inner;
  }
  const inside = firstOf([byPlace, byDeclaration], catalog, given, asked);
  const [one, other] = [given, asked].map((key) => catalog.source.typeText(key));
  if (inside) return { ...inside, reason: `has a ${one} in it that ${inside.reason}` };

  // Most arrays have nothing to do with each other.
  const isContainer = collectionOf(bound) !== undefined || bound.kind === "tuple";
  const isRelated = (): boolean =>
    firstOf([...ofParts, bySupertype], catalog, pair[0], pair[1]) !== undefined ||
    catalog.isAssignable(bound, wanted) === true;
  if (isContainer && !isRelated()) return undefined;
  const reason = `has ${one} as a type argument, not ${other}`;
  return { kind: "arguments", reason, bound: given, wanted: asked };
}

/** The first type arguments that differ, where all else is the same. */
function differingParts(bound: Key, wanted: Key): [Key, Key] | undefined {
  const [given, asked] = [partsOf(bound), partsOf(wanted)];
  if (bound.kind !== wanted.kind || given.length !== asked.length) return undefined;
  if (declarationOf(bound) !== declarationOf(wanted) || bound.kind === "named") return undefined;
  if (bound.kind === "union" || bound.kind === "intersection") {
    const extra = given.filter((part) => !asked.includes(part));
    const lacking = asked.filter((part) => !given.includes(part));
    const isAlike = extra.length > 0 && nameOf(extra[0]) === nameOf(lacking[0]);
    return isAlike && nameOf(extra[0]) !== undefined ? [extra[0], lacking[0]] : undefined;
  }
  const index = given.findIndex((part, at) => part !== asked[at]);
  // The parts of a mapped type are names and types in turn, and a name is not a type argument.
  const isName = declarationOf(bound)?.listsMembers === true && index % 2 === 0;
  return index < 0 || isName ? undefined : [given[index], asked[index]];
}

/** A function or object type is told by the place where it is written. */
function byPlace(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const [given, asked] = [declarationOf(bound), declarationOf(wanted)];
  if (!given || !asked || given === asked || given.known || asked.known) return undefined;
  const areFunctions = catalog.signatureOf(bound) && catalog.signatureOf(wanted);
  if (!areFunctions && !(given.anonymous && asked.anonymous)) return undefined;
  if (!given.anonymous && given.name === asked.name) return undefined;
  if (!areFunctions && namesText(catalog, bound) !== namesText(catalog, wanted)) return undefined;
  if (!catalog.isAssignable(bound, wanted) || !catalog.isAssignable(wanted, bound)) {
    return undefined;
  }
  const reason = "is written out separately, and so is another type";
  return { kind: "written-twice", reason, bound, wanted };
}

function byDeclaration(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  const [given, asked] = [namedBy(catalog, bound), namedBy(catalog, wanted)];
  if (!given || !asked || given === asked || given.name !== asked.name) return undefined;
  if ((bound.kind === "constructor") !== (wanted.kind === "constructor")) return undefined;
  return { kind: "same-name", reason: "is another type of the same name", bound, wanted };
}

/** The class, interface or alias whose name a type goes by. */
export function namedBy({ source }: Catalog, key: Key): Declaration | undefined {
  const declaration = declarationOf(key) ?? source.aliasOf(key);
  return declaration?.anonymous ? undefined : declaration;
}

function bySupertype(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  if (wanted.kind !== "declared" || wanted.declaration.known) return undefined;
  const supertypes = catalog.supertypesOf(bound);
  if (supertypes.has(wanted)) {
    const base = wanted.declaration.anonymous ? "it" : wanted.declaration.name;
    const reason = `extends ${base}, but a type is not bound to what it extends`;
    return { kind: "subtype", reason, bound, wanted };
  }
  const alike = [...supertypes].find((type) => declarationOf(type) === wanted.declaration);
  const inBase = alike && byTypeArguments(catalog, alike, wanted);
  if (!inBase) return undefined;
  return { ...inBase, reason: `extends ${wanted.declaration.name}, but ${inBase.reason}` };
}

function byBaseType(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  if (!hasOwnMembers(bound) || !catalog.supertypesOf(wanted).has(bound)) return undefined;
  const given = catalog.source.memberNames(bound).map(({ name }) => name);
  const lacking = catalog.source.memberNames(wanted).filter(({ name }) => !given.includes(name));
  // Many types extend one such as `Error`, and have nothing else to do with it.
  if (lacking.length > 2 * given.length) return undefined;
  const lacks = lacking.length > 0 ? `, and lacks ${listOf(lacking.map(({ name }) => name))}` : "";
  return { kind: "members", reason: `is only its base type${lacks}`, bound, wanted };
}

function byMembers(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  if (!hasOwnMembers(bound) || !hasOwnMembers(wanted)) return undefined;
  const asked = catalog.source.memberNames(wanted);
  if (asked.length === 0) return undefined;
  const given = catalog.source.memberNames(bound);
  const [givenNames, askedNames] = [given, asked].map((all) => all.map(({ name }) => name));
  const lacking = askedNames.filter((name) => !givenNames.includes(name));
  const extra = givenNames.filter((name) => !askedNames.includes(name));
  const shared = asked.length - lacking.length;
  if (shared === 0) return undefined;

  const result = (reason: string): Difference => ({ kind: "members", reason, bound, wanted });
  const hasRequired = asked.every(({ name, optional }) => optional || !lacking.includes(name));
  if (hasRequired && catalog.isAssignable(bound, wanted)) {
    if (extra.length === 0) return result("has the same members, but is another type");
    const more = extra.length > mostExtraNamed ? "more" : `also ${listOf(extra)}`;
    return result(`has the members that are needed and ${more}, but is another type`);
  }
  // One member of a large type, such as `name`, is more likely chance than a mistake.
  const isDerived = partsOf(bound).includes(wanted);
  if (extra.length > 0 || (!isDerived && lacking.length > 2 * shared)) return undefined;
  if (!isDerived && !catalog.isAssignable(wanted, bound)) return undefined;
  if (lacking.length > 0) return result(`lacks ${listOf(lacking)}`);
  const loose = given.filter(({ optional }, index) => optional && !asked[index].optional);
  if (loose.length > 0) return result(`may lack ${listOf(loose.map(({ name }) => name))}`);
  return result("has the same members, with other types");
}

function bySignature(catalog: Catalog, bound: Key, wanted: Key): Difference | undefined {
  // A function that takes nothing fits almost any other.
  const takesSomething = (catalog.signatureOf(bound)?.parameters.length ?? 0) > 0;
  if (!takesSomething || !catalog.signatureOf(wanted) || !catalog.isAssignable(bound, wanted)) {
    return undefined;
  }
  return { kind: "members", reason: "is a function that fits, but is another type", bound, wanted };
}

function hasOwnMembers(key: Key): boolean {
  if (key.kind === "intersection") return true;
  return key.kind === "declared" && (!key.declaration.known || isKnown(key, "Container"));
}

function namesText({ source }: Catalog, key: Key): string {
  const names = source.memberNames(key).map(({ name }) => name);
  return names.join();
}

export function declarationOf(key: Key): Declaration | undefined {
  return key.kind === "declared" || key.kind === "constructor" ? key.declaration : undefined;
}

function nameOf(key: Key): string | undefined {
  const declaration = declarationOf(key);
  if (!declaration || declaration.anonymous) return undefined;
  return `${key.kind} ${declaration.name}`;
}
