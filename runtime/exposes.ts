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
    const names = Object.getOwnPropertyNames(holder);
    if (names.some((name) => fieldOf(holder, name) === value)) return true;
    const further =
      "$quillonHolders" in holder ? holder.$quillonHolders!() : format1Holders(holder);
    for (const next of further) holders.add(next);
  }
  return false;
}

function fieldOf(holder: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, name)?.value;
}

/**
 * A component from a library of format 1 does not list its holders. Its layout is fixed instead:
 * `$parent`, `$slots` and `$on…` for each dependency, with a root whose class has a static `create`.
 */
function format1Holders(holder: object): unknown[] {
  const chain = new Set([holder]);
  let root = holder;
  for (root of chain) {
    const parent = fieldOf(root, "$parent");
    if (parent) chain.add(Object(parent));
  }
  const prototype = Object.getPrototypeOf(root);
  // `Object` has a static `create` too.
  const isInstance = prototype && Object.getPrototypeOf(prototype);
  const hasCreate = isInstance && fieldOf(prototype.constructor, "create");
  if (!hasCreate || "$parent" in root) return [];
  return Object.getOwnPropertyNames(holder)
    .filter((name) => /^\$(parent$|slots$|on[A-Z\d])/.test(name))
    .map((name) => fieldOf(holder, name));
}
