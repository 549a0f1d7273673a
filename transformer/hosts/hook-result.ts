import type { CallSignature } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import { isVoid } from "../model/keys/forms.js";
import { isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
import type { HookPairing } from "./hook-pairing.js";
import { isSuperCaller } from "./hook-types.js";
import type { HookFault } from "./host-methods.js";

/** Checks that the host's method still returns what one of its overloads promises. */
export function checkResult(pairing: HookPairing, overload: CallSignature): HookFault | undefined {
  const { hook, checkerSignature, method, types } = pairing;
  const expected = types.keyOf(overload.result());
  if (isVoid(expected) || isPrimitive(expected, "any", "unknown")) return undefined;
  if (isVoid(hook.signature.result)) return checkVoidHook(pairing, expected, overload);

  const bound = types.comparable(overload.result());
  const result = checkerSignature
    ? types.comparable(checkerSignature.result())
    : hook.signature.result;
  if (!bound || !result) return undefined;
  // Where the host returns `Promise<T>`, the hook may return either that or `T`.
  const accepted = method.awaits === "never" ? [bound] : [bound, ...types.awaited(bound)];
  if (resultFits(pairing, result, accepted)) return undefined;

  const expectedText = resultText(pairing, expected, overload);
  const given = resultText(pairing, hook.signature.result, checkerSignature);
  return {
    reason: `returns ${expectedText}, while the hook returns ${given}`,
    fix: `Return ${expectedText}, or nothing to keep super's result.`,
  };
}

/** A promise is neither `false` nor `undefined`, so a host that cannot wait would never fall back. */
export function checkFallbackCanRun(pairing: HookPairing): HookFault | undefined {
  const { catalog, hook, method } = pairing;
  const { result } = hook.signature;
  if (!mayDecline(pairing) || method.awaits !== "never") return undefined;
  if (!catalog.mayBePromise(result) || isVoid(result)) return undefined;
  return {
    reason: "is synchronous, and cannot wait for the hook to decline",
    fix: "Make the hook synchronous, or take a SuperCaller and call it when ready.",
  };
}

/** A hook that returns nothing keeps super's result. With `super: "never"` there is none to keep. */
function checkVoidHook(
  pairing: HookPairing,
  expected: Key,
  overload: CallSignature,
): HookFault | undefined {
  const { hook, types } = pairing;
  if (hook.order !== "never" || hook.signature.parameters.some(isSuperCaller)) return undefined;

  const outcomes = types.awaited(expected).flatMap(unionMembers);
  if (outcomes.some((key) => isPrimitive(key, "undefined", "void"))) return undefined;

  const expectedText = resultText(pairing, expected, overload);
  return {
    reason: `returns ${expectedText}, and with super: "never" only the hook can give that`,
    fix: `Return ${expectedText}, or let super run.`,
  };
}

function resultText({ catalog }: HookPairing, result: Key, signature?: CallSignature): string {
  const declaration = signature?.declaration;
  return catalog.source.typeText(result, declaration && locate(declaration));
}

function resultFits(pairing: HookPairing, result: Key, accepted: readonly Key[]): boolean {
  const { reader, method, types } = pairing;
  const outcomes = method.awaits === "never" ? [result] : types.awaited(result);
  // A key holds `boolean` whole. Where `false` declines, only `true` reaches the caller.
  const withoutFalse = (key: Key): Key =>
    mayDecline(pairing) && isPrimitive(key, "boolean") ? reader.keys.literal(true) : key;

  const members = outcomes.flatMap(unionMembers).map(withoutFalse);
  return members
    .filter((key) => !declines(pairing, key))
    .every((key) => accepted.some((target) => types.fits(key, target)));
}

/** Whether super runs when the hook returns `false` or `undefined`. */
function mayDecline({ hook }: HookPairing): boolean {
  return hook.order === "fallback" && !hook.signature.parameters.some(isSuperCaller);
}

/** Whether this result makes super run, and so never reaches the caller. */
function declines(pairing: HookPairing, result: Key): boolean {
  if (!mayDecline(pairing)) return false;
  return result === pairing.reader.keys.literal(false) || isPrimitive(result, "undefined", "void");
}
