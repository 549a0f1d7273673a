import type ts from "typescript";
import { locateWhole } from "../compiler/locations.js";
import type { Scope } from "../model/class.js";
import { type SuperOrder, superOrders } from "../model/host.js";
import { evaluateBinding } from "./evaluate-binding.js";
import { asFunction } from "./evaluate-function.js";
import type { Reader } from "./reader.js";
import {
  belongsToQuillon,
  bindingFunctions,
  decoratorFactories,
  invalidValue,
  isOneOf,
  unknown,
  type Value,
  type ValueShape,
} from "./value.js";

/** Evaluates `Scope.of(C)`, `bind(...)`, `On(...)` and the decorator factories. Users' calls are unknown. */
export function evaluateCall(reader: Reader, call: ts.CallExpression): ValueShape {
  const { syntax, values } = reader;
  const argument = (index: number): Value => {
    const node = call.arguments[index];
    return node ? values.of(node) : { kind: "undefined", location: locateWhole(call) };
  };

  const target = syntax.inner(call.expression);
  if (syntax.is(target, "PropertyAccessExpression") && target.name.text === "of") {
    const owner = values.of(target.expression);
    if (owner.kind === "scope") return scoped(owner.scope, asFunction(reader, argument(0)));
    if (owner.kind === "invalid") return owner;
  }

  const callee = values.of(call.expression);
  if (callee.kind === "api" && callee.name === "On") return hook(argument(0), argument(1));
  if (callee.kind === "api" && isOneOf(decoratorFactories, callee.name)) {
    return { kind: "applied", name: callee.name, argument: argument(0) };
  }
  if (callee.kind === "api" && isOneOf(bindingFunctions, callee.name)) {
    return evaluateBinding(reader, callee.name, call);
  }
  if (callee.kind === "invalid") return { kind: "invalid", fault: callee.fault };

  // A call such as `Inject()` gets no fault here, because `ApiUses` reports it.
  return belongsToQuillon(callee) ? { kind: "invalid" } : unknown;
}

function scoped(scope: Scope, target: Value): ValueShape {
  const takesScope = target.kind === "class" || target.kind === "function";
  if (takesScope && !target.scope) return { ...target, scope };
  if (target.kind === "unusable-function") return target;
  return {
    kind: "unknown",
    reason: `${scope.name}.of takes a class or a function, by its name`,
    unresolved: target.kind === "unknown" && target.unresolved,
    isInlineFunction: target.kind === "unknown" && target.isInlineFunction,
  };
}

function hook(method: Value, options: Value): ValueShape {
  if (method.kind !== "constant" || typeof method.value !== "string") {
    return invalidValue(
      "On needs a method name that is known at compile time.",
      'Pass a string constant, as in On("onCreate").',
    );
  }
  const order = superOrderOf(options);
  if (order) return { kind: "hook", method: method.value, order };

  const choices = superOrders.map((choice) => `"${choice}"`).join(" | ");
  return invalidValue(
    "On needs options that are known at compile time.",
    `Write { super: ${choices} }.`,
  );
}

/** Reads `{ super: "last" }`. Returns `undefined` for options that hold anything else. */
function superOrderOf(options: Value): SuperOrder | undefined {
  if (options.kind === "undefined") return "first";
  if (options.kind !== "record" || options.fields.size !== 1) return undefined;

  const field = options.fields.get("super");
  if (field?.kind !== "constant") return undefined;
  return superOrders.find((order) => order === field.value);
}
