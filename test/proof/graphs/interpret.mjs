// Runs a plan by the documented rules, looking everything up at each request. Nothing here may import Quillon.
// Values travel as `{ value }` or `{ later }`, a promise of the former, so that a `then` on a value is never followed.
import { childrenOf, isCollection, membersOf, rulesOf } from "./rules.mjs";

/** Gives the `create` of the plan's root component, or of its variant. */
export function interpret(plan, variant, world) {
  const rules = rulesOf(plan, variant);
  /** Objects that are already somebody's: inputs, a dependency's objects and scoped objects. */
  const claimed = new Set();
  let started = false;
  let created = 0;
  /** The lazy subcomponents whose factories have been called, and have not given a child yet. */
  const loading = new Set();

  const above = (instance, component) =>
    instance.component === component ? instance : above(instance.parent, component);
  const settled = (result) => result.later ?? result;
  const after = (result, next) =>
    result.later
      ? { later: watched(result.later.then((ready) => settled(next(ready.value)))) }
      : next(result.value);

  function together(results) {
    const values = (ready) => ({ value: ready.map(({ value }) => value) });
    return results.some(({ later }) => later)
      ? { later: Promise.all(results.map(settled)).then(values) }
      : values(results);
  }

  function watched(promise) {
    promise.catch(() => {});
    return promise;
  }

  const awaiting = (promise) => ({ later: promise.then((value) => ({ value })) });

  function wrap([wrapper, ...inner], get) {
    if (!wrapper) return get();
    const call = (...args) => wrap(inner, () => get(...args)).value;
    if (wrapper === "Promise")
      return { value: watched((async () => (await settled(get())).value)()) };
    if (wrapper === "Provider") return { value: call };
    let remembered;
    const lazy = () => {
      if (!remembered) {
        remembered = { value: call() };
        if (inner[0] === "Promise") remembered.value.catch(() => (remembered = undefined));
      }
      return remembered.value;
    };
    return { value: lazy };
  }

  function resolve(request, instance) {
    if (request.child)
      return {
        value: (...inputs) =>
          openChild(request.child, above(instance, request.child.parent), inputs),
      };
    const found = rules
      .find(request.key, instance.component)
      .filter((binding) => rules.homeOf(binding, instance.component));
    if (found.length === 0) return { value: undefined };
    return wrap(request.wrappers, (argument) =>
      isCollection(request.key)
        ? collect(request, found, instance)
        : provide(found[0], instance, argument),
    );
  }

  function collect(request, contributions, instance) {
    let elements;
    try {
      elements = contributions.map((binding) =>
        wrap(request.element, () => provide(binding, instance)),
      );
    } catch (error) {
      if (rules.valueWaits(request, instance.component, started))
        world.unspecified("whether an asynchronous collection throws or rejects");
      throw error;
    }
    return after(together(elements), (values) => {
      if (request.key.form === "map")
        return {
          value: new Map(values.map((value, index) => [contributions[index].label, value])),
        };
      const flat = values.flatMap((value, index) =>
        contributions[index].several ? value : [value],
      );
      return { value: request.spelling % 4 < 2 ? flat : new Set(flat) };
    });
  }

  function provide(binding, asker, argument) {
    const home = above(asker, rules.homeOf(binding, asker.component));
    if (!rules.isAsync(binding, asker.component, started)) {
      if (!binding.scope) return make(binding, home, argument);
      refuseIfDisposed(binding, home);
      if (!home.kept.has(binding)) keep(binding, home, make(binding, home));
      return home.kept.get(binding);
    }
    const run = async () => settled(make(binding, home, argument));
    if (!binding.scope) return { later: watched(run()) };
    if (home.disposed)
      world.unspecified("whether requests beside one for a disposed binding are started");
    if (!home.running.has(binding)) {
      const making = watched(run().then((result) => keep(binding, home, result)));
      home.running.set(binding, making);
      making.catch(() => home.running.delete(binding));
    }
    return { later: home.running.get(binding) };
  }

  function refuseIfDisposed(binding, home) {
    if (!home.disposed) return;
    if (binding.scope === "Reusable") world.unspecified("a Reusable after disposal");
    throw new Error("disposed");
  }

  function keep(binding, home, result) {
    home.kept.set(binding, result);
    if (binding.key.form === "falsy" || !claimed.has(result.value))
      home.owned.push({ binding, object: result.value });
    claimed.add(result.value);
    return result;
  }

  function make(binding, home, argument) {
    if (binding.kind === "link") return resolve(binding.requests[0], home);
    if (binding.kind === "input" || binding.kind === "dependency") {
      const input = above(home, binding.component).inputs.get(binding.label);
      const given = binding.kind === "input" ? input : input.read();
      return after(
        binding.async ? awaiting(given) : { value: given },
        (value) => (claimed.add(value), { value }),
      );
    }
    return withArguments(binding.requests, home, (args) => {
      if (binding.kind !== "provider")
        return construct(
          binding,
          home,
          binding.key.form === "assisted" ? [...args, argument] : args,
        );
      const provided = world.provide(
        binding.label,
        args,
        binding.static ? undefined : moduleOf(binding, home),
      );
      return binding.async ? awaiting(provided) : { value: provided };
    });
  }

  function withArguments(requests, home, next) {
    const withDefault = (value, index) =>
      value === undefined && requests[index].optional === "default" ? world.fallback : value;
    return after(together(requests.map((request) => resolve(request, home))), (values) =>
      next(values.map(withDefault)),
    );
  }

  function moduleOf({ module, component }, home) {
    const { modules } = above(home, component);
    if (!modules.has(module)) modules.set(module, {});
    return modules.get(module);
  }

  function construct(binding, home, args) {
    const object = {};
    for (const { name, method, requests } of membersOf(binding))
      if (!method && requests[0].optional === "default") object[name] = world.fallback;
    world.construct(object, binding.label, args);
    const injected = membersOf(binding).reduce(
      (before, member) => after(before, () => inject(object, member, home)),
      {},
    );
    return after(injected, () => ({ value: object }));
  }

  function inject(object, { name, method, async, requests }, home) {
    return withArguments(requests, home, (args) => {
      if (method) {
        const result = world.inject(object, name, args);
        return async ? awaiting(result) : {};
      }
      if (args[0] !== undefined && args[0] !== world.fallback) object[name] = args[0];
      return {};
    });
  }

  function openChild(component, parent, values) {
    if (!component.lazy) return open(component, parent, values).api;
    loading.add(component);
    if (loading.size > 1) world.unspecified("which of two loads ends first");
    return Promise.resolve().then(() => {
      loading.delete(component);
      return open(component, parent, values).api;
    });
  }

  function open(component, parent, values) {
    const inputs = new Map(
      rules.inputsOf(component).map(({ label }, index) => [label, values[index]]),
    );
    const instance = {
      component,
      parent,
      inputs,
      age: created++,
      kept: new Map(),
      running: new Map(),
      modules: new Map(),
      owned: [],
      children: [],
      api: {},
    };
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent)
      if (ancestor.disposed) world.unspecified("a child of a disposed component");
    parent?.children.push(instance);
    for (const [index, request] of component.entries.entries())
      instance.api[`entry${index}`] = () => resolve(request, instance).value;
    for (const child of childrenOf(plan, component))
      instance.api[`open${child.name}`] = (...given) => openChild(child, instance, given);
    if (component.disposal === "sync") instance.api[Symbol.dispose] = () => disposeNow(instance);
    if (component.disposal === "async")
      instance.api[Symbol.asyncDispose] = () => disposeInTurn(instance);
    return instance;
  }

  /** Marks an instance and its descendants as disposed, and lists their disposers in the order to call them. */
  function disposersOf(instance) {
    if (instance.disposed) return [];
    const subtree = (one) => [...one.children.toReversed().flatMap(subtree), one];
    const disposing = subtree(instance).filter(
      ({ component, disposed }) => component.disposal !== "none" && !disposed,
    );
    if (disposing.some((one, index) => one.age < disposing[index + 1]?.age))
      world.unspecified("whether a nephew or his uncle is the newer");
    return disposing.flatMap((one) => {
      one.disposed = true;
      return one.owned.toReversed().map(({ binding, object }) => () => {
        if (binding.disposes && binding.disposes !== "none")
          return world.dispose(object, binding.disposes, "@Disposes");
        return (
          (one.component.disposal === "async" && object?.[Symbol.asyncDispose]) ||
          object?.[Symbol.dispose]
        )?.call(object);
      });
    });
  }

  function rethrow(errors) {
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors);
  }

  function disposeNow(instance) {
    const errors = [];
    for (const dispose of disposersOf(instance)) {
      try {
        dispose();
      } catch (error) {
        errors.push(error);
      }
    }
    rethrow(errors);
  }

  async function disposeInTurn(instance) {
    const errors = [];
    for (const dispose of disposersOf(instance))
      await (async () => dispose())().catch((error) => errors.push(error));
    rethrow(errors);
  }

  async function start(instance) {
    const own = rules
      .reach()
      .made.filter(({ binding }) => binding.scope && binding.scope === rules.root.scope);
    const first = own.filter(({ binding, home }) => rules.waits(binding, home, true));
    await Promise.all(first.map(({ binding }) => provide(binding, instance).later));
    started = true;
    return instance.api;
  }

  return (...inputs) => {
    const instance = open(rules.root, undefined, inputs);
    return plan.starts ? start(instance) : instance.api;
  };
}
