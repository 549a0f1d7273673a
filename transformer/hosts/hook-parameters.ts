import type { CallSignature } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import { type Code, code, type Repair, repair, typeOf } from "../diagnostics/repair.js";
import type { Request } from "../model/class.js";
import { isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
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
      return checkRest(pairing, parameter, taken?.rest?.type, remaining);
    }
    const hasArgument = position < passed.fixed.length || passed.rest !== undefined;
    if (!hasArgument && !parameter.optional) return tooMany(parameter, passed.fixed.length);

    const argument = passed.fixed[position] ?? passed.rest?.type;
    const declaration = overload.parameters[position]?.declaration;
    position++;
    const wanted = taken ? taken.fixed[index] : parameter.key;
    if (argument && wanted && !types.fitsEitherWay(argument, wanted)) {
      const at = declaration && locate(declaration);
      const given = {
        text: pairing.catalog.source.typeText(argument, at),
        code: [typeOf(argument, at)],
      };
      return wrongType(pairing, parameter, given);
    }
  }
  return undefined;
}

function checkRest(
  pairing: HookPairing,
  parameter: Request,
  element: Key | undefined,
  remaining: readonly (Key | undefined)[],
): HookFault | undefined {
  const wrong = remaining.find((argument) => !pairing.types.fitsEitherWay(argument, element));
  if (!wrong || !element) return undefined;
  const text = pairing.catalog.source.typeText(wrong);
  const [before, after] = text.includes(" ") ? ["Array<", ">"] : ["", "[]"];
  const fitsAll = remaining.every((argument) => pairing.types.fitsEitherWay(argument, wrong));
  const given = {
    text: before + text + after,
    code: fitsAll ? code`${before}${typeOf(wrong)}${after}` : undefined,
  };
  return wrongType(pairing, parameter, given);
}

/** Checks a hook of a custom-element callback, of whose arguments only the `typeof` is known. */
export function checkCallbackParameters(
  pairing: HookPairing,
  passed: readonly string[],
): HookFault | undefined {
  const { hook, method } = pairing;
  const { parameters, rest } = hook.signature;
  const fixed = rest ? parameters.slice(0, -1) : parameters;
  const taken = fixed.filter((parameter) => !isSuperCaller(parameter));
  // The state that it restores is a string, a File or a FormData, so no one `typeof` is right.
  const checksTypes = method.method !== "formStateRestoreCallback";

  for (const [index, parameter] of taken.entries()) {
    const { key, optional } = parameter;
    if (index >= passed.length) return optional ? undefined : tooMany(parameter, passed.length);
    const fits = unionMembers(key).some((member) => acceptsTypeof(member, passed[index]));
    if (checksTypes && !fits) {
      return wrongType(pairing, parameter, { text: passed[index], code: [passed[index]] });
    }
  }
  return undefined;
}

function acceptsTypeof(key: Key, typeName: string): boolean {
  if (key.kind === "primitive") return isPrimitive(key, "any", "unknown", typeName);
  if (key.kind === "literal") return typeof key.value === typeName;
  return typeName === "object";
}

function tooMany(parameter: Request, count: number): HookFault {
  const { name } = parameter;
  const noun = count === 1 ? "parameter" : "parameters";
  return {
    reason: `has ${count} ${noun}, so nothing is passed for ${name}`,
    fix: `Remove ${name}. To give the hook other things, inject them into its class.`,
    repairs: [removeParameter(parameter)],
  };
}

export function removeParameter({ name, location }: Request): Repair {
  return repair(`Remove the parameter ${name}`, { kind: "remove-parameter", at: location });
}

/** The type that the host's method passes, for a message and for an edit. */
interface PassedType {
  readonly text: string;
  readonly code?: Code;
}

function wrongType({ catalog }: HookPairing, parameter: Request, passed: PassedType): HookFault {
  const { name, key, location: at } = parameter;
  const title = `Give ${name} the type ${passed.text}`;
  const to = passed.code;
  return {
    reason: `passes ${passed.text} where the hook takes ${name}: ${catalog.source.typeText(key, at)}`,
    fix: `${title}. A hook takes the host method's parameters, in their order.`,
    repairs: to ? [repair(title, { kind: "retype", at, to, uses: "broken" })] : [],
  };
}
