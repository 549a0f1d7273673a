// Turns choices into a plan: components, modules, keys and bindings as plain objects. `repair` then makes it valid.
import { isCollection, isObject, lineage } from "./rules.mjs";

export const at = (items, index) => items[index % items.length];

export const newRequest = (key, fields) => ({
  key,
  wrappers: [],
  element: [],
  spelling: 0,
  ...fields,
});

export function newKey(plan, form, file = 0) {
  const key = { name: `K${plan.keys.length}`, form, file, bindings: [] };
  plan.keys.push(key);
  return key;
}

export function newBinding(key, fields) {
  const label = fields.kind === "class" ? key.name : `${key.name}_${key.bindings.length}`;
  const binding = {
    label,
    key,
    requests: [],
    members: [],
    disposer: "none",
    disposes: "none",
    static: true,
    file: key.file,
    ...fields,
  };
  key.bindings.push(binding);
  return binding;
}

export function newComponent(plan, parent, fields) {
  const component = {
    name: `C${plan.components.length}`,
    parent,
    disposal: "none",
    modules: [],
    entries: [],
    file: 0,
    ...fields,
  };
  plan.components.push(component);
  return component;
}

export function toPlan(choices) {
  const plan = {
    keys: [],
    components: [],
    overrides: [],
    starts: choices.starts,
    files: choices.files,
    functions: choices.functions,
    overridesInPlace: choices.functions && choices.overridesInPlace,
  };
  for (const choice of choices.components) addComponent(plan, choice);
  if (choices.functions && choices.leavesOut)
    plan.includesLeftOut = plan.components.at(-1).modules[0];
  for (const { form, file } of choices.keys) newKey(plan, form, file);
  for (const [index, key] of plan.keys.entries())
    for (const choice of choices.keys[index].bindings) addBinding(plan, key, choice);
  for (const [index, component] of plan.components.entries())
    component.entries = choices.components[index].entries.map((choice) =>
      toRequest(plan, plan.keys.length, choice),
    );
  for (const child of plan.components.filter(
    ({ parent, attachedByOption }) => parent && attachedByOption,
  ))
    child.parent.entries.push(newRequest(undefined, { child }));
  for (const { target, binding } of choices.overrides)
    addOverride(plan, at(plan.keys, target), binding);
  return plan;
}

function addComponent(
  plan,
  { parent: parentChoice, scope, disposal, attachedByOption, lazy, modules, file },
) {
  const index = plan.components.length;
  const parent = index === 0 ? undefined : at(plan.components, parentChoice);
  const component = newComponent(plan, parent, { disposal, attachedByOption, file });
  component.lazy = lazy && parent !== undefined;
  // Components at one depth are never each other's ancestors, so they may share a scope.
  component.scope = {
    own: parent ? `Per${index}` : "Singleton",
    shared: `Depth${lineage(component).length}`,
  }[scope];
  for (const { includes, rank, defined, file } of modules) {
    const earlier = lineage(component).flatMap((holder) => holder.modules);
    const included = earlier.length === 0 ? [] : includes.map((choice) => at(earlier, choice));
    component.modules.push({
      name: `M${index}_${component.modules.length}`,
      includes: [...new Set(included)],
      rank,
      defined: plan.functions && defined,
      file,
    });
  }
  component.modules.sort((a, b) => a.rank - b.rank);
}

/** Direct requests point at earlier keys only, so every cycle passes through a function. */
function toRequest(plan, keysBefore, choice) {
  if (choice.child && plan.components.length > 1)
    return newRequest(undefined, { child: at(plan.components.slice(1), choice.target) });
  const deferred = choice.wrappers.length > 0 && choice.wrappers[0] !== "Promise";
  const candidates = deferred ? plan.keys : plan.keys.slice(0, keysBefore);
  if (candidates.length === 0) return undefined;
  const { wrappers, element, spelling, optional, plain } = choice;
  const request = newRequest(undefined, {
    wrappers: [...wrappers],
    element: [...element],
    spelling,
    optional,
    plain,
  });
  aim(request, at(candidates.toReversed(), choice.target), choice.factory);
  return request;
}

/** Points a request at a key, and leaves it only the features that this kind of key allows. */
export function aim(request, key, prefersFactory = false) {
  request.key = key;
  request.factory = key.form === "assisted" || (key.form === "class" && prefersFactory);
  if (request.factory) request.wrappers = ["Provider"];
  if (!isCollection(key)) request.element = [];
}

function toRequests(plan, key, choices) {
  return choices.map((choice) => toRequest(plan, plan.keys.indexOf(key), choice)).filter(Boolean);
}

function toMembers(plan, key, choices) {
  return choices.map(({ method, inherited, async, requests }, index) => ({
    name: `${method ? "method" : "field"}${index}`,
    method,
    inherited,
    async: method && async,
    requests: toRequests(plan, key, method ? requests : requests.slice(0, 1)),
  }));
}

function kindOf(key, { kind }) {
  if (key.form === "class" || key.form === "assisted") return "class";
  if (key.form === "map") return "provider";
  if (kind === "listed") return key.form === "interface" || key.form === "set" ? kind : "provider";
  return key.form === "set" || key.form === "falsy" ? "provider" : kind;
}

function addBinding(plan, key, choice) {
  const kind = kindOf(key, choice);
  const component = at(plan.components, choice.component);
  const clashes = (other) =>
    kind === "class" ||
    lineage(component).includes(other.component) ||
    lineage(other.component).includes(component);
  if (!isCollection(key) && key.bindings.some(clashes)) return;

  if (choice.link && addLink(plan, key, component, choice)) return;

  const binding = newBinding(key, {
    kind,
    destructures: plan.functions && choice.destructures,
    disposer: choice.disposer,
    file: kind === "class" ? key.file : choice.file,
  });
  if (kind !== "class") binding.component = component;
  if (kind !== "class" && kind !== "listed") binding.async = choice.async;
  if (kind === "input" || kind === "dependency") return;

  binding.requests = toRequests(plan, key, choice.requests);
  if (key.form !== "assisted") binding.scope = scopeOf(plan, component, kind, choice);
  if (kind === "provider") {
    Object.assign(binding, {
      module: at(component.modules, choice.module),
      static: choice.static,
      several: key.form === "set" && choice.several,
    });
    binding.promisedElements = binding.several && binding.async && choice.promisedElements;
    if (binding.several) binding.scope = undefined;
    else if (binding.scope && !isCollection(key) && choice.disposes !== "none")
      binding.disposes = choice.disposes;
    else if (choice.handsBack && key.form === "interface" && binding.requests.length > 0)
      handBack(plan, binding);
  } else {
    Object.assign(binding, {
      members: toMembers(plan, key, choice.members),
      thenable: choice.thenable,
    });
    if (kind === "listed") binding.module = at([...component.modules, undefined], choice.module);
    binding.composite = kind === "listed" && key.form === "set" && choice.composite;
    if (key.form === "assisted") binding.argumentFirst = choice.composite || choice.handsBack;
  }
  if (plan.functions && choice.written !== "decorated") moveToProvides(plan, binding, choice);
}

/** Writes a binding as an entry of `provides`: a function on its own, or the source of a `bind`. */
function moveToProvides(plan, binding, { written, module }) {
  if (binding.several || binding.composite || binding.key.form === "class") return;
  if (binding.key.form === "assisted") {
    Object.assign(binding, { written: "entry", members: [], thenable: false });
    return;
  }
  const isOwnEntry =
    written === "entry" && binding.kind === "provider" && !isCollection(binding.key);
  binding.written = isOwnEntry ? "entry" : "bind";
  binding.static = true;
  binding.module = at([...binding.component.modules, undefined], module);
}

/**
 * A link hands on the object of an earlier key. It is written as a provider method that returns its
 * parameter, as `bind<T, From>()`, or, in a set, as one more type that a listed class implements.
 */
function addLink(plan, key, component, choice) {
  if (!isCollection(key) && key.form !== "interface") return false;
  const earlier = plan.keys.slice(0, plan.keys.indexOf(key)).filter(isObject);
  if (earlier.length === 0) return false;
  const link = { kind: "link", component, module: at(component.modules, choice.module) };
  const listed = earlier
    .filter(({ bindings }) => bindings.length === 1)
    .map(({ bindings }) => bindings[0])
    .filter(({ kind, written }) => kind === "listed" && !written);

  if (choice.link === "implements" && key.form === "set" && listed.length > 0) {
    const implementer = at(listed, choice.file);
    const { component, module } = implementer;
    const requests = [newRequest(implementer.key)];
    newBinding(key, { ...link, component, module, implementer, requests });
  } else {
    // Few targets, so that several links often lead to one.
    const requests = [newRequest(at(earlier.slice(0, 2), choice.file))];
    const written = plan.functions && choice.link === "from" ? "bind" : undefined;
    newBinding(key, { ...link, written, requests });
  }
  return true;
}

/** Makes a provider return the object that it is given, which tests who owns it. */
function handBack(plan, binding) {
  const [{ key }] = binding.requests;
  const isEarlier = plan.keys.slice(0, plan.keys.indexOf(binding.key)).includes(key);
  if (isEarlier && isObject(key))
    Object.assign(binding, { handsBack: true, async: false, requests: [newRequest(key)] });
}

function scopeOf(plan, component, kind, choice) {
  if (choice.scope === "none") return undefined;
  if (choice.scope === "Reusable") return "Reusable";
  if (choice.scope === "own" || kind === "provider") return component.scope;
  return at(
    plan.components.filter((other) => lineage(other).includes(component)),
    choice.module,
  ).scope;
}

function addOverride(plan, key, choice) {
  if (
    key.form === "assisted" ||
    key.form === "falsy" ||
    plan.overrides.some((other) => other.key === key)
  )
    return;
  const wanted = choice.kind === "listed" && key.form !== "interface" ? "provider" : choice.kind;
  const kind = isCollection(key) || wanted === "dependency" ? "provider" : wanted;
  const override = {
    label: `Fake${key.name}`,
    key,
    kind,
    static: true,
    requests: [],
    members: [],
    disposer: choice.disposer,
    file: choice.file,
  };
  if (kind !== "input") override.requests = toRequests(plan, key, choice.requests);
  if (kind !== "input" && plan.functions && choice.written !== "decorated") {
    const isOwnEntry = choice.written === "entry" && kind === "provider" && !isCollection(key);
    override.written = isOwnEntry ? "entry" : "bind";
  }
  if (kind !== "listed") override.async = choice.async;
  const [replaced, ...others] = key.bindings;
  if (kind === "provider" && choice.scope === "own" && !isCollection(key) && others.length === 0)
    override.scope = replaced.component?.scope;
  plan.overrides.push(override);
}
