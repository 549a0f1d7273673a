import type { CallSignature, Type } from "../compiler/compiler.js";
import type { Catalog } from "../model/catalog.js";
import type { Request } from "../model/class.js";
import type { Hook } from "../model/host.js";
import { isKnown, isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
import { isVoid } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { Reader } from "../read/reader.js";
import { type HostMethod, parameterTypes, type Unhookable } from "./host-methods.js";

export function isSuperCaller({ key }: Request): boolean {
  return unionMembers(key).some((member) => isKnown(member, "SuperCaller"));
}

/** Checks a hook as the compiler would check an override. `typed` is absent for a private hook of a library. */
export class HookFit {
  private readonly takesCaller: boolean;

  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
    private readonly hook: Hook,
    private readonly typed: CallSignature | undefined,
    private readonly host: HostMethod,
  ) {
    this.takesCaller = hook.signature.parameters.some(isSuperCaller);
  }

  misfit(): Unhookable | undefined {
    if (this.hook.signature.parameters.filter(isSuperCaller).length > 1) {
      return { reason: "can be given only one SuperCaller", fix: "Remove the other." };
    }
    if (this.host.standardParameters) {
      return this.againstStandard(this.host.standardParameters) ?? this.losesSuper();
    }
    const misfits = this.host.overloads.map(
      (overload) => this.parameters(overload) ?? this.result(overload) ?? this.caller(overload),
    );
    return misfits.every(Boolean) ? misfits[0] : this.losesSuper();
  }

  private againstStandard(expected: readonly string[]): Unhookable | undefined {
    const { parameters, rest } = this.hook.signature;
    const taken = parameters
      .slice(0, rest ? -1 : undefined)
      .filter((parameter) => !isSuperCaller(parameter));
    for (const [index, { name, key, optional }] of taken.entries()) {
      if (index >= expected.length) {
        return optional ? undefined : this.tooMany(name, expected.length);
      }
      const accepts = (member: Key): boolean =>
        isPrimitive(member, "any", "unknown", expected[index]) ||
        (member.kind === "literal"
          ? typeof member.value === expected[index]
          : member.kind !== "primitive" && expected[index] === "object");
      if (!unionMembers(key).some(accepts) && this.host.method !== "formStateRestoreCallback") {
        return this.wrongType(name, keyText(key), expected[index]);
      }
    }
    return undefined;
  }

  private parameters(overload: CallSignature): Unhookable | undefined {
    const given = parameterTypes(this.reader, overload);
    const own = this.typed && parameterTypes(this.reader, this.typed);
    const { parameters, rest } = this.hook.signature;
    let position = 0;
    for (const [index, parameter] of parameters.entries()) {
      if (isSuperCaller(parameter)) continue;
      const isRest = rest && index === parameters.length - 1;
      const passed = isRest
        ? [...given.fixed.slice(position), given.rest?.type]
        : [given.fixed[position] ?? given.rest?.type];
      if (!isRest && position >= given.fixed.length && !given.rest && !parameter.optional) {
        return this.tooMany(parameter.name, given.fixed.length);
      }
      const wanted = isRest ? own?.rest?.type : own?.fixed[index];
      // Parameters of methods are compared both ways, as they are for an override.
      const wrong = passed.find((type) => !this.fits(type, wanted) && !this.fits(wanted, type));
      if (wrong) {
        return this.wrongType(
          parameter.name,
          this.text(wanted!) + (isRest ? "[]" : ""),
          this.text(wrong) + (isRest ? "[]" : ""),
        );
      }
      const unfit =
        this.typed || isRest || !passed[0] ? undefined : this.reader.types.of(passed[0]);
      if (unfit && this.clashes(unfit, parameter.key) && this.clashes(parameter.key, unfit)) {
        return this.wrongType(parameter.name, keyText(parameter.key), keyText(unfit));
      }
      position++;
    }
    return undefined;
  }

  private result(overload: CallSignature): Unhookable | undefined {
    const { keys, types } = this.reader;
    const expected = overload.result();
    const expectedKey = types.of(expected);
    if (isVoid(expectedKey) || isPrimitive(expectedKey, "any", "unknown")) return undefined;
    const fix = `Return ${this.text(expected)}`;
    if (isVoid(this.hook.signature.result)) {
      const mayBeUndefined = this.outcomes(expected, true).some((type) =>
        unionMembers(types.of(type)).some((member) => isPrimitive(member, "undefined", "void")),
      );
      const hasNoResult = this.hook.order === "never" && !this.takesCaller && !mayBeUndefined;
      return hasNoResult
        ? {
            reason: `returns ${this.text(expected)}, and with super: "never" only the hook can give that`,
            fix: `${fix}, or let super run.`,
          }
        : undefined;
    }
    const declines = (key: Key): boolean =>
      key === keys.literal(false) || isPrimitive(key, "undefined", "void");
    const awaits = this.host.awaits !== "never";
    const accepted = [expected, ...this.outcomes(expected, awaits)];
    const mayDecline = this.hook.order === "fallback" && !this.takesCaller;
    const { result } = this.hook.signature;
    const wrong = this.typed
      ? this.outcomes(this.typed.result(), awaits)
          .flatMap((type) => this.membersOf(type))
          .some(
            (type) =>
              !(mayDecline && declines(types.of(type))) &&
              !accepted.some((target) => this.fits(type, target)),
          )
      : unionMembers(result)
          .flatMap((key) => (awaits && isKnown(key, "Promise") ? unionMembers(key.args[0]) : [key]))
          .map((key) => (mayDecline && isPrimitive(key, "boolean") ? keys.literal(true) : key))
          .some(
            (key) =>
              !(mayDecline && declines(key)) &&
              accepted.every((target) => this.clashes(key, types.of(target))),
          );
    return wrong
      ? {
          reason: `returns ${this.text(expected)}, while the hook returns ${keyText(result)}`,
          fix: `${fix}, or nothing to keep super's result.`,
        }
      : undefined;
  }

  /** A promise is neither `false` nor `undefined`, so a host that cannot wait would never fall back. */
  private losesSuper(): Unhookable | undefined {
    const { order, signature } = this.hook;
    const isAsynchronous = this.catalog.mayBePromise(signature.result);
    if (
      order !== "fallback" ||
      this.takesCaller ||
      this.host.awaits !== "never" ||
      !isAsynchronous ||
      isVoid(signature.result)
    ) {
      return undefined;
    }
    return {
      reason: "is synchronous, and cannot wait for the hook to decline",
      fix: "Make the hook synchronous, or take a SuperCaller and call it when ready.",
    };
  }

  /** `SuperCaller<M>` promises that `M` is the hooked method. */
  private caller(overload: CallSignature): Unhookable | undefined {
    const { compiler, types } = this.reader;
    const type =
      this.typed?.parameters[this.hook.signature.parameters.findIndex(isSuperCaller)]?.type;
    const shape = type && compiler.shapeOf(compiler.nonNullable(type));
    const claims =
      shape?.kind === "declared" && shape.args[0]
        ? compiler.signatures(compiler.nonNullable(shape.args[0]), "call")
        : [];
    const given = parameterTypes(this.reader, overload);
    const holds = (claim: CallSignature): boolean => {
      const related = (a?: Type, b?: Type): boolean => this.fits(a, b) || this.fits(b, a);
      const parametersFit = parameterTypes(this.reader, claim).fixed.every((claimed, index) =>
        related(claimed, given.fixed[index] ?? given.rest?.type),
      );
      return (
        parametersFit &&
        (isVoid(types.of(claim.result())) || related(overload.result(), claim.result()))
      );
    };
    if (claims.length === 0 || claims.some(holds)) return undefined;
    return {
      reason: "is not the method that the hook's SuperCaller describes",
      fix: `Write SuperCaller<Host["${this.host.method}"]>, with the host's class for Host.`,
    };
  }

  private outcomes(type: Type, awaits: boolean): Type[] {
    const { compiler, types } = this.reader;
    if (!awaits) return [type];
    return this.membersOf(type).flatMap((member) => {
      const shape = compiler.shapeOf(member);
      return shape.kind === "declared" &&
        (isKnown(types.of(member), "Promise") ||
          keyText(types.of(member)).startsWith("PromiseLike<"))
        ? shape.args
        : [member];
    });
  }

  private membersOf(type: Type): readonly Type[] {
    const shape = this.reader.compiler.shapeOf(type);
    return shape.kind === "union" ? shape.members : [type];
  }

  private fits(source: Type | undefined, target: Type | undefined): boolean {
    const [from, to] = [this.closed(source), this.closed(target)];
    return !from || !to || this.reader.compiler.isAssignable(from, to);
  }

  /** For a hook whose types are only in its library's metadata. */
  private clashes(source: Key, target: Key): boolean {
    return (
      !source.hasTypeParameters &&
      !target.hasTypeParameters &&
      this.catalog.isAssignable(source, target) === false
    );
  }

  /** What is known of a type that mentions a method's type parameters, which differ at each call. */
  private closed(type: Type | undefined): Type | undefined {
    const { compiler, types } = this.reader;
    if (!type) return undefined;
    const bound = compiler.shapeOf(type).kind === "parameter" ? compiler.constraintOf(type) : type;
    const key = bound && types.of(bound);
    return key && !key.hasTypeParameters && !key.unreadablePart ? bound : undefined;
  }

  private text(type: Type): string {
    return keyText(this.reader.types.of(type));
  }

  private tooMany(name: string, count: number): Unhookable {
    return {
      reason: `has ${count} parameter${count === 1 ? "" : "s"}, so nothing is passed for ${name}`,
      fix: `Remove ${name}. To give the hook other things, inject them into its class.`,
    };
  }

  private wrongType(name: string, wanted: string, passed: string): Unhookable {
    return {
      reason: `passes ${passed} where the hook takes ${name}: ${wanted}`,
      fix: `Give ${name} the type ${passed}. A hook takes the host method's parameters, in their order.`,
    };
  }
}
