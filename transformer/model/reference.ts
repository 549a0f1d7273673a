import type { Span } from "./location.js";

/**
 * How a file can name a class, function or type. `path` starts at the namespace of the module that `specifier`
 * imports. With no specifier, it starts at a name that is in scope.
 *
 *     import { Pool } from "db";         { specifier: "db", path: ["Pool"] }
 *     import db from "db"; db.Pool       { specifier: "db", path: ["default", "Pool"] }
 *     import Pool = require("db");       { specifier: "db", path: [] }, without esModuleInterop
 */
export interface Reference {
  readonly specifier?: string;
  readonly path: readonly string[];
  readonly isGlobal?: boolean;
  /** For a name that an inner declaration hides from a component: a statement before which it is still visible. */
  readonly visibleAt?: Span;
}

/** Why a file cannot name a declaration. The reason completes "The wiring cannot import X: ". */
export interface Inaccessible {
  readonly reason: string;
  readonly fix: string;
}
