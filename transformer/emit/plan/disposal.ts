// The code that hands objects to a component's lifetime, which disposes them.
//
// Each object is disposed once, by the component that made it. What a constructor gives is new,
// so the lifetime simply owns it, and likewise where a provider's source shows that. Any other
// result is adopted only if the component's `$holds` does not know it. In
//
//     @Provides @PerRequest static log(root: RootLog): Log { return root; }
//
// the request's `$holds` asks its parent's, which finds the object among its own.
import { isBorrowed } from "../../graph/borrowing.js";
import { type Component, type GraphNode, isDisposable } from "../../graph/graph.js";
import { Body } from "./body.js";
import {
  anyOf,
  array,
  arrow,
  binary,
  builtIn,
  call,
  callMethod,
  construct,
  fieldOf,
  literal,
  member,
  named,
  nothing,
  returns,
  run,
  set,
  throwError,
  when,
} from "./build.js";
import { usesCell } from "./class-layout.js";
import type { Expression, Method, Statement } from "./code.js";
import { givesElements, isDisposed, mayReturnUnowned } from "./ownership.js";
import { withElementsAwaited } from "./recipe.js";
import { calleeValue } from "./requests.js";
import type { TreeLayout } from "./tree-layout.js";
import {
  disposedField,
  lifetimeAbove,
  linkToParent,
  writtenDisposalMethods,
} from "./written-disposal.js";

/** Hands a new value to whatever will dispose it. */
export function kept(body: Body, node: GraphNode, made: Expression): Expression {
  if (!isDisposed(node)) return withElementsAwaited(node, made);
  const { binding, owner } = node;
  const { tree, outside } = body;
  if (isBorrowed(tree.catalog, node)) return withElementsAwaited(node, lent(body, owner, made));
  const isNew = !mayReturnUnowned(node);
  const disposer = disposerOf(body, node);
  if (tree.fixedOrderOf(owner)) {
    return callMethod(body.instanceOf(owner), isNew ? "$keep" : "$keepProvided", [
      made,
      ...disposer,
    ]);
  }
  const lifetime = body.lifetimeOf(owner);
  if (binding.awaitsElements) {
    // Whose elements they are depends on the collection that the provider gave.
    const source = body.declare("promises", made);
    const elements = withElementsAwaited(node, source);
    return outside.callRuntime("adoptAll", [lifetime, elements, disposer[0] ?? nothing, source]);
  }
  const args = [made, ...disposer];
  if (givesElements(node)) {
    return outside.callRuntime(isNew ? "ownAll" : "adoptAll", [lifetime, ...args]);
  }
  return isNew
    ? callMethod(lifetime, "own", args)
    : outside.callRuntime("adopt", [lifetime, ...args]);
}

export function disposerOf(body: Body, { disposal }: GraphNode): Expression[] {
  if (!disposal) return [];
  const { callee, signature } = disposal.disposer;
  const name = body.locals.fresh(signature.parameters[0]?.name ?? "object");
  const disposer = body.withoutConstants(() => calleeValue(body, callee, disposal.receiver));
  const disposed = call(disposer, [named(name)]);
  return [arrow([{ name }], [returns(disposed)])];
}

export function checkAlive(body: Body, node: GraphNode): Statement[] {
  if (!isDisposed(node)) return [];
  const { owner } = node;
  if (!body.tree.fixedOrderOf(owner)) return [run(callMethod(body.lifetimeOf(owner), "check"))];
  const disposed = fieldOf(body.instanceOf(owner), disposedField);
  return [when(disposed, [throwError(`${owner.name} is disposed`)])];
}

/** The nearest lifetime whose disposal waits for bindings that are being made. */
export function waitingLifetime(body: Body): Expression | undefined {
  const holder = body.component.chain.findLast(isDisposable);
  const waits = holder?.chain.some(
    ({ model }) => model.asyncDisposable || model.kind === "asyncComponent",
  );
  return waits ? body.lifetimeOf(holder!) : undefined;
}

export function newLifetime(body: Body): Expression {
  const { name, model } = body.component;
  const above = lifetimeAbove(body);
  const args = [literal(name), body.self, literal(model.asyncDisposable)];
  if (above) args.push(above);
  return construct(body.outside.fromRuntime("ComponentLifetime"), args);
}

/** Notes a value from a dependency or an asynchronous input, so that no provider takes it over. */
export function lent(body: Body, owner: Component, value: Expression): Expression {
  if (!body.tree.needsOwnershipCheck(owner)) return value;
  return callMethod(body.instanceOf(owner), "$lend", [value]);
}

export function lends(tree: TreeLayout, component: Component): boolean {
  const isLent = (node: GraphNode): boolean => {
    const { kind } = node.binding;
    return (
      kind === "dependency" || (kind === "input" && node.awaited) || isBorrowed(tree.catalog, node)
    );
  };
  return tree.needsOwnershipCheck(component) && [...component.nodes.values()].some(isLent);
}

/** The methods for disposal and ownership. They list the fields, so they are planned last. */
export function disposalMethods(tree: TreeLayout, component: Component): Method[] {
  const newBody = (): Body => new Body(tree, component);
  const methods: Method[] = [];
  if (tree.fixedOrderOf(component)) methods.push(...writtenDisposalMethods(tree, component));
  else if (isDisposable(component)) methods.push(...disposeMethods(newBody()));
  if (isDisposable(component)) methods.push(forget(newBody()));
  if (tree.needsOwnershipCheck(component)) methods.push(holds(newBody()));
  if (lends(tree, component)) methods.push(lend(newBody()));
  return [...methods, ...holders(newBody())];
}

function disposeMethods(body: Body): Method[] {
  const { disposable, asyncDisposable } = body.component.model;
  const lifetime = body.lifetimeOf(body.component);
  const methods: Method[] = [];
  if (disposable) {
    methods.push({
      kind: "method",
      name: { symbol: "dispose" },
      parameters: [],
      result: { kind: "void" },
      body: [run(callMethod(lifetime, "dispose"))],
    });
  }
  if (asyncDisposable) {
    methods.push({
      kind: "method",
      name: { symbol: "asyncDispose" },
      parameters: [],
      result: { kind: "promise", of: { kind: "void" } },
      body: [returns(callMethod(lifetime, "disposeAsync"))],
    });
  }
  return methods;
}

/** Clears the caches after disposal, so that a later request gets to `check`. */
function forget(body: Body): Method {
  const { tree, component, layout, self } = body;
  const statements = layout.caches
    .filter(
      ({ node, role, field }) => role !== "busy" && !field.slot && node.binding.kind !== "module",
    )
    .map(({ field }) => set(fieldOf(self, field), nothing));
  if (layout.slots) {
    statements.push(run(callMethod(fieldOf(self, layout.slots), "fill", [nothing])));
  }
  if (tree.fixedOrderOf(component)) {
    statements.push(
      set(fieldOf(self, disposedField), literal(true)),
      ...linkToParent(body, "unlink"),
    );
  }
  const result = { kind: "void" } as const;
  return { kind: "method", name: "$forget", parameters: [], result, body: statements };
}

/** A provider that hands back one of these objects does not take it over. */
function holds(body: Body): Method {
  const { tree, component, layout, self } = body;
  const name = body.locals.fresh("object");
  const object = named(name);
  const tests = [binary(object, "===", self)];
  for (const input of component.model.inputs) {
    const given = fieldOf(self, layout.input(input));
    tests.push(binary(object, "===", given));
    if (input.isDependency) tests.push(body.outside.callRuntime("exposes", [given, object]));
  }
  if (isDisposable(component) && !tree.fixedOrderOf(component)) {
    const entry = body.outside.callRuntime("find", [body.lifetimeOf(component), object]);
    tests.push(binary(entry, "!==", nothing));
  } else {
    tests.push(...cacheTests(body, object));
  }
  if (lends(tree, component)) {
    tests.push(callMethod(fieldOf(self, tree.lentField(component)), "has", [object]));
  }
  if (component.parent) {
    tests.push(callMethod(body.instanceOf(component.parent), "$holds", [object]));
  }
  return {
    kind: "method",
    name: "$holds",
    parameters: [{ name, type: { kind: "unknown" } }],
    result: { kind: "boolean" },
    body: [returns(anyOf(tests))],
  };
}

/** Whether the object is in one of the caches of a component that has no lifetime to ask. */
function cacheTests({ layout, self }: Body, object: Expression): Expression[] {
  const values = layout.caches.filter(
    ({ node, role }) => role === "value" && node.binding.kind !== "module",
  );
  const tests = values.map(({ node, field }) => {
    const stored = fieldOf(self, field);
    if (!usesCell(node)) return binary(object, "===", stored);
    const isSet = binary(stored, "!==", nothing);
    return binary(isSet, "&&", binary(object, "===", member(stored, "value")));
  });
  return inGroups(tests);
}

/** Compilers recurse over a chain of `||`, so a very long one is written as a chain of chains. */
function inGroups(tests: Expression[]): Expression[] {
  const groupSize = 100;
  if (tests.length <= groupSize) return tests;
  const groups: Expression[] = [];
  for (let start = 0; start < tests.length; start += groupSize) {
    groups.push(anyOf(tests.slice(start, start + groupSize)));
  }
  return inGroups(groups);
}

function lend(body: Body): Method {
  const name = body.locals.fresh("object");
  const object = named(name);
  const isObject = binary(call(builtIn("Object"), [object]), "===", object);
  const lentObjects = fieldOf(body.self, body.tree.lentField(body.component));
  return {
    kind: "method",
    name: "$lend",
    parameters: [{ name }],
    body: [when(isObject, [run(callMethod(lentObjects, "add", [object]))]), returns(object)],
  };
}

/**
 * Another component may take this one as a dependency. Its `exposes` looks at this one's fields,
 * and then at the fields of the objects that this method lists.
 */
function holders({ tree, component, layout, self }: Body): Method[] {
  const fields = component.parent ? [tree.parentField(component)] : [];
  for (const input of component.model.inputs) {
    if (input.isDependency) fields.push(layout.input(input));
  }
  if (layout.slots) fields.push(layout.slots);
  for (const { node, role, field } of layout.caches) {
    if (role === "value" && usesCell(node)) fields.push(field);
  }
  if (fields.length === 0) return [];
  const body = [returns(array(fields.map((field) => fieldOf(self, field))))];
  const result = { kind: "unknown-array" } as const;
  return [{ kind: "method", name: "$quillonHolders", parameters: [], result, body }];
}
