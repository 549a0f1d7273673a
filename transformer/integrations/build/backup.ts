import fs from "node:fs";
import path from "node:path";

interface SavedFile {
  readonly content: Buffer;
  readonly modifiedMs: number;
}

/** Output files as they were before `tsc` ran. It writes before Quillon knows whether the project has an error. */
export class Backup {
  private readonly saved = new Map<string, SavedFile>();

  constructor(files: readonly string[]) {
    for (const file of files) {
      const content = readBytes(file);
      if (content) this.saved.set(file, { content, modifiedMs: fs.statSync(file).mtimeMs });
    }
  }

  files(): string[] {
    return [...this.saved.keys()];
  }

  /** Puts these files back as they were. One that was not saved is deleted, with any folder that this leaves empty. */
  restore(files: readonly string[]): void {
    for (const file of files) {
      const saved = this.saved.get(file);
      if (!saved) {
        fs.rmSync(file, { force: true });
        removeEmptyFolders(path.dirname(file));
        continue;
      }
      if (!readBytes(file)?.equals(saved.content)) {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, saved.content);
      }
      setModified(file, saved.modifiedMs);
    }
  }

  /** Gives its old time to each of these files that ended up with its old content, so that later steps can skip it. */
  keepTimes(files: Iterable<string>): void {
    for (const file of files) {
      const saved = this.saved.get(file);
      const isUnchanged = saved && readBytes(file)?.equals(saved.content);
      setModified(file, isUnchanged ? saved.modifiedMs : Date.now());
    }
  }
}

export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** In whole milliseconds, since Node cannot set a finer time exactly. */
function setModified(file: string, ms: number): void {
  const time = new Date(Math.round(ms));
  try {
    fs.utimesSync(file, time, time);
  } catch {
    // Only a file's owner may set its time. A newer time does no harm.
  }
}

function removeEmptyFolders(innermost: string): void {
  try {
    for (let folder = innermost; ; folder = path.dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // This is the first folder that holds something else.
  }
}
