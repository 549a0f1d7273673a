// Plans the members that make a class a host. Members that start with `$host` are known to the
// runtime, and to hosts in other packages.
import { hasHiddenMethods, type Host } from "../../model/host.js";
import type { Span } from "../../model/location.js";
import {
  array,
  arrow,
  binary,
  builtIn,
  call,
  callMethod,
  conditional,
  literal,
  member,
  nothing,
  Outside,
  returns,
  set,
  thisObject,
  throwError,
  when,
} from "./build.js";
import type { ClassPlan, Expression, Member, Method, Statement, Uses } from "./code.js";
import { planHookedMethod } from "./hook-layers.js";
import type { FileNames } from "./names.js";

export interface HostPlan {
  readonly members: readonly Member[];
  /** The classes of its `SuperCaller`s, which go before the host. */
  readonly callers: readonly ClassPlan[];
  /** The host's own methods that move under their hooks. */
  readonly renames: readonly { readonly name: Span; readonly to: string }[];
  readonly uses: Uses;
}

export function planHost(host: Host, file: FileNames): HostPlan {
  const outside = new Outside();
  const methods = host.hookedMethods.map((hooked, index) =>
    planHookedMethod({ host, hooked, index, file, outside }),
  );
  const members: Member[] = [];
  if (host.mixin !== undefined && host.hookedMethods.some(hasHiddenMethods)) {
    members.push(atConstruction(file, "applied", refuseRepeat(host)));
  }
  if (host.lifecycle) members.push(...lifecycleMembers(host, file, outside));
  return {
    members: [...members, ...methods.flatMap((method) => method.members)],
    callers: methods.flatMap(({ callers }) => callers),
    renames: methods.flatMap(({ renames }) => renames),
    uses: outside,
  };
}

/** Runs an expression after the class's own field initializers. Nothing can enumerate a private field. */
function atConstruction(file: FileNames, hint: string, value: Expression): Member {
  return { kind: "initializer", name: `#${file.fresh(hint)}`, value };
}

/** Two layers with one tag would call each other's hidden methods. */
function refuseRepeat({ tag, mixin }: Host): Expression {
  const mark = `$applied$${tag}`;
  const message = `The mixin ${mixin} has hooks, so it can be applied only once in a class chain`;
  const descriptor: Expression = {
    kind: "object",
    properties: [{ name: "value", value: literal(true) }],
  };
  return conditional(
    member(thisObject, mark),
    call(arrow([], [throwError(message)])),
    callMethod(builtIn("Object"), "defineProperty", [thisObject, literal(mark), descriptor]),
  );
}

/**
 * Only the most derived class injects and disposes: the one whose tag `$hostClass` gives.
 *
 * A base constructor can call `injectOn` before the subclass's field initializers run, and those
 * would overwrite injected fields. So injection waits for them, until `prepareHost` has stored the tag.
 */
function lifecycleMembers({ lifecycle, tag }: Host, file: FileNames, outside: Outside): Member[] {
  const { component, injectedListeners } = lifecycle!;
  const optional = injectedListeners.filter((listener) => listener.optional);
  const args = [thisObject, literal(tag)];
  if (optional.length > 0) args.push(array(optional.map(({ name }) => member(thisObject, name))));

  const members = [
    atConstruction(file, "prepared", outside.callRuntime("prepareHost", args)),
    method("$hostClass", [returns(literal(tag))]),
  ];
  if (component) {
    const made = call({ kind: "moved", span: component }, [thisObject]);
    members.push(method("$hostComponent", [returns(made)]));
  }
  const unset = injectedListeners.map((listener) =>
    unsetListener(listener.name, optional.indexOf(listener)),
  );
  return [...members, method("$hostUnset", unset)];
}

/** An optional listener that nothing binds keeps its default, which no injection would put back. */
function unsetListener(name: string, defaultIndex: number): Statement {
  const field = member(thisObject, name);
  if (defaultIndex < 0) return set(field, nothing);
  const defaults = member(thisObject, "$hostDefaults");
  const byDefault: Expression = { kind: "element", array: defaults, index: defaultIndex };
  return when(binary(field, "!==", byDefault), [set(field, nothing)]);
}

function method(name: string, body: readonly Statement[]): Method {
  return { kind: "method", name, parameters: [], body };
}
