/**
 * Which parameters of a constructor or function, its slots, a factory's parameters fill.
 * For `constructor(order: Order, ledger: Ledger, from: string, to: string)`:
 *
 *     (a: string, b: string)        by position: the last two
 *     (order: Order)                by name, since the last slot is not an Order
 *     (to: string, from: string)    both ways, with different results: an error
 */
import { type Catalog, instanceOf } from "../model/catalog.js";
import type { Request, Signature } from "../model/class.js";
import { isPrimitive } from "../model/keys/key.js";
import { parametersText } from "./wording.js";

export type Match =
  | { readonly kind: "fit"; readonly positions: readonly number[] }
  /** `reason` completes "This function cannot make it: ...". */
  | { readonly kind: "misfit" | "ambiguous"; readonly reason: string };

export function matchParameters(
  catalog: Catalog,
  factory: Signature,
  slots: readonly Request[],
  callee: "constructor" | "function",
): Match {
  const { parameters } = factory;
  const first = Math.max(slots.length - parameters.length, 0);
  const reason = findMisfit(catalog, factory, slots.slice(first), `${callee} parameter`);
  const byName = positionsByName(catalog, factory, slots, first);
  if (reason) return byName ? { kind: "fit", positions: byName } : { kind: "misfit", reason };

  const byPosition = parameters.map((_, index) => first + index);
  const crossing = byName && findCrossing(parameters, slots, byName, byPosition);
  return crossing
    ? { kind: "ambiguous", reason: crossing }
    : { kind: "fit", positions: byPosition };
}

/** Why a factory's parameters are not the inputs of a subcomponent, in order. Nothing if they are. */
export function matchInputs(
  catalog: Catalog,
  factory: Signature,
  inputs: readonly Request[],
): string | undefined {
  const { parameters } = factory;
  const misfit = findMisfit(catalog, factory, inputs, "input");
  if (misfit) return misfit;
  const leftOut = inputs.slice(parameters.length);
  if (!leftOut.every(({ optional }) => optional)) return "it has too few parameters";

  const byName = positionsByName(catalog, factory, inputs, 0);
  const byPosition = parameters.map((_, index) => index);
  return byName && findCrossing(parameters, inputs, byName, byPosition);
}

function findMisfit(
  catalog: Catalog,
  { parameters, rest }: Signature,
  slots: readonly Request[],
  slotKind: string,
): string | undefined {
  if (rest) return "it has a rest parameter";
  if (parameters.length > slots.length) return "it has too many parameters";
  for (const [index, parameter] of parameters.entries()) {
    const slot = slots[index];
    if (!fits(catalog, parameter, slot)) {
      return `its parameter ${parametersText(catalog, [parameter])} does not fit the ${slotKind} ${parametersText(catalog, [slot])}`;
    }
  }
  return undefined;
}

/** Nothing unless every parameter has the name and type of a slot. Those from `firstFilled` on are the caller's by position. */
function positionsByName(
  catalog: Catalog,
  { parameters, rest }: Signature,
  slots: readonly Request[],
  firstFilled: number,
): number[] | undefined {
  if (rest) return undefined;
  const positions: number[] = [];
  for (const parameter of parameters) {
    // The checker calls a destructured parameter `__0`.
    if (/^__\d+$/.test(parameter.name)) return undefined;
    const position = slots.findIndex(({ name }) => name === parameter.name);
    if (position < 0 || !fits(catalog, parameter, slots[position])) return undefined;
    if (position < firstFilled && lacksName(catalog, parameter, slots[position])) return undefined;
    positions.push(position);
  }
  return positions;
}

function findCrossing(
  parameters: readonly Request[],
  slots: readonly Request[],
  byName: readonly number[],
  byPosition: readonly number[],
): string | undefined {
  const index = byName.findIndex((position, at) => position !== byPosition[at]);
  if (index < 0) return undefined;
  const { name } = parameters[index];
  return `its parameter ${name} fills ${slots[byPosition[index]].name} by position, and ${name} by name`;
}

/** A plain string is assignable to `Named<"id", string>`, but that is another type, which is there to be injected. */
function lacksName({ keys }: Catalog, parameter: Request, slot: Request): boolean {
  const wanted = keys.defined(slot.key).key;
  return wanted.kind === "named" && keys.defined(parameter.key).key !== wanted;
}

function fits(catalog: Catalog, parameter: Request, slot: Request): boolean {
  const given = catalog.keys.defined(parameter.key);
  const wanted = catalog.keys.defined(slot.key);
  const mayBeLeftOut = parameter.optional || given.optional;
  const takesUndefined =
    slot.optional || wanted.optional || isPrimitive(wanted.key, "unknown", "any");
  if (mayBeLeftOut && !takesUndefined) return false;

  // The compiler lets a string pass for a class with no members.
  const isPlainValue = given.key.kind === "primitive" && given.key.name !== "any";
  if (isPlainValue && instanceOf(catalog, wanted.key)) return false;
  return catalog.isAssignable(given.key, wanted.key) !== false;
}
