// What a hook is called with: the host method's arguments, and perhaps a `SuperCaller`.
import type { BoundHook } from "../../model/host.js";
import {
  argumentsFor,
  arrow,
  assign,
  callMethod,
  conditional,
  literal,
  member,
  named,
  nothing,
  Outside,
  returns,
  set,
  spread,
  thisObject,
} from "./build.js";
import type { ClassPlan, Expression, Parameter } from "./code.js";

/** Gives a call of the layer below. */
export type LayerBelow = (host: Expression, args: readonly Expression[]) => Expression;

/** A caller keeps each argument under its parameter's name, so no parameter may have one of these. */
export const callerFields = ["host", "result", "callSuper", "constructor"];

/**
 * The class of one layer's `SuperCaller`. V8 removes the allocation of an object with a getter,
 * but not of a stored closure; and `callSuper` still works when it is detached.
 */
export function callerClass(
  name: string,
  parameters: readonly Parameter[],
  below: LayerBelow,
  keepsResult: boolean,
): ClassPlan {
  const stored = ["host", ...parameters.map((parameter) => parameter.name)];
  const store = stored.map((field) => set(member(thisObject, field), named(field)));
  const result = member(thisObject, "result");
  if (keepsResult) store.push(set(result, nothing));

  const host = member(thisObject, "host");
  const received = parameters.map((parameter) => {
    const field = member(thisObject, parameter.name);
    return parameter.isRest ? spread(field) : field;
  });
  const forward = conditional(
    member(named("given"), "length"),
    below(host, [spread(named("given"))]),
    below(host, received),
  );
  const callSuper = arrow(
    [{ name: "given", isRest: true }],
    [returns(keepsResult ? assign(result, forward) : forward)],
  );
  const fields = stored.map((field) => ({ name: field }));
  return {
    name,
    fields: [],
    members: [{ kind: "constructor", name: "constructor", parameters: fields, body: store }],
    methods: [{ kind: "getter", name: "callSuper", parameters: [], body: [returns(callSuper)] }],
    baseNames: [],
    uses: new Outside(),
  };
}

/** The arguments of a hook, from the parameters of its layer. */
export function hookArguments(
  { takes }: BoundHook,
  parameters: readonly Parameter[],
  caller: Expression | undefined,
): Expression[] {
  const all = parameters[0]?.isRest ? named(parameters[0].name) : undefined;
  const fixed = argumentsFor(parameters);
  let next = 0;
  return takes.flatMap((kind): Expression | Expression[] => {
    switch (kind) {
      case "caller":
        return caller!;
      case "argument": {
        const index = next++;
        return all ? { kind: "element", array: all, index } : (fixed[index] ?? nothing);
      }
      case "rest":
        if (!all) return fixed.slice(next);
        return spread(next > 0 ? callMethod(all, "slice", [literal(next)]) : all);
    }
  });
}
