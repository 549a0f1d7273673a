import type { Type } from "../compiler/compiler.js";
import type { ClassNode, Node, SourceFile } from "../compiler/syntax.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { LibraryLoss } from "../model/library-loss.js";
import type { Location } from "../model/location.js";
import type { ComponentCall } from "./components.js";
import type { Faults } from "./faults.js";
import type { ClassMarks } from "./marks.js";
import type { FunctionShape, Value, ValueFault, ValueShape } from "./value.js";

/** What declaration files have lost of their sources. `metadata/` supplies it. */
export interface Libraries {
  marksOf(node: ClassNode, faults: Faults): ClassMarks;
  /** The value of a constant. */
  valueOf(node: Node): ValueShape | undefined;
  componentCallOf(node: Node): ComponentCall | undefined;
  /** The argument of a library's call of `defineModule`. */
  moduleOptionsOf(declaration: Declaration): Value | undefined;
  /** Adds what a declaration file does not show to a function that is being listed. */
  completeFunction(node: Node, shown: FunctionShape): FunctionShape;
  /** Why the decorators of a library's class are unknown, if it may have had some. */
  lossOf(declaration: Declaration): LibraryLoss | undefined;
  /** The key of a type that a declaration file writes out anew. */
  originalOf(type: Type): Key | undefined;
  /** Whether two keys may be one type that was written out twice, though no metadata says so. */
  mayBeCopies(first: Key, second: Key): boolean;
  hasMetadata(file: SourceFile): boolean;
  /** The fault of a declaration that needs metadata, unless its whole file was refused. */
  lacksMetadata(node: Node): ValueFault | undefined;
  /** Reports a base class that comes out of a library's mixin with decorators. */
  checkMixin(declaration: Node, location: Location): void;
}
