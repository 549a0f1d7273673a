import type { ClassNode, Node, SourceFile } from "../compiler/syntax.js";
import type { Location } from "../model/location.js";
import type { ComponentCall } from "./components.js";
import type { Faults } from "./faults.js";
import type { ClassMarks } from "./marks.js";
import type { ValueFault, ValueShape } from "./value.js";

/** What declaration files have lost of their sources. `metadata/` supplies it. */
export interface Libraries {
  marksOf(node: ClassNode, faults: Faults): ClassMarks;
  /** The value of a constant. */
  valueOf(node: Node): ValueShape | undefined;
  componentCallOf(node: Node): ComponentCall | undefined;
  hasMetadata(file: SourceFile): boolean;
  /** The fault of a declaration that needs metadata, unless its whole file was refused. */
  lacksMetadata(node: Node): ValueFault | undefined;
  /** Reports a base class that comes out of a library's mixin with decorators. */
  checkMixin(declaration: Node, location: Location): void;
}
