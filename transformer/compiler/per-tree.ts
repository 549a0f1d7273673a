import type { Node, Syntax } from "./syntax.js";

/** All that is known of each tree. An entry of a weak map is costly to add and to collect, so they share one. */
const known = new WeakMap<Node, object[]>();
let slotCount = 0;

/**
 * Runs `read` once for each file, or each part of one. It may look at nothing but that tree: a watcher keeps the trees of
 * unedited files, so the answer serves later analyses too.
 */
export function perTree<Tree extends Node, Facts extends object>(
  read: (syntax: Syntax, tree: Tree) => Facts,
): (syntax: Syntax, tree: Tree) => Facts {
  const slot = slotCount++;
  return (syntax, tree) => {
    let slots = known.get(tree);
    if (!slots) known.set(tree, (slots = []));
    return (slots[slot] ??= read(syntax, tree)) as Facts;
  };
}
