interface Holder {
  /** A generated component's parent, dependencies and caches, whose fields count as its own. */
  $quillonHolders?(): unknown[];
}

/** Whether a dependency holds `value` in a field. Getters are left alone, since they may make things. */
export function exposes(dependency: unknown, value: unknown): boolean {
  // The loop goes on to whatever it adds to the set, and to nothing twice.
  const holders = new Set([dependency]);
  for (const each of holders) {
    const holder: Holder = Object(each);
    const fields = fieldsOf(holder);
    if (Object.values(fields).includes(value)) return true;
    const further =
      "$quillonHolders" in holder ? holder.$quillonHolders!() : format1Holders(holder);
    for (const next of further) holders.add(next);
  }
  return false;
}

function fieldsOf(holder: object): Record<string, unknown> {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return Object.fromEntries(descriptors.map(([name, { value }]) => [name, value]));
}

/**
 * A component from a library of format 1 does not list its holders. Its layout is fixed instead:
 * `$parent`, `$slots` and `$on…` for each dependency, with a root whose class has a static `create`.
 */
function format1Holders(holder: object): unknown[] {
  const chain = new Set([holder]);
  let root = holder;
  for (root of chain) {
    const { $parent } = fieldsOf(root);
    if ($parent) chain.add(Object($parent));
  }
  const prototype = Object.getPrototypeOf(root);
  // `Object` has a static `create` too.
  const isInstance = prototype !== null && Object.getPrototypeOf(prototype) !== null;
  const hasCreate = isInstance && "create" in fieldsOf(prototype.constructor);
  const isComponent = hasCreate && !("$parent" in root);
  if (!isComponent) return [];
  return Object.entries(fieldsOf(holder))
    .filter(([name]) => /^\$(parent$|slots$|on[A-Z\d])/.test(name))
    .map(([, field]) => field);
}
