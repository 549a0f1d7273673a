import type { ClassNode } from "../compiler/syntax.js";
import type { Catalog, ClassInstance } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { Reader } from "../read/reader.js";
import type { MethodTable } from "./method-table.js";

/** The host that is being read. */
export interface HostContext {
  readonly reader: Reader;
  readonly catalog: Catalog;
  readonly node: ClassNode;
  readonly model: ClassModel;
  /** Its base classes, the furthest first, and then itself. */
  readonly lineage: readonly ClassInstance[];
  readonly methods: MethodTable;
}
