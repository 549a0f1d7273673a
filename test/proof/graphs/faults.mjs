// Each function plants one mistake in a valid plan, or returns false where the plan has no place for it.
import { at, newBinding, newComponent, newKey, newRequest } from "./plan.mjs";
import { childrenOf, isCollection, lineage, rulesOf } from "./rules.mjs";

const reached = (plan) =>
  rulesOf(plan, false)
    .reach()
    .made.filter(({ binding }) => ["class", "listed", "provider"].includes(binding.kind));

/** Adds a request to some reached binding that passes `test`. `makeRequest` gets that binding and its home. */
function ask(plan, choice, makeRequest, test = () => true) {
  const site = at(reached(plan).filter(test), choice);
  site?.binding.requests.push(makeRequest(site));
  return Boolean(site);
}

function provider(key, component, fields) {
  return newBinding(key, { kind: "provider", component, module: component.modules[0], ...fields })
    .key;
}

const provided = (plan, form, fields) => provider(newKey(plan, form), plan.components[0], fields);
const injectable = (plan, fields, form = "class") =>
  newBinding(newKey(plan, form), { kind: "class", ...fields }).key;

function addChildWithScope(plan, choice, test) {
  const parent = at(plan.components, choice);
  const scope = lineage(parent)
    .map((ancestor) => ancestor.scope)
    .findLast(test);
  return Boolean(scope && newComponent(plan, parent, { scope }));
}

export const faults = {
  "missing-binding": (plan, choice) =>
    ask(plan, choice, () =>
      newRequest(newKey(plan, "interface"), { wrappers: at([[], ["Lazy"], ["Promise"]], choice) }),
    ),
  "invalid-key": (plan, choice) => ask(plan, choice, () => newRequest(newKey(plan, "bare"))),
  "nullable-binding": (plan, choice) =>
    ask(plan, choice, () => newRequest(provided(plan, "interface", { nullable: true }))),
  "scope-mismatch": (plan, choice) =>
    ask(plan, choice, () => newRequest(injectable(plan, { scope: "Nowhere" }))),
  "async-required": (plan, choice) =>
    ask(plan, choice, () =>
      newRequest(provided(plan, "interface", { async: true }), {
        wrappers: [at(["Provider", "Lazy"], choice)],
      }),
    ),
  "invalid-factory": (plan, choice) =>
    ask(plan, choice, () =>
      newRequest(injectable(plan, {}, "assisted"), {
        factory: true,
        wrappers: ["Provider"],
        argument: "number",
      }),
    ),
  "invalid-declaration": (plan) =>
    Boolean(injectable(plan, { scope: "Singleton", extraDecorator: "@Reusable " })),

  "dependency-cycle": (plan, choice) =>
    ask(
      plan,
      choice,
      ({ binding }) => newRequest(injectable(plan, { requests: [newRequest(binding.key)] })),
      ({ binding }) => binding.key.form === "class",
    ),

  "captive-dependency": (plan, choice) =>
    ask(
      plan,
      choice,
      ({ home }) =>
        newRequest(provider(newKey(plan, "interface"), at(childrenOf(plan, home), choice))),
      ({ binding, home }) =>
        home.scope &&
        binding.scope === home.scope &&
        !home.scope.startsWith("Depth") &&
        childrenOf(plan, home).length > 0,
    ),

  "duplicate-map-key": (plan, choice) =>
    ask(plan, choice, ({ home }) =>
      newRequest(provider(provided(plan, "map", { mapKey: "twice" }), home, { mapKey: "twice" })),
    ),

  "duplicate-binding": (plan, choice) => {
    const site = at(
      reached(plan).filter(
        ({ binding }) => binding.kind === "provider" && !isCollection(binding.key),
      ),
      choice,
    );
    if (!site) return false;
    const { key, component } = site.binding;
    return Boolean(
      provider(
        key,
        at(
          plan.components.filter((other) => lineage(other).includes(component)),
          choice,
        ),
      ),
    );
  },

  "missing-module-instance": (plan, choice) => {
    const site = at(
      reached(plan).filter(({ binding }) => binding.kind === "provider" && !binding.static),
      choice,
    );
    if (site) site.binding.module.needsArgument = true;
    return Boolean(site);
  },

  "scope-reused": (plan, choice) =>
    addChildWithScope(plan, choice, (scope) => scope && scope !== "Singleton"),
  "singleton-not-root": (plan, choice) =>
    addChildWithScope(plan, choice, (scope) => scope === "Singleton"),

  "async-disposal": (plan, choice) => {
    const component = at(
      plan.components.filter(({ scope, disposal }) => scope && disposal === "sync"),
      choice,
    );
    return Boolean(
      component?.entries.push(
        newRequest(injectable(plan, { scope: component.scope, disposer: "async" })),
      ),
    );
  },

  "lost-contribution": (plan, choice) =>
    ask(plan, choice, () => {
      const key = provided(plan, "set");
      provider(key, plan.components[0], { nested: true });
      return newRequest(key);
    }),

  "unused-override": (plan) => {
    const key = newKey(plan, "interface");
    return Boolean(
      plan.overrides.push({
        label: `Fake${key.name}`,
        key,
        kind: "provider",
        static: true,
        requests: [],
        members: [],
        file: 0,
      }),
    );
  },
};
