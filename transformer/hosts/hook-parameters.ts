import type { CallSignature } from "../compiler/compiler.js";
import { isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { HookPairing } from "./hook-pairing.js";
import { isSuperCaller } from "./hook-types.js";
import type { HookFault } from "./host-methods.js";

/**
 * Checks a hook's parameters against one overload of the host's method. A `SuperCaller` may stand
 * anywhere, and takes no argument: `(caller: SuperCaller, id: string)` fits `load(id: string)`.
 */
export function checkParameters(
  pairing: HookPairing,
  overload: CallSignature,
): HookFault | undefined {
  const { hook, checkerSignature, types } = pairing;
  const { parameters, rest } = hook.signature;
  const passed = types.parametersOf(overload);
  const taken = checkerSignature && types.parametersOf(checkerSignature);

  let position = 0;
  for (const [index, parameter] of parameters.entries()) {
    if (isSuperCaller(parameter)) continue;
    if (rest && index === parameters.length - 1) {
      const remaining = [...passed.fixed.slice(position), passed.rest?.type];
      return checkRest(pairing, parameter.name, taken?.rest?.type, remaining);
    }
    const hasArgument = position < passed.fixed.length || passed.rest !== undefined;
    if (!hasArgument && !parameter.optional) return tooMany(parameter.name, passed.fixed.length);

    const argument = passed.fixed[position] ?? passed.rest?.type;
    position++;
    const wanted = taken ? taken.fixed[index] : parameter.key;
    if (argument && wanted && !types.fitsEitherWay(argument, wanted)) {
      return wrongType(parameter.name, keyText(wanted), keyText(argument));
    }
  }
  return undefined;
}

function checkRest(
  { types }: HookPairing,
  name: string,
  element: Key | undefined,
  remaining: readonly (Key | undefined)[],
): HookFault | undefined {
  const wrong = remaining.find((argument) => !types.fitsEitherWay(argument, element));
  if (!wrong || !element) return undefined;
  return wrongType(name, `${keyText(element)}[]`, `${keyText(wrong)}[]`);
}

/** Checks a hook of a custom-element callback, of whose arguments only the `typeof` is known. */
export function checkCallbackParameters(
  { hook, method }: HookPairing,
  passed: readonly string[],
): HookFault | undefined {
  const { parameters, rest } = hook.signature;
  const fixed = rest ? parameters.slice(0, -1) : parameters;
  const taken = fixed.filter((parameter) => !isSuperCaller(parameter));
  // The state that it restores is a string, a File or a FormData, so no one `typeof` is right.
  const checksTypes = method.method !== "formStateRestoreCallback";

  for (const [index, { name, key, optional }] of taken.entries()) {
    if (index >= passed.length) return optional ? undefined : tooMany(name, passed.length);
    const fits = unionMembers(key).some((member) => acceptsTypeof(member, passed[index]));
    if (checksTypes && !fits) return wrongType(name, keyText(key), passed[index]);
  }
  return undefined;
}

function acceptsTypeof(key: Key, typeName: string): boolean {
  if (key.kind === "primitive") return isPrimitive(key, "any", "unknown", typeName);
  if (key.kind === "literal") return typeof key.value === typeName;
  return typeName === "object";
}

function tooMany(name: string, count: number): HookFault {
  const noun = count === 1 ? "parameter" : "parameters";
  return {
    reason: `has ${count} ${noun}, so nothing is passed for ${name}`,
    fix: `Remove ${name}. To give the hook other things, inject them into its class.`,
  };
}

function wrongType(name: string, wanted: string, passed: string): HookFault {
  return {
    reason: `passes ${passed} where the hook takes ${name}: ${wanted}`,
    fix: `Give ${name} the type ${passed}. A hook takes the host method's parameters, in their order.`,
  };
}
