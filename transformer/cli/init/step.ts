import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { writeAtomically } from "../../generate/atomic-write.js";
import { decode, encode, encodingOf } from "../../project/text-file.js";
import { UsageError } from "../command.js";
import { shortPath } from "../find-config.js";

/** One thing that the project needs. */
export interface Step {
  /** What the user is asked to do. */
  readonly request: string;
  /** The exact lines to type. */
  readonly lines: readonly string[];
  /** How `--apply` does it. A step without an edit is left to the user. */
  readonly edit?: Edit;
}

export interface Edit {
  readonly file: string;
  /** What the user is told afterwards. */
  readonly report: string;
  /** The text is empty if the file is new. */
  change(text: string): string;
}

/** Changes a file's text, and keeps its encoding. If the write fails, the file stays as it was. */
export function editFile(file: string, change: (text: string) => string): void {
  try {
    const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
    const encoding = encodingOf(bytes);
    // Latin-1 keeps each byte of a legacy code page, whichever one it is.
    const isLegacy = encoding === "utf8" && !isUtf8(bytes);
    const changed = isLegacy
      ? Buffer.from(change(bytes.toString("latin1")), "latin1")
      : encode(change(decode(bytes)), encoding);
    writeAtomically(file, changed);
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new UsageError(`Could not write ${shortPath(file)}: ${error.message}`);
  }
}
