import { type Catalog, instanceOf, lineageOf } from "../model/catalog.js";
import { isKnown, isPrimitive, type Key } from "../model/keys/key.js";
import { collectionOf } from "../model/keys/forms.js";
import { supertypesOf } from "./interfaces.js";
import type { Reader } from "./reader.js";

/** `undefined` where only comparing members would tell. */
type Verdict = boolean | undefined;

const all = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes(false) ? false : verdicts.every(Boolean) || undefined;
const any = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;

/** The checker decides where it has both types. It has none for a type that only substitution or metadata made. */
export function isAssignable(
  reader: Reader,
  catalog: Catalog,
  source: Key,
  target: Key,
  depth = 0,
): Verdict {
  const { compiler, keys, types } = reader;
  const fits = (from: Key, to: Key): Verdict =>
    depth > 16 ? undefined : isAssignable(reader, catalog, from, to, depth + 1);
  if (
    source === target ||
    isPrimitive(target, "any", "unknown") ||
    isPrimitive(source, "any", "never")
  ) {
    return true;
  }
  if (source.kind === "named" && target.kind === "named" && source.name !== target.name) {
    return false;
  }
  const [from, to] = [types.typeOf(source), types.typeOf(target)];
  if (from && to && !source.hasTypeParameters && !target.hasTypeParameters) {
    return compiler.isAssignable(from, to);
  }
  if (source.kind === "union") return all(source.members.map((member) => fits(member, target)));
  if (target.kind === "union") return any(target.members.map((member) => fits(source, member)));
  if (target.kind === "named") return fits(source, target.of);
  if (source.kind === "named") return fits(source.of, target);
  if (target.kind === "intersection") {
    return all(target.members.map((member) => fits(source, member)));
  }
  if (source.kind === "literal") return isPrimitive(target, typeof source.value);
  if (source.kind === "member") return fits(keys.declared(source.owner), target);
  if (source.kind === "primitive") {
    return isPrimitive(source, "undefined") && isPrimitive(target, "void");
  }

  const instance = instanceOf(catalog, source);
  const implemented = instance
    ? lineageOf(catalog, instance).flatMap(({ model, key }) =>
        model.implemented().map((type) => keys.substitute(type, key)),
      )
    : [];
  if (implemented.includes(target) || supertypesOf(reader, source).has(target)) return true;

  const [given, wanted] = [collectionOf(source), collectionOf(target)];
  if (given && wanted) {
    const keepsReadonly = !catalog.mutableForm(source) || catalog.mutableForm(target) !== undefined;
    const sameKeys = given.mapKey && wanted.mapKey ? fits(given.mapKey, wanted.mapKey) : true;
    return all([
      given.form === wanted.form,
      keepsReadonly,
      sameKeys,
      fits(given.element, wanted.element),
    ]);
  }
  if (isKnown(source, "Promise") && isKnown(target, "Promise")) {
    return fits(source.args[0], target.args[0]);
  }
  const [offered, expected] = [catalog.signatureOf(source), catalog.signatureOf(target)];
  if (offered && expected && !offered.rest && !expected.rest) {
    const parameters = offered.parameters.map(({ key, optional }, index) =>
      expected.parameters[index] ? fits(expected.parameters[index].key, key) : optional,
    );
    return all([
      ...parameters,
      isPrimitive(expected.result, "void") || fits(offered.result, expected.result),
    ]);
  }
  if (catalog.mutableForm(target) === source) return true;
  if (source.kind === "tuple" && wanted?.form === "array") {
    return all(source.elements.map((element) => fits(element, wanted.element)));
  }
  if (
    source.kind === "declared" &&
    target.kind === "declared" &&
    source.declaration === target.declaration
  ) {
    // How its type parameters vary is not known.
    const related = source.args.map((argument, index) =>
      any([
        fits(argument, target.args[index] ?? argument),
        fits(target.args[index] ?? argument, argument),
      ]),
    );
    return all(related) === false ? false : undefined;
  }
  const isNominal =
    instanceOf(catalog, target) !== undefined ||
    wanted !== undefined ||
    reader.facts.isEnum(target);
  const goesByMembers =
    target.kind === "primitive"
      ? isPrimitive(target, "object", "{}")
      : target.kind !== "literal" && !isNominal;
  return goesByMembers || isAbsent(reader, source) ? undefined : false;
}

/** A library's declaration files leave it out. */
function isAbsent({ declarations }: Reader, key: Key): boolean {
  return key.kind === "declared" && declarations.nodeOf(key.declaration) === undefined;
}
