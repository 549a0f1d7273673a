// The checker decides wherever it has both types. It has none for a key that only substitution or
// metadata made. Such a key is taken apart until the checker has the parts: `Box<T>` with `User`
// for `T` fits `{ value: Person }` if `User` fits `Person`.
import { type Catalog, instanceOf, lineageOf } from "../model/catalog.js";
import type { Signature } from "../model/class.js";
import { type Collection, collectionOf } from "../model/keys/forms.js";
import { type DeclaredKey, isKnown, isPrimitive, type Key } from "../model/keys/key.js";
import type { Reader } from "./reader.js";
import { memberListOf } from "./types/member-lists.js";

/** `undefined` where the members of a type are not to be had. */
type Verdict = boolean | undefined;

const deepestComparison = 16;

export function isAssignable(reader: Reader, catalog: Catalog, source: Key, target: Key): Verdict {
  return new Comparison(reader, catalog).fits(source, target);
}

function all(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes(false)) return false;
  return verdicts.includes(undefined) ? undefined : true;
}

function any(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes(true)) return true;
  return verdicts.includes(undefined) ? undefined : false;
}

class Comparison {
  /** A pair that comes up again while it is being compared is taken to fit. */
  private readonly verdicts = new Map<string, Verdict>();
  private depth = 0;

  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
  ) {}

  fits(source: Key, target: Key): Verdict {
    if (source === target) return true;
    if (isPrimitive(target, "any", "unknown") || isPrimitive(source, "any", "never")) return true;
    if (source.kind === "named" && target.kind === "named" && source.name !== target.name) {
      return false;
    }
    const pair = `${source.id} ${target.id}`;
    if (this.verdicts.has(pair)) return this.verdicts.get(pair);
    if (this.depth > deepestComparison) return undefined;

    this.verdicts.set(pair, true);
    this.depth++;
    const verdict = this.askChecker(source, target) ?? this.compareParts(source, target);
    this.depth--;
    this.verdicts.set(pair, verdict);
    return verdict;
  }

  private askChecker(source: Key, target: Key): Verdict {
    const { compiler, types } = this.reader;
    if (source.hasTypeParameters || target.hasTypeParameters) return undefined;
    const from = types.typeOf(source);
    const to = from && types.typeOf(target);
    return to && compiler.isAssignable(from, to);
  }

  private compareParts(source: Key, target: Key): Verdict {
    if (source.kind === "union") return all(source.members.map((one) => this.fits(one, target)));
    if (target.kind === "union") return any(target.members.map((one) => this.fits(source, one)));
    if (target.kind === "named") return this.fits(source, target.of);
    if (source.kind === "named") return this.fits(source.of, target);
    if (target.kind === "intersection") {
      return all(target.members.map((member) => this.fits(source, member)));
    }
    if (source.kind === "literal") return isPrimitive(target, typeof source.value);
    if (source.kind === "member") return this.fits(this.reader.keys.declared(source.owner), target);
    if (source.kind === "primitive") {
      return isPrimitive(source, "undefined") && isPrimitive(target, "void");
    }
    return this.compareObjects(source, target);
  }

  private compareObjects(source: Key, target: Key): Verdict {
    const { catalog } = this;
    if (this.isDeclaredSubtype(source, target)) return true;
    if (catalog.mutableForm(target) === source) return true;

    const [given, wanted] = [collectionOf(source), collectionOf(target)];
    if (given && wanted) {
      const losesReadonly = catalog.mutableForm(source) && !catalog.mutableForm(target);
      return !losesReadonly && this.compareCollections(given, wanted);
    }
    if (source.kind === "tuple" && wanted?.form === "array") {
      return all(source.elements.map((element) => this.fits(element, wanted.element)));
    }
    if (isKnown(source, "Promise") && isKnown(target, "Promise")) {
      return this.fits(source.args[0], target.args[0]);
    }
    const [offered, expected] = [catalog.signatureOf(source), catalog.signatureOf(target)];
    if (offered && expected) return this.compareSignatures(offered, expected);

    if (source.kind === "declared" && target.kind === "declared") {
      if (source.declaration === target.declaration) return this.compareInstances(source, target);
    }
    if (this.isLeftOut(source)) return undefined;
    if (target.kind === "primitive") return isPrimitive(target, "object", "{}");
    if (target.kind === "literal" || wanted) return false;
    if (instanceOf(catalog, target) || this.reader.facts.isEnum(target)) return false;
    return this.compareMembers(source, target);
  }

  private isDeclaredSubtype(source: Key, target: Key): boolean {
    const { catalog } = this;
    if (catalog.supertypesOf(source).has(target)) return true;
    const instance = instanceOf(catalog, source);
    const lineage = instance ? lineageOf(catalog, instance) : [];
    return lineage.some(({ model, key }) =>
      model.implemented().some((type) => catalog.keys.substitute(type, key) === target),
    );
  }

  private compareCollections(given: Collection, wanted: Collection): Verdict {
    if (given.form !== wanted.form) return false;
    const keysFit = given.mapKey && wanted.mapKey ? this.fits(given.mapKey, wanted.mapKey) : true;
    return all([keysFit, this.fits(given.element, wanted.element)]);
  }

  private compareSignatures(offered: Signature, expected: Signature): Verdict {
    if (offered.rest || expected.rest) return undefined;
    const parameters = offered.parameters.map(({ key, optional }, index) => {
      const passed = expected.parameters[index];
      return passed ? this.fits(passed.key, key) : optional;
    });
    const ignoresResult = isPrimitive(expected.result, "void");
    return all([...parameters, ignoresResult || this.fits(offered.result, expected.result)]);
  }

  private compareInstances(source: DeclaredKey, target: DeclaredKey): Verdict {
    const related = source.args.map((argument, index) =>
      this.fitsEitherWay(argument, target.args[index] ?? argument),
    );
    // The members show which way each type parameter varies.
    return all(related) === false ? false : this.compareMembers(source, target);
  }

  private compareMembers(source: Key, target: Key): Verdict {
    const { reader } = this;
    const [given, wanted] = [memberListOf(reader, source), memberListOf(reader, target)];
    if (!given || !wanted || this.isCallable(target)) return undefined;
    const verdicts = wanted.map((member): Verdict => {
      const offered = given.find(({ name }) => name === member.name);
      if (!offered) return member.optional || member.name in Object.prototype;
      const [from, to] = [offered.type(), member.type()];
      if (!from || !to || from.unreadablePart || to.unreadablePart) return undefined;
      if (from.hasTypeParameters || to.hasTypeParameters) return undefined;
      // The checker compares the parameters of methods both ways.
      return member.isMethod ? this.fitsEitherWay(from, to) : this.fits(from, to);
    });
    return all(verdicts);
  }

  private isCallable(key: Key): boolean {
    const { compiler, facts } = this.reader;
    const type = facts.typeWithMembersOf(key);
    return type !== undefined && compiler.signatures(type, "call").length > 0;
  }

  private fitsEitherWay(a: Key, b: Key): Verdict {
    return any([this.fits(a, b), this.fits(b, a)]);
  }

  /** Whether only a library's metadata knows the type, and that does not have its members. */
  private isLeftOut(key: Key): boolean {
    const { declarations, types } = this.reader;
    if (key.kind !== "declared" || types.written.storedMembers.has(key)) return false;
    return !declarations.nodeOf(key.declaration) && !types.opaque.originOf(key);
  }
}
