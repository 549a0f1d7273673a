import type { CallSignature } from "../compiler/compiler.js";
import type { Catalog } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { Hook } from "../model/host.js";
import type { Reader } from "../read/reader.js";
import type { HookTypes } from "./hook-types.js";
import type { HostMethod } from "./host-methods.js";

/** A hook and the host's method that it names, with what is needed to compare them. */
export interface HookPairing {
  readonly reader: Reader;
  readonly catalog: Catalog;
  readonly host: ClassModel;
  readonly types: HookTypes;
  readonly hook: Hook;
  readonly method: HostMethod;
  /**
   * The hook as the checker sees it. It is absent if the hook is overloaded, or private to a
   * library, whose declaration file hides its types. The keys in `hook.signature` are used then.
   */
  readonly checkerSignature: CallSignature | undefined;
}
