import type { SourceFile } from "../compiler/syntax.js";
import type { Declaration } from "../model/keys/key.js";
import type { Reader } from "../read/reader.js";
import type { Value } from "../read/value.js";
import { CopyFinder } from "./copy-finder.js";
import type { StoredDeclaration } from "./format.js";
import { Routes } from "./routes.js";

/** Where metadata mentioned a declaration that the declaration files leave out. */
export interface Origin {
  readonly file: SourceFile | undefined;
  readonly stored: StoredDeclaration;
}

/** What the metadata of all files shares within one analysis. */
export interface MetadataContext {
  readonly origins: Map<Declaration, Origin>;
  readonly routes: Routes;
  readonly copyFinder: CopyFinder;
  /** The options of the libraries' defined modules that metadata has mentioned so far. */
  readonly moduleOptions: Map<Declaration, () => Value>;
}

const contexts = new WeakMap<Reader, MetadataContext>();

export function contextOf(reader: Reader): MetadataContext {
  let context = contexts.get(reader);
  if (!context) {
    context = {
      origins: new Map(),
      routes: new Routes(reader),
      copyFinder: new CopyFinder(reader),
      moduleOptions: new Map(),
    };
    contexts.set(reader, context);
  }
  return context;
}
