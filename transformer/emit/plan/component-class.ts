// One component's class: its fields, its constructor and `create`.
import { type Component, isDisposable } from "../../graph/graph.js";
import { supplied } from "../../model/keys/forms.js";
import { Body } from "./body.js";
import {
  argumentsFor,
  array,
  awaited,
  builtIn,
  callMethod,
  constant,
  construct,
  fieldOf,
  literal,
  named,
  nothing,
  returns,
  run,
  set,
} from "./build.js";
import { inputParameters } from "./children.js";
import {
  type ClassPlan,
  type Expression,
  type Field,
  type Method,
  mostProperties,
  type Parameter,
} from "./code.js";
import { disposalMethods, lends, newLifetime } from "./disposal.js";
import { start } from "./requests.js";
import type { TreeLayout } from "./tree-layout.js";
import { promiseOf, type Type } from "./types.js";
import { linkToParent, writtenDisposalFields } from "./written-disposal.js";

/** Where the `once` helper lists the bindings that are being made. */
const makingField: Field = { name: "$making", type: { kind: "making" }, startsUnset: true };

/** The methods decide which fields there are, so all of the tree's must be planned already. */
export function componentClass(
  tree: TreeLayout,
  component: Component,
  create: Method | undefined,
  methods: readonly Method[],
): ClassPlan {
  const layout = tree.of(component);
  layout.finish();
  const { parameters, values } = initialValues(new Body(tree, component));
  const members = create ? [create] : [];
  if (values.size > 0) {
    const body = [...values].map(([field, value]) => set(fieldOf({ kind: "this" }, field), value));
    if (tree.fixedOrderOf(component)) body.push(...linkToParent(new Body(tree, component), "link"));
    members.push({ kind: "constructor", name: "constructor", parameters, body });
  }
  const allMethods = [
    ...methods,
    ...layout.promiseMethods.values(),
    ...disposalMethods(tree, component),
  ];
  const baseCount = Math.max(0, Math.ceil(allMethods.length / mostProperties) - 1);
  const inSlots = layout.caches.map(({ field }) => field).filter(({ slot }) => slot);
  return {
    name: layout.className,
    implements: { kind: "key", key: component.model.key },
    fields: [...values.keys(), ...inSlots],
    members,
    methods: allMethods,
    baseNames: Array.from({ length: baseCount }, () => tree.file.fresh(`${layout.className}Base`)),
    uses: layout.outside,
  };
}

/** The constructor's parameters, and what it sets each field to, in order. */
function initialValues(body: Body): { parameters: Parameter[]; values: Map<Field, Expression> } {
  const { tree, component, layout } = body;
  const parameters: Parameter[] = [];
  const values = new Map<Field, Expression>();
  if (component.parent) {
    const field = tree.parentField(component);
    const name = body.locals.fresh("parent");
    parameters.push({ name, type: field.type });
    values.set(field, named(name));
  }
  for (const [index, parameter] of inputParameters(body, component).entries()) {
    const input = component.model.inputs[index];
    const given = named(parameter.name);
    const isPromise = supplied(tree.catalog.keys, input.key).asynchronous;
    parameters.push(parameter);
    values.set(
      layout.input(input),
      isPromise ? body.outside.callRuntime("handled", [given]) : given,
    );
  }
  for (const { field } of layout.caches) {
    if (!field.slot) values.set(field, nothing);
  }
  if (layout.slots) {
    const empty = construct(builtIn("Array"), [literal(layout.slotCount)]);
    values.set(layout.slots, callMethod(empty, "fill", [nothing]));
  }
  if (layout.usesOnce) values.set(makingField, nothing);
  if (tree.needsStartedFlag && !component.parent) values.set(tree.startedField(), literal(false));
  if (lends(tree, component)) values.set(tree.lentField(component), construct(builtIn("WeakSet")));
  if (tree.fixedOrderOf(component)) {
    for (const [field, value] of writtenDisposalFields(body)) values.set(field, value);
  } else if (isDisposable(component)) {
    values.set(tree.lifetimeField(component), newLifetime(body));
  }
  return { parameters, values };
}

/** The root's static `create`. For `asyncComponent`, it starts the eager bindings and waits for them. */
export function createMethod(tree: TreeLayout): Method {
  const { root } = tree.graph;
  const body = new Body(tree, root);
  const parameters = inputParameters(body, root);
  const made = construct(named(body.layout.className), argumentsFor(parameters));
  const isAsync = root.model.kind === "asyncComponent";
  const type: Type = { kind: "key", key: root.model.key };
  const result = isAsync ? promiseOf(type) : type;
  const head = {
    kind: "method",
    name: "create",
    isStatic: true,
    isAsync,
    parameters,
    result,
  } as const;
  const eager = [...root.nodes.values()].filter((node) => node.eager);
  if (eager.length === 0) return { ...head, body: [returns(made)] };

  const name = body.locals.fresh("component");
  const starting = new Body(tree, root, body.locals, named(name));
  const args = [array(eager.map((node) => start(starting, node)))];
  if (isDisposable(root)) args.push(starting.lifetimeOf(root));
  const statements = [
    constant(name, made),
    run(awaited(body.outside.callRuntime("started", args))),
  ];
  if (tree.needsStartedFlag) {
    statements.push(set(fieldOf(starting.self, tree.startedField()), literal(true)));
  }
  return { ...head, body: [...statements, returns(starting.self)] };
}
