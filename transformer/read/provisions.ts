// Reads the entries of `provides` and `disposes` from their values.
import { moveEntry, repair } from "../diagnostics/repair.js";
import type { ListedBinding, ListedFunction, Provision, Source } from "../model/class.js";
import type { Faults } from "./faults.js";
import type { Value } from "./value.js";

/** `place` starts a sentence: "An entry of provides". */
export function readProvision(value: Value, place: string, faults: Faults): Provision | undefined {
  if (value.kind === "binding") return readBinding(value, faults);
  if (value.kind === "module") {
    return faults.invalid(
      value.location,
      `${place} must be a function or a call of bind, intoSet or intoMap, and ${value.declaration.name} is a module.`,
      "Move it to modules, or to a module's includes.",
      moveEntry(value.location, "modules"),
    );
  }
  if (value.kind !== "class") {
    return readFunction(value, place, "a function or a call of bind, intoSet or intoMap", faults);
  }
  const { name } = value.declaration;
  return faults.invalid(
    value.location,
    `${place} must be a function or a call of bind, intoSet or intoMap, and ${name} is a class.`,
    `Move it to classes, or write bind<T>(${name}) to bind it to one type.`,
    moveEntry(value.location, "classes"),
  );
}

export function readDisposer(value: Value, faults: Faults): ListedFunction | undefined {
  const listed = readFunction(value, "An entry of disposes", "a function", faults);
  if (!listed) return undefined;
  const { declaration, location, scope, signature } = listed;
  if (scope) {
    return faults.invalid(
      location,
      `${declaration.name} is a disposer, and cannot have a scope.`,
      `Remove ${scope.name}.of here. The scope belongs on what makes the object.`,
      repair(`Remove ${scope.name}.of`, { kind: "rescope", at: location, from: scope }),
    );
  }
  const [first, ...others] = signature.parameters;
  if (first && others.every(({ optional }) => optional)) return listed;
  return faults.invalid(
    location,
    `${declaration.name} is in disposes, and must take exactly one parameter.`,
    "Take the object to dispose, and nothing else.",
  );
}

function readBinding(
  { type, contribution, from, source, location }: Extract<Value, { kind: "binding" }>,
  faults: Faults,
): ListedBinding | undefined {
  const to = from ? ({ kind: "key", key: from } as const) : readSource(source!, faults);
  return to && { kind: "binding", location, type, contribution, to };
}

function readSource(value: Value, faults: Faults): Source | undefined {
  if (value.kind !== "class") {
    return readFunction(value, "A source", "a class or a function", faults);
  }
  const { declaration, location, scope, args } = value;
  return { kind: "class", declaration, location, scope, args };
}

function readFunction(
  value: Value,
  place: string,
  expected: string,
  faults: Faults,
): ListedFunction | undefined {
  const { location } = value;
  if (value.kind === "function") {
    const { declaration, scope, args, signature, body } = value;
    return { kind: "function", declaration, location, scope, args, signature, body };
  }
  if (value.kind === "unusable-function") return rejectFunction(value, faults);
  if (value.kind === "unknown" && value.isInlineFunction) {
    return faults.invalid(
      location,
      `${place} is a function with no name, which the wiring cannot import.`,
      "Declare it at the top level of a file, as a function or a const, and write its name here.",
    );
  }
  const called = /^([\w$.]+)\(\)$/.exec(value.node?.getText() ?? "")?.[1];
  if (value.kind !== "unknown" || called === undefined) {
    return faults.unexpected(value, place, expected);
  }
  return faults.invalid(
    location,
    `${place} must be known at compile time, and ${called}() is only known when the program runs.`,
    `If ${called} makes the object, write ${called} without the parentheses: the wiring calls it.`,
    repair(`Write ${called}`, { kind: "replace", at: location, code: [called] }),
  );
}

function rejectFunction(
  { declaration: { name }, reason, location }: Extract<Value, { kind: "unusable-function" }>,
  faults: Faults,
): undefined {
  const wrap = `Declare a function with plain parameters that calls ${name}, and list that.`;
  const [headline, fix] = {
    overloads: [`${name} has several overloads, so it does not say what to inject.`, wrap],
    rest: [`${name} has a rest parameter, which cannot be injected.`, wrap],
    this: [`${name} needs a this, and the wiring calls it as a plain function.`, wrap],
    generic: [
      `${name} is generic, and has no type arguments here.`,
      `Write them after its name, as in ${name}<User>, once for each type that it is to make.`,
    ],
  }[reason];
  return faults.invalid(location, headline, fix);
}
