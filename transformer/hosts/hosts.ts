import { spanOf } from "../compiler/locations.js";
import type { ClassNode } from "../compiler/syntax.js";
import { type Catalog, lineageOf } from "../model/catalog.js";
import type { Host } from "../model/host.js";
import type { Reader } from "../read/reader.js";
import { tagHost } from "./host-tag.js";
import { readLifecycle } from "./lifecycle.js";
import { addListener } from "./listeners.js";
import { MethodTable } from "./method-table.js";
import { checkRepeatedMixins } from "./repeated-mixins.js";

/**
 * Works out the members that a class gets for its listeners, and for a `@Host` on it or on a base.
 *
 * Hooks stack as subclasses would. Each wraps all that came before it, and its `super` is the
 * layer just inside. The innermost layer is the host's own method, or else the inherited one.
 *
 *     class Page extends View {
 *       @Listener a: A; // @On("show") track()
 *       @Listener b: B; // @On("show", { super: "last" }) guard()
 *     }
 *
 * `show` has the layers View.show, a.track and b.guard, from the inside out. A call enters at
 * b.guard, which runs before its super. a.track runs after its own. The order is therefore
 * b.guard, View.show, a.track.
 *
 * The invariant is that each hook is in the stack once. A class adds layers only for its own
 * fields, and only for those hooks that no base class calls through the same field.
 */
export function readHost(reader: Reader, catalog: Catalog, node: ClassNode): Host | undefined {
  checkRepeatedMixins(reader, node, (mixin) => readHost(reader, catalog, mixin));
  const model = reader.classes.at(node);
  const lineage = lineageOf(catalog, { model, key: model.generic });
  const options = lineage.findLast((instance) => instance.model.host)?.model.host;
  if (!options && model.listeners.length === 0) return undefined;

  const methods = new MethodTable(reader, node);
  const host = { reader, catalog, node, model, lineage, methods };
  for (const field of model.listeners) addListener(host, field);
  const lifecycle = options && readLifecycle(host, options);

  const statement = node.getSourceFile().statements.find(({ end }) => end >= node.end)!;
  return {
    declaration: model.declaration,
    span: spanOf(node),
    statement: spanOf(statement),
    innerName: node.name?.text,
    ...tagHost(reader, node, lineage.length - 1),
    hookedMethods: methods.toModel(),
    lifecycle,
  };
}
