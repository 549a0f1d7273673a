// The documented rules that need no running: what a request finds, who keeps it, and what has to be awaited.
// Written from the documentation alone, as plain recursion. Nothing here may import Quillon.

export const isCollection = (key) => key.form === "set" || key.form === "map";
export const isObject = (key) => ["class", "interface", "generic", "named"].includes(key.form);

/** Where a binding is written. One that is `written` in some other way is in `provides`. */
const isInClasses = ({ kind, written, implementer }) =>
  (kind === "listed" && !written) || Boolean(implementer);
export const isMethod = ({ kind, written, implementer }) =>
  (kind === "provider" || kind === "link") && !written && !implementer;

/** A component and its ancestors, the root first. */
export const lineage = (component) => (component ? [...lineage(component.parent), component] : []);

export const childrenOf = (plan, component) =>
  plan.components.filter(({ parent }) => parent === component);

/** Base class first, and in each class the fields, then the methods. */
export const membersOf = ({ members }) =>
  members
    .filter((member) => member.method || member.requests.length > 0)
    .toSorted((a, b) => b.inherited - a.inherited || a.method - b.method);

export const requestsOf = (binding) =>
  [binding, ...membersOf(binding)].flatMap(({ requests }) => requests);

/** The rules for the plan's root component, or for its variant. */
export function rulesOf(plan, variant) {
  const overrides = variant ? plan.overrides : [];
  const [root] = plan.components;
  const bindings = new Map(plan.keys.map((key) => [key, withOverrides(key)]));

  function withOverrides(key) {
    const override = overrides.find((candidate) => candidate.key === key);
    if (!override) return key.bindings;
    if (isCollection(key) || override.kind === "input")
      return [{ ...override, original: override, component: root }];
    return key.bindings.map(({ component, scope, disposes }) => ({
      ...override,
      original: override,
      component,
      scope: override.scope ?? scope,
      disposes,
    }));
  }

  /** The bindings that serve a key in a component: none, one, or a collection's contributions in order. */
  function find(key, asker) {
    const visible = bindings
      .get(key)
      .filter(({ component }) => !component || lineage(asker).includes(component))
      .filter(({ composite }) => !composite);
    if (visible.length < 2) return visible;
    const ordered = inOrder(visible, asker);
    if (key.form !== "set") return ordered;
    // A set holds a binding once, in its first place.
    const makers = ordered.map((binding) => makerOf(binding, asker));
    return ordered.filter((_, index) => makers.indexOf(makers[index]) === index);
  }

  /** A link counts as the binding that it leads to. */
  function makerOf(binding, asker) {
    const [next] = binding.kind === "link" ? find(binding.requests[0].key, asker) : [];
    return next ? makerOf(next, asker) : binding;
  }

  /** In a module or a component: its classes as they are listed, its `provides`, and then its methods. */
  function inOrder(contributions, asker) {
    const ordered = [];
    const add = (test) => {
      const own = contributions.filter(test);
      const listedAt = (one) => plan.keys.indexOf((one.implementer ?? one).key);
      ordered.push(...own.filter(isInClasses).sort((a, b) => listedAt(a) - listedAt(b)));
      ordered.push(...own.filter(({ written }) => written));
      ordered.push(...own.filter(isMethod));
    };
    const installed = new Set();
    const install = (module) => {
      if (installed.has(module)) return;
      installed.add(module);
      module.includes.forEach(install);
      add((one) => one.module === module);
    };
    for (const component of lineage(asker)) {
      component.modules.forEach(install);
      add((one) => one.component === component && !one.module);
    }
    return ordered;
  }

  /** The component in which a binding's requests are resolved. A scope that nobody has gives `undefined`. */
  function homeOf({ scope }, asker) {
    return !scope || scope === "Reusable"
      ? asker
      : lineage(asker).findLast((component) => component.scope === scope);
  }

  /** Whether making a binding involves waiting. Once the root has `started`, its own scoped bindings are ready. */
  function waits(binding, home, started) {
    return (
      Boolean(binding.async) ||
      membersOf(binding).some((member) => member.async) ||
      requestsOf(binding).some((request) => requestWaits(request, home, started))
    );
  }

  function isAsync(binding, asker, started) {
    const home = homeOf(binding, asker);
    return (
      Boolean(home) &&
      !(started && binding.scope && binding.scope === root.scope) &&
      waits(binding, home, started)
    );
  }

  /** Whether the value inside a request's wrappers has to be awaited. */
  function valueWaits(request, asker, started) {
    return (
      !request.child &&
      request.element.length === 0 &&
      find(request.key, asker).some((binding) => isAsync(binding, asker, started))
    );
  }

  const requestWaits = (request, asker, started) =>
    request.wrappers.length === 0 && valueWaits(request, asker, started);

  /** Every request that entry points reach, with the component that it is resolved in, and every binding with its home. */
  function reach() {
    const requests = [];
    const made = [];
    const visit = (request, asker, holder) => {
      requests.push({ request, asker, holder });
      for (const binding of request.child ? [] : find(request.key, asker)) {
        const home = homeOf(binding, asker);
        if (!home || made.some((seen) => seen.binding === binding && seen.home === home)) continue;
        made.push({ binding, home });
        for (const inner of requestsOf(binding)) visit(inner, home, binding);
      }
    };
    for (const component of plan.components)
      for (const entry of component.entries) visit(entry, component, component);
    return { requests, made };
  }

  /** The bindings that a component's `create` or factory takes as inputs, in order. */
  function inputsOf(component) {
    const own = plan.keys
      .flatMap((key) => key.bindings)
      .filter((binding) => binding.component === component);
    const inputs = own.filter(({ kind }) => kind === "input" || kind === "dependency");
    return component === root
      ? [...inputs, ...overrides.filter(({ kind }) => kind === "input")]
      : inputs;
  }

  return { root, find, homeOf, waits, isAsync, valueWaits, reach, inputsOf };
}
