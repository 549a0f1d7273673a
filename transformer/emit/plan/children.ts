// The code that makes a subcomponent.
import type { BindingOf } from "../../graph/binding.js";
import { chunkHeadOf } from "../../graph/chunks.js";
import type { Component } from "../../graph/graph.js";
import { supplied } from "../../model/keys/forms.js";
import type { Body } from "./body.js";
import { awaited, construct, named, run } from "./build.js";
import type { Expression, Parameter } from "./code.js";

export function inputParameters({ locals }: Body, { model }: Component): Parameter[] {
  return model.inputs.map((input) => ({
    name: locals.fresh(input.name),
    type: { kind: "key", key: input.key },
    isOptional: input.optional,
  }));
}

/** Whether the method can name the child's class. Otherwise it asks the child's parent to make one. */
export function canConstruct({ component }: Body, child: Component): boolean {
  return !child.model.isLazy && chunkHeadOf(component) === chunkHeadOf(child);
}

export function newChild(
  body: Body,
  { child }: BindingOf<"subcomponent">,
  inputs: readonly Expression[],
): Expression {
  const { className } = body.tree.of(child);
  const args = [body.instanceOf(child.parent!), ...inputs];
  if (!child.model.isLazy) return construct(named(className), args);

  // An input that is a promise may reject during the load, before the child has taken it.
  for (const [index, { key }] of child.model.inputs.entries()) {
    if (!supplied(body.tree.catalog.keys, key).asynchronous) continue;
    body.statements.push(run(body.outside.callRuntime("handled", [inputs[index]])));
  }
  const loaded = body.declare(`${child.name} class`, awaited({ kind: "load", className }));
  return construct(loaded, args);
}
