// Uses a component as a script says, and writes down all that can be seen: events, results, identities and disposals.
// The order of events is kept while code runs synchronously. Among continuations that wake together it is open, so those are sorted.
import { setImmediate as flush } from "node:timers/promises";
import { at } from "./plan.mjs";
import { childrenOf, isCollection, membersOf, rulesOf } from "./rules.mjs";
import { Failure } from "./world.mjs";

/** Returns one list of lines per step, up to the first step whose outcome is open. */
export async function drive(plan, variant, world, create, script) {
  const rules = rulesOf(plan, variant);
  const ids = new Map();
  const actions = [];
  const disposers = [];
  const transcript = [];

  const idOf = (object) => `#${ids.get(object) ?? ids.set(object, ids.size).get(object)}`;
  const inputsOf = (component) => rules.inputsOf(component).map((binding) => world.input(binding));

  async function describeEach(values, describeOne) {
    const texts = [];
    for (const [index, value] of [...values].entries()) texts.push(await describeOne(value, index));
    return texts.join(", ");
  }

  const describeArguments = (args, requests) =>
    describeEach(args, (value, index) =>
      requests[index] ? describeRequest(value, requests[index]) : JSON.stringify(value),
    );

  async function describeObject(object) {
    const record = world.records.get(object);
    if (!record) return `stranger ${String(object)}`;
    if (ids.has(object)) return idOf(object);
    const { binding, args, module, members } = record;
    let text = `${binding.label}${idOf(object)}${module ? ` of module${idOf(module)}` : ""}(${await describeArguments(args, binding.requests)})`;
    for (const { name, requests } of membersOf(binding))
      text += `.${name}(${members[name] ? await describeArguments(members[name], requests) : "never"})`;
    return text;
  }

  function describeWrapped(value, [wrapper, ...inner], describeInside, args = []) {
    if (!wrapper) return describeInside(value);
    const describe = (result) => describeWrapped(result, inner, describeInside);
    if (wrapper === "Promise")
      return value instanceof Promise ? describePromise(value, describe) : "not a promise";
    if (typeof value !== "function") return "not a function";
    actions.push({ name: wrapper, run: () => value(...args), describe });
    return "function";
  }

  /** Every gate is open by now, so a promise that is still pending would stay so. */
  async function describePromise(promise, describe) {
    const outcome = await Promise.race([
      promise.then(
        (value) => ({ value }),
        (error) => ({ error }),
      ),
      flush(),
    ]);
    if (!outcome) return "pending for ever";
    return "error" in outcome
      ? `rejects ${describeError(outcome.error)}`
      : `promise of ${await describe(outcome.value)}`;
  }

  function describeRequest(value, request) {
    if (value === undefined || value === world.fallback) return String(value);
    if (request.child) return offerChild(request.child, value);
    const describeInside = isCollection(request.key)
      ? (collection) => describeCollection(collection, request)
      : describeObject;
    return describeWrapped(
      value,
      request.wrappers,
      describeInside,
      request.key.form === "assisted" ? [`argument ${actions.length}`] : [],
    );
  }

  async function describeCollection(collection, request) {
    const describeElement = (element) => describeWrapped(element, request.element, describeObject);
    const describeEntry = async ([key, element]) => `${key}: ${await describeElement(element)}`;
    return `${collection.constructor.name}${idOf(collection)}[${await describeEach(collection, collection instanceof Map ? describeEntry : describeElement)}]`;
  }

  function offerChild(child, open) {
    const describeChild = (api) => describeComponent(api, child);
    actions.push({
      name: `open ${child.name}`,
      run: () => open(...inputsOf(child)),
      describe: (value) => describeWrapped(value, child.lazy ? ["Promise"] : [], describeChild),
    });
    return "function";
  }

  function describeComponent(api, component) {
    const name = component.name + idOf(api);
    for (const [index, request] of component.entries.entries())
      actions.push({
        name: `${name}.entry${index}`,
        run: () => api[`entry${index}`](),
        describe: (value) => describeRequest(value, request),
      });
    for (const child of childrenOf(plan, component))
      if (!child.attachedByOption)
        offerChild(child, (...inputs) => api[`open${child.name}`](...inputs));
    if (component.disposal === "sync")
      disposers.push({
        name: `dispose ${name}`,
        run: () => api[Symbol.dispose](),
        describe: String,
      });
    if (component.disposal === "async")
      disposers.push({
        name: `dispose ${name}`,
        run: () => api[Symbol.asyncDispose](),
        describe: (promise) => describePromise(promise, String),
      });
    return name;
  }

  function describeError(error) {
    if (error instanceof AggregateError)
      return `several: ${error.errors.map(describeError).join(", ").replaceAll("several: ", "")}`;
    if (error instanceof Failure) return `failure of ${error.message}`;
    return /disposed/.test(error.message) ? "disposed" : error.stack;
  }

  function attempt({ run }) {
    try {
      const value = run();
      if (value instanceof Promise) value.catch(() => {});
      return { value };
    } catch (error) {
      return { error };
    }
  }

  /** Opens the gates of one name at a time. While a component starts, no order at all is promised. */
  async function drain(choice, starting) {
    const lines = [];
    for (let name = "the call"; name;) {
      for (const gate of world.gates.filter((waiting) => waiting.name === name)) gate.release();
      world.gates = world.gates.filter((waiting) => waiting.name !== name);
      await flush();
      if (!starting && world.events.length > 0)
        lines.push(`after ${name}: ${world.events.splice(0).sort().join(", ")}`);
      if (!starting) world.beginUnordered();
      name = at(world.gates.map((gate) => gate.name).sort(), choice);
    }
    return world.events.length > 0
      ? [`while starting: ${world.events.splice(0).sort().join(", ")}`]
      : lines;
  }

  function describeDisposals() {
    const groups = [];
    // A primitive has no identity to tell when it was made, so only that it is disposed is compared.
    const disposals = world.disposals
      .splice(0)
      .sort((a, b) => (a.epoch === undefined) - (b.epoch === undefined));
    for (const { object, epoch, how } of disposals) {
      if (groups.length === 0 || groups.at(-1).epoch !== epoch) groups.push({ epoch, texts: [] });
      groups
        .at(-1)
        .texts.push(
          `${world.records.get(object)?.binding.label}${ids.has(object) ? idOf(object) : ""} by ${how}`,
        );
    }
    return groups.map(({ texts }) => `disposed ${texts.sort().join(", ")}`);
  }

  async function perform(chosen, gate, starting = false) {
    const ordered = !starting;
    world.ordered = ordered;
    const outcomes = chosen.map(attempt);
    const lines = ordered ? [`at once: ${world.events.splice(0).join(", ")}`] : [];
    if (ordered) world.beginUnordered();
    lines.push(...(await drain(gate, starting)));
    for (const [index, { name, describe }] of chosen.entries()) {
      const { value, error } = outcomes[index];
      lines.push(
        `${name} ${error ? `throws ${describeError(error)}` : `gives ${await describe(value)}`}`,
      );
    }
    if (!world.open) transcript.push([...lines, ...describeDisposals()]);
  }

  const describeRoot = (api) => describeComponent(api, rules.root);
  const describe = plan.starts ? (promise) => describePromise(promise, describeRoot) : describeRoot;
  await perform(
    [{ name: "create", run: () => create(...inputsOf(rules.root)), describe }],
    0,
    plan.starts,
  );

  for (const step of script) {
    const candidates = step.disposes && disposers.length > 0 ? disposers : actions;
    if (candidates.length === 0) break;
    world.failing = step.fails ? at([...world.bindings.keys()], step.culprit) : undefined;
    const picks = candidates === disposers ? step.actions.slice(0, 1) : step.actions;
    // Squaring favours what appeared last, which leads deeper into the tree.
    await perform(
      picks.map((pick) => candidates.at(-1 - Math.floor((pick / 1000) ** 2 * candidates.length))),
      step.gate,
    );
  }
  world.failing = undefined;
  for (const disposer of disposers) await perform([disposer], 0);
  return transcript;
}
