import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { settledStamp } from "../../project/disk.js";
import type { Output } from "./driver.js";
import type { Problem } from "./problem.js";

export interface WrittenFile {
  readonly digest: string;
  readonly source?: string;
}

export interface WriteResult {
  readonly written: readonly string[];
  readonly problems: readonly Problem[];
}

const couldNotWriteFile = 5033;

export function digestOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

/** The files that a project's builds have written. */
export class Outputs {
  /** How each file stood when it was last found intact, which spares a watcher from reading it again. */
  private readonly stamps = new Map<string, string | undefined>();

  constructor(readonly files = new Map<string, WrittenFile>()) {}

  /** Whether all are still as they were written. Those that are not are forgotten. */
  verify(): boolean {
    const known = this.files.size;
    for (const [file, { digest }] of this.files) {
      const stamp = settledStamp(file);
      if (stamp !== undefined && stamp === this.stamps.get(file)) continue;
      if (digestOnDisk(file) === digest) this.stamps.set(file, stamp);
      else {
        this.files.delete(file);
        this.stamps.delete(file);
      }
    }
    return this.files.size === known;
  }

  /** Leaves alone a file that already has its text, so that whatever watches the output does not restart. */
  write(outputs: readonly Output[]): WriteResult {
    const written: string[] = [];
    const problems: Problem[] = [];
    const folders = new Set<string>();
    for (const { file, text, source } of outputs) {
      const digest = digestOf(text);
      const before = this.files.get(file)?.digest ?? digestOnDisk(file);
      // Recorded even if the write fails, so that the next `verify` fails too.
      this.files.set(file, { digest, source });
      this.stamps.delete(file);
      if (before === digest) continue;
      try {
        const folder = path.dirname(file);
        if (!folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
        folders.add(folder);
        fs.writeFileSync(file, text);
        written.push(file);
      } catch (error) {
        problems.push({
          severity: "error",
          code: couldNotWriteFile,
          message: `Could not write file '${file}': ${(error as Error).message}.`,
        });
      }
    }
    return { written, problems };
  }

  /** The output of a deleted source could still be imported, where a clean build would fail. */
  removeOrphans(sources: ReadonlySet<string>): void {
    for (const [file, { source }] of this.files) {
      if (source === undefined || sources.has(source) || fs.existsSync(source)) continue;
      fs.rmSync(file, { force: true });
      this.files.delete(file);
    }
  }
}

function digestOnDisk(file: string): string | undefined {
  try {
    return fs.existsSync(file) ? digestOf(fs.readFileSync(file)) : undefined;
  } catch {
    return undefined;
  }
}
