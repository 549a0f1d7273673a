import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { settledStamp, stampOf } from "../../project/disk.js";
import { readBytes } from "./backup.js";
import type { Output } from "./driver.js";
import type { Finding } from "./finding.js";

export interface WrittenFile {
  readonly digest: string;
  readonly source?: string;
}

export interface WriteResult {
  readonly written: readonly string[];
  readonly findings: readonly Finding[];
}

const couldNotWriteFile = 5033;
/** The digest of a file that `tsc` has written and Quillon has not read. No content has it. */
const unread = "";

export function digestOf(content: string | Buffer): string {
  return hash("sha256", content, "base64url").slice(0, 22);
}

/** The files that a project's builds have written. */
export class Outputs {
  /** How each file stood when it was last found intact, which spares a watcher from reading it again. */
  private readonly stamps = new Map<string, string | undefined>();

  constructor(readonly files = new Map<string, WrittenFile>()) {}

  /** Whether all are still as they were written. Those that are not are forgotten. A watcher passes `repeatedly`. */
  verify({ repeatedly = false } = {}): boolean {
    const known = this.files.size;
    for (const [file, { digest }] of this.files) {
      const stamp = repeatedly ? settledStamp(file) : undefined;
      if (stamp !== undefined && stamp === this.stamps.get(file)) continue;
      if (digestOnDisk(file) === digest) {
        this.stamps.set(file, stamp);
      } else {
        this.files.delete(file);
        this.stamps.delete(file);
      }
    }
    return this.files.size === known;
  }

  /** Adds a file that `tsc` has just written. It is not read yet, since `write` may replace it. */
  addEmitted(file: string, source: string | undefined): void {
    this.files.set(file, { digest: unread, source });
  }

  /** Takes the digests that `addEmitted` put off. */
  readEmitted(): void {
    for (const [file, { digest, source }] of this.files) {
      if (digest === unread) this.files.set(file, { digest: digestOnDisk(file) ?? unread, source });
    }
  }

  /** Leaves alone a file that already has its text, so that whatever watches the output does not restart. */
  write(outputs: readonly Output[]): WriteResult {
    const written: string[] = [];
    const findings: Finding[] = [];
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
        const message = `Could not write file '${file}': ${(error as Error).message}.`;
        findings.push({ severity: "error", code: couldNotWriteFile, message });
      }
    }
    return { written, findings };
  }

  /** The output of a deleted source could still be imported, where a clean build would fail. */
  removeOrphans(sources: ReadonlySet<string>): void {
    const orphans: string[] = [];
    for (const [file, { source }] of this.files) {
      if (source !== undefined && !sources.has(source) && !fs.existsSync(source)) {
        orphans.push(file);
      }
    }
    if (orphans.length === 0) return;
    for (const file of orphans) this.files.delete(file);

    // Where the disk ignores case, the orphan `button.js` and the new `Button.js` are one file.
    const kept = new Map([...this.files.keys()].map((file) => [file.toLowerCase(), file]));
    for (const file of orphans) {
      const twin = kept.get(file.toLowerCase());
      const isSameFile = twin !== undefined && stampOf(twin) === stampOf(file);
      if (!isSameFile) fs.rmSync(file, { force: true });
    }
  }
}

function digestOnDisk(file: string): string | undefined {
  const content = readBytes(file);
  return content && digestOf(content);
}
