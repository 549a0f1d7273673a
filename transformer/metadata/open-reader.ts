import type { Compiler } from "../compiler/compiler.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { Reader } from "../read/reader.js";
import { LibraryMetadata } from "./libraries.js";

/** A reader of sources that also reads the metadata of libraries. */
export function openReader(compiler: Compiler, report: Report): Reader {
  return new Reader(compiler, report, (reader) => new LibraryMetadata(reader));
}
