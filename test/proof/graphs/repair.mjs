// Changes a random plan, one fault at a time, until it is valid and holds nothing whose meaning is left open.
import { aim } from "./plan.mjs";
import { isCollection, lineage, rulesOf } from "./rules.mjs";

export function repair(plan) {
  for (const component of plan.components) {
    if (
      component.disposal === "async" &&
      lineage(component).some(({ disposal }) => disposal === "sync")
    )
      component.disposal = "sync";
  }
  do {
    plan.overrides = plan.overrides.filter((override) => hasOneMeaning(plan, override));
  } while (repairOne(plan, false) || repairOne(plan, true));
  return plan;
}

function hasOneMeaning(plan, { key, kind, written }) {
  // A variant restates the base's inputs, so replacing one of those is a different feature.
  if (key.bindings.some((one) => one.kind === "input" || one.kind === "dependency")) return false;
  // Where a collection's override goes is open unless the root contributes to it.
  if (isCollection(key)) {
    const isPlain = key.bindings.every(({ implementer }) => !implementer);
    return isPlain && key.bindings.some(({ component }) => !component.parent);
  }
  // Whether an override of a link takes the scope of what that leads to is open.
  if (key.bindings.some((one) => one.kind === "link")) return false;
  // Only a class can take the place of a class in the other collections that it is in.
  const isImplementer = (one) => one.implementer?.key === key;
  const isInSets = plan.keys.some(({ bindings }) => bindings.some(isImplementer));
  return !isInSets || (kind === "listed" && !written);
}

function repairOne(plan, variant) {
  const rules = rulesOf(plan, variant);
  const { requests, made } = rules.reach();
  return (
    requests.some((site) => repairTarget(plan, rules, site)) ||
    requests.some((site) => repairWrappers(plan, rules, site)) ||
    made.some((site) => repairBinding(plan, rules, site)) ||
    (variant && dropUnusedOverride(plan, made))
  );
}

function repairTarget(plan, rules, { request, asker, holder }) {
  if (request.child) return !lineage(asker).includes(request.child.parent) && drop(holder, request);
  const found = rules.find(request.key, asker);
  const homeless = found.filter((binding) => !rules.homeOf(binding, asker));
  const replacesClass = request.factory && found.some(({ original }) => original);
  if (found.length > 0 && homeless.length === 0 && !replacesClass) return false;
  if (request.optional && found.length === 0) return false;
  if (request.optional && isOutOfReach(plan, request, asker, holder, homeless)) return false;

  if (holder.kind === "link") return dropLink(holder);
  const earlier = plan.keys[plan.keys.indexOf(request.key) - 1];
  if (!earlier || holder.handsBack) return drop(holder, request);
  aim(request, earlier);
  return true;
}

/** A scoped binding's optional request for a class that only a descendant can keep. */
function isOutOfReach(plan, request, asker, holder, [binding]) {
  if (
    !binding ||
    !holder.label ||
    !holder.scope ||
    holder.scope === "Reusable" ||
    request.factory ||
    isCollection(request.key)
  )
    return false;
  return plan.components.some(
    (component) => component.scope === binding.scope && lineage(component).includes(asker),
  );
}

function dropLink(link) {
  link.key.bindings = link.key.bindings.filter((one) => one !== link);
  return true;
}

function drop(holder, request) {
  const lists = holder.entries
    ? [holder.entries]
    : [holder, ...holder.members].map(({ requests }) => requests);
  for (const list of lists) if (list.includes(request)) list.splice(list.indexOf(request), 1);
  holder.handsBack = false;
  return true;
}

function repairWrappers(plan, rules, { request, asker, holder }) {
  if (request.child) return false;
  const found = rules.find(request.key, asker);
  const { wrappers, element } = request;
  if (element.length > 0 && request.key.bindings.some(({ several }) => several))
    return Boolean(element.splice(0));
  if (element.length === 1 && found.some((binding) => rules.isAsync(binding, asker, plan.starts)))
    return Boolean(element.push("Promise"));
  const cannotWait = wrappers.length > 0 || Boolean(holder.entries);
  if (cannotWait && wrappers.at(-1) !== "Promise" && rules.valueWaits(request, asker, plan.starts))
    return Boolean(wrappers.push("Promise"));

  // No promise can hold an object that has a `then`.
  const inPromise =
    (isCollection(request.key) ? element : wrappers).at(-1) === "Promise" ||
    holder.handsBack ||
    holder.kind === "link";
  const thenable = inPromise && found.find((binding) => binding.thenable);
  if (thenable) thenable.thenable = false;
  return Boolean(thenable);
}

function repairBinding(plan, rules, { binding, home }) {
  const declared = [binding.original, ...binding.key.bindings].filter(Boolean);
  // Where a Reusable is kept is open as soon as a subcomponent uses it.
  if (binding.scope === "Reusable" && home !== rules.root) {
    for (const other of declared)
      if (other.scope === "Reusable") Object.assign(other, { scope: undefined, disposes: "none" });
    return true;
  }
  if (!binding.scope || home.disposal !== "sync") return false;
  const handedBack = binding.handsBack
    ? plan.keys.flatMap((key) => key.bindings).concat(plan.overrides)
    : [];
  // An override's type is the class that it replaces, so the compiler goes by that class's methods.
  const shown = binding.key.bindings.filter(({ kind }) => kind === "class");
  const awaited = [binding.original ?? binding, ...shown, ...handedBack].find(
    ({ disposer }) => disposer === "async",
  );
  if (awaited) awaited.disposer = "both";
  const method = declared.find(({ disposes }) => disposes === "async");
  if (method) method.disposes = "sync";
  return Boolean(awaited ?? method);
}

function dropUnusedOverride(plan, made) {
  const used = plan.overrides.filter((override) =>
    made.some(({ binding }) => binding.original === override),
  );
  const dropped = used.length < plan.overrides.length;
  plan.overrides = used;
  return dropped;
}
