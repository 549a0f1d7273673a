import type { CallSignature } from "../compiler/compiler.js";
import { apiType, code, repair, typeOf } from "../diagnostics/repair.js";
import { isVoid } from "../model/keys/forms.js";
import type { HookPairing } from "./hook-pairing.js";
import { checkCallbackParameters, checkParameters, removeParameter } from "./hook-parameters.js";
import { checkFallbackCanRun, checkResult } from "./hook-result.js";
import { isSuperCaller } from "./hook-types.js";
import type { HookFault } from "./host-methods.js";

/**
 * Checks a hook as the compiler would check an override, and returns its first fault.
 *
 * The invariant is that the host's method keeps its declared type with the hook in place. The
 * hook accepts the method's arguments, or the first few of them, and what it lets through to the
 * caller is of the method's result type. Against `load(id: string, force: boolean): Page`:
 *
 *     (id: string): void             fits, and super's result is kept
 *     (id: string): Page | false     fits with super: "fallback", where false runs super
 *     (id: number): void             does not fit
 *
 * A hook of an overloaded method has to fit one of the overloads.
 */
export function checkHookFit(pairing: HookPairing): HookFault | undefined {
  const callers = pairing.hook.signature.parameters.filter(isSuperCaller);
  if (callers.length > 1) {
    const repairs = [removeParameter(callers[1])];
    return { reason: "can be given only one SuperCaller", fix: "Remove the other.", repairs };
  }
  return checkSignature(pairing) ?? checkFallbackCanRun(pairing);
}

function checkSignature(pairing: HookPairing): HookFault | undefined {
  const { callbackParameters, overloads } = pairing.method;
  if (callbackParameters) return checkCallbackParameters(pairing, callbackParameters);

  const faults = overloads.map(
    (overload) =>
      checkParameters(pairing, overload) ??
      checkResult(pairing, overload) ??
      checkSuperCaller(pairing, overload),
  );
  const fitsAnOverload = faults.includes(undefined);
  return fitsAnOverload ? undefined : faults[0];
}

/** `SuperCaller<M>` claims that `M` is the hooked method. */
function checkSuperCaller(pairing: HookPairing, overload: CallSignature): HookFault | undefined {
  const claims = claimedSignatures(pairing);
  if (claims.length === 0) return undefined;
  if (claims.some((claim) => claimFits(pairing, claim, overload))) return undefined;
  const { hook, host } = pairing;
  const reason = "is not the method that the hook's SuperCaller describes";
  const member = `[${JSON.stringify(hook.method)}]`;
  const title = `Write SuperCaller<${host.declaration.name}${member}>`;
  // Only a public method of a plain class can be named in this way.
  const { syntax } = pairing.reader;
  const { declaration } = overload;
  const isHidden =
    declaration && (syntax.has(declaration, "Private") || syntax.has(declaration, "Protected"));
  if (isHidden || host.generic.hasTypeParameters) {
    return {
      reason,
      fix: `Write the signature of ${hook.method} as the type argument of SuperCaller.`,
    };
  }
  const at = hook.signature.parameters.find(isSuperCaller)!.location;
  const to = code`${apiType("SuperCaller")}<${typeOf(host.generic)}${member}>`;
  const change = { kind: "retype", at, to, uses: "unchanged" } as const;
  return {
    reason,
    fix: `${title}.`,
    repairs: callsWithoutArguments(pairing) ? [repair(title, change)] : [],
  };
}

/** `caller.callSuper();` as a statement compiles whatever the method is. */
function callsWithoutArguments({ checkerSignature }: HookPairing): boolean {
  const text = checkerSignature?.declaration?.getText() ?? "";
  const others = text.replace(/(?<=[{;\n])\s*(await\s+)?[\w$]+\.callSuper\(\)/g, "");
  return checkerSignature !== undefined && !others.includes("callSuper");
}

/** The overloads of `M`, if the hook takes a `SuperCaller<M>`. */
function claimedSignatures({
  reader,
  hook,
  checkerSignature,
}: HookPairing): readonly CallSignature[] {
  const { compiler } = reader;
  const index = hook.signature.parameters.findIndex(isSuperCaller);
  const parameter = checkerSignature?.parameters[index];
  if (!parameter) return [];

  const shape = compiler.shapeOf(compiler.nonNullable(parameter.type));
  if (shape.kind !== "declared" || !shape.args[0]) return [];
  return compiler.signatures(compiler.nonNullable(shape.args[0]), "call");
}

function claimFits({ types }: HookPairing, claim: CallSignature, overload: CallSignature): boolean {
  const actual = types.parametersOf(overload);
  const parametersFit = types
    .parametersOf(claim)
    .fixed.every((claimed, index) =>
      types.fitsEitherWay(claimed, actual.fixed[index] ?? actual.rest?.type),
    );
  if (!parametersFit) return false;

  const ignoresResult = isVoid(types.keyOf(claim.result()));
  return (
    ignoresResult ||
    types.fitsEitherWay(types.comparable(overload.result()), types.comparable(claim.result()))
  );
}
