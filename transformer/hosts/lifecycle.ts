import { spanOf } from "../compiler/locations.js";
import type { Node } from "../compiler/syntax.js";
import type { Member } from "../model/class.js";
import type { Host, HostOptions } from "../model/host.js";
import { isKnown } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import type { HostContext } from "./host-context.js";
import { isHookFault, repairsOf } from "./host-methods.js";
import type { MethodDraft } from "./method-table.js";

type Lifecycle = NonNullable<Host["lifecycle"]>;

/** Reads when a host is injected and disposed, from its own `@Host` or its nearest base class's. */
export function readLifecycle(host: HostContext, options: HostOptions): Lifecycle {
  const { injectOn, disposeOn, location } = options;
  for (const member of injectOn) {
    const method = lifecycleMethod(host, "injectOn", member);
    if (method) method.injects = true;
  }
  if (disposeOn) {
    const method = lifecycleMethod(host, "disposeOn", disposeOn);
    if (method) method.disposes = true;
  }

  const component = host.model.host && componentOption(host, location);
  if (component) checkInjectionIsAwaited(host, component, injectOn);
  return {
    component: component && spanOf(component),
    disposes: disposeOn !== undefined,
    injectedListeners: injectedListeners(host),
  };
}

function lifecycleMethod(
  { reader, model, methods }: HostContext,
  option: "injectOn" | "disposeOn",
  { name, location }: Member,
): MethodDraft | undefined {
  const method = methods.getOrAdd(name);
  if (!isHookFault(method)) return method;

  // A misspelt name is reported once, on the base class that has the decorator.
  const isInherited = model.host === undefined;
  if (isInherited && method.isMissingMethod) return undefined;
  reader.report({
    name: "invalid-hook",
    location: isInherited ? model.declaration.location : location,
    headline: `${option} names "${name}", which ${method.reason}.`,
    fix: method.fix,
    repairs: repairsOf(method, name, location),
  });
  return undefined;
}

/** The fields that have both `@Listener` and `@Inject`, in the host and its base classes. */
function injectedListeners({ lineage }: HostContext): Lifecycle["injectedListeners"] {
  const models = lineage.map(({ model }) => model);
  const injected = models.flatMap((model) => model.injected);
  const names = new Set(models.flatMap((model) => model.listeners).map(({ name }) => name));
  return [...names].flatMap((name) => {
    const member = injected.findLast((one) => one.name === name);
    return member ? [{ name, optional: member.requests[0].optional }] : [];
  });
}

/** The text of the `component` option is moved into the class, so it must be in the decorator. */
function componentOption(host: HostContext, decorator: Location): Node | undefined {
  const node = findComponentOption(host);
  if (node?.getSourceFile() === host.node.getSourceFile()) {
    const isInsideDecorator = node.pos >= decorator.start && node.end <= decorator.end;
    if (isInsideDecorator) return node;
  }
  host.reader.report({
    name: "invalid-declaration",
    location: decorator,
    headline: "The component option must be written inside @Host itself.",
    fix: "Write @Host({ component: (self) => ..., injectOn: ... }) on the class.",
  });
  return undefined;
}

function findComponentOption({ reader, model }: HostContext): Node | undefined {
  for (const decorator of reader.classes.marksOf(model).decorators) {
    if (decorator.kind !== "applied" || decorator.name !== "Host") continue;
    const options = decorator.argument;
    return options.kind === "record" ? options.fields.get("component")?.node : undefined;
  }
  return undefined;
}

function checkInjectionIsAwaited(
  host: HostContext,
  component: Node,
  injectOn: readonly Member[],
): void {
  const synchronous = injectOn.find(({ name }) => host.methods.get(name)?.awaits === "never");
  if (!synchronous || !injectsAsynchronously(host, component)) return;
  host.reader.report({
    name: "async-required",
    location: synchronous.location,
    headline: `Injecting ${host.model.declaration.name} has to be awaited, and "${synchronous.name}" does not return a promise.`,
    fix: "Inject on a method that returns a promise, or make what the host needs ready first with asyncComponent, and let inject return void.",
  });
}

/** Whether `component(self).inject(self)` returns a promise. */
function injectsAsynchronously({ reader, node }: HostContext, component: Node): boolean {
  const { compiler, types } = reader;
  const [getComponent] = compiler.signatures(compiler.typeAt(component), "call");
  const inject = getComponent && compiler.property(getComponent.result(), "inject");
  if (!inject) return false;

  const overloads = compiler.signatures(inject.type(), "call");
  const matching = overloads.find(
    ({ parameters: [target] }) =>
      target && compiler.isAssignable(compiler.typeAt(node), target.type),
  );
  const overload = matching ?? overloads[0];
  return overload !== undefined && isKnown(types.of(overload.result()), "Promise");
}
