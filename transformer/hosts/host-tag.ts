import { createHash } from "node:crypto";
import path from "node:path";
import type { ClassNode, Node } from "../compiler/syntax.js";
import type { Host } from "../model/host.js";
import { placementOf } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";

/**
 * Names a host, so that its generated members differ from those of every class in its chain.
 * `depth` counts its base classes: `Page` in the namespace `ui`, with one base, is `ui$Page$1`.
 */
export function tagHost(
  reader: Reader,
  node: ClassNode,
  depth: number,
): Pick<Host, "tag" | "mixin"> {
  const names = enclosingNames(reader, node);
  const isMixin = placementOf(reader, node) === undefined;
  if (!isMixin) return { tag: [...names, depth].join("$"), mixin: undefined };

  // A mixin's real depth is not known, and another mixin may have the same names or none.
  const fileName = path.posix.basename(node.getSourceFile().fileName);
  return {
    tag: [...names, depth, hashOfText(node)].join("$"),
    mixin: names[0] ?? `in ${fileName}`,
  };
}

/** The names of the class and of the declarations around it, outermost first. */
function enclosingNames({ syntax }: Reader, host: ClassNode): string[] {
  const names: string[] = [];
  for (let node: Node = host; node.parent; node = node.parent) {
    const name = syntax.nameOf(node)?.replace(/[^\w$]/g, "");
    if (name) names.unshift(name);
  }
  return names;
}

function hashOfText(node: Node): string {
  const text = node.getText().replace(/\s/g, "");
  return createHash("sha256").update(text).digest("hex").slice(0, 6);
}
