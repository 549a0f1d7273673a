import type { Node, Syntax } from "./syntax.js";

/**
 * Runs `read` once for each file, or each part of one. It may look at nothing but that tree: a watcher keeps the trees of
 * unedited files, so the answer serves later analyses too.
 */
export function perTree<Tree extends Node, Facts extends object>(
  read: (syntax: Syntax, tree: Tree) => Facts,
): (syntax: Syntax, tree: Tree) => Facts {
  const known = new WeakMap<Tree, Facts>();
  return (syntax, tree) => {
    let facts = known.get(tree);
    if (!facts) known.set(tree, (facts = read(syntax, tree)));
    return facts;
  };
}
