import fs from "node:fs";
import path from "node:path";
import { getOrAdd } from "../model/maps.js";
import { forwardSlashes, readText } from "./text-file.js";

/** The questions that a compiler asks of the disk, besides a file's text. */
export const questions = {
  kind(name: string): string {
    const stats = stat(name);
    if (stats?.isFile()) return "file";
    return stats?.isDirectory() ? "directory" : "";
  },
  realPath(name: string): string {
    try {
      return forwardSlashes(fs.realpathSync.native(name));
    } catch {
      return name;
    }
  },
  entries(name: string): string {
    try {
      return fs.readdirSync(name).sort().join("/");
    } catch {
      return "";
    }
  },
};

export type Question = keyof typeof questions;

export interface DiskChanges {
  /** Files that were read, and now have other text. */
  readonly edited: readonly string[];
  /** Whether anything appeared, vanished or points elsewhere, so that an import may resolve differently. */
  readonly rearranged: boolean;
}

interface ReadFile {
  readonly text: string | undefined;
  readonly stamp: string | undefined;
}

/** The text that an editor holds for a file, if it has the file open. */
export type Buffers = (name: string) => string | undefined;

const coarsestFileClockMs = 2000;

/** The disk as one program saw it, failed look-ups included. While every answer holds, the program is up to date. */
export class Disk {
  readonly files = new Map<string, ReadFile>();
  readonly answers: Record<Question, Map<string, string>> = {
    kind: new Map(),
    realPath: new Map(),
    entries: new Map(),
  };

  /** In the form that both compilers ask in. */
  readonly host = {
    readFile: (name: string): string | undefined => this.read(name),
    fileExists: (name: string): boolean => this.ask("kind", name) === "file",
    directoryExists: (name: string): boolean => this.ask("kind", name) === "directory",
    realpath: (name: string): string => this.ask("realPath", name),
  };

  /** `readAs` gives the text that a file counts as having. A file in `buffers` need not have been saved. */
  constructor(
    private readonly readAs?: (name: string, text: string) => string,
    private readonly buffers?: Buffers,
  ) {}

  read(name: string): string | undefined {
    return (this.files.get(name) ?? this.readAgain(name)).text;
  }

  ask(question: Question, name: string): string {
    return getOrAdd(this.answers[question], name, () => this.answer(question, name));
  }

  /** Brings the texts up to date, or only those in `buffers`. After a rearrangement, `forget` the rest. */
  catchUp(onlyBuffers = false): DiskChanges {
    const due: string[] = [];
    for (const [name, { stamp }] of this.files) {
      const isOpen = this.buffers?.(name) !== undefined;
      if (isOpen || (!onlyBuffers && stamp !== stampOf(name))) due.push(name);
    }
    const { edited, rearranged } = this.catchUpWith(due);
    return { edited, rearranged: rearranged || (!onlyBuffers && this.hasChangedAnswer()) };
  }

  /** Brings these texts up to date, as far as they have been read, and looks at nothing else. */
  catchUpWith(names: readonly string[]): DiskChanges {
    const edited: string[] = [];
    let rearranged = false;
    for (const name of names) {
      const before = this.files.get(name);
      if (!before) continue;
      const now = this.readAgain(name).text;
      if (now === before.text) continue;
      if (now === undefined || before.text === undefined) rearranged = true;
      else edited.push(name);
    }
    return { edited, rearranged };
  }

  forget(): void {
    this.files.clear();
    for (const answers of Object.values(this.answers)) answers.clear();
  }

  /** The paths that were looked for and not found. */
  missing(): string[] {
    return [...this.answers.kind].flatMap(([name, kind]) => (kind === "" ? [name] : []));
  }

  /** The folders in which a change may alter an answer. Some may not exist. */
  directories(): Set<string> {
    const names = [...this.files.keys(), ...this.answers.kind.keys()];
    return new Set([...names.map((name) => path.dirname(name)), ...this.answers.entries.keys()]);
  }

  private hasChangedAnswer(): boolean {
    for (const question of Object.keys(questions) as Question[]) {
      for (const [name, answer] of this.answers[question]) {
        // A file whose text has just been checked is still a file.
        const isRead = this.files.get(name)?.text !== undefined;
        if (question === "kind" && answer === "file" && isRead) continue;
        if (this.answer(question, name) !== answer) return true;
      }
    }
    return false;
  }

  private answer(question: Question, name: string): string {
    const isOpen = question === "kind" && this.buffers?.(name) !== undefined;
    return isOpen ? "file" : questions[question](name);
  }

  private readAgain(name: string): ReadFile {
    const buffer = this.buffers?.(name);
    // A buffer gets no stamp, so the file is read again once the editor has closed it.
    const stats = buffer === undefined ? stat(name) : undefined;
    const stamp = stats && settledStamp(name, stats);
    const text = buffer ?? (stats && readText(name));
    const file = { text: text && this.readAs ? this.readAs(name, text) : text, stamp };
    this.files.set(name, file);
    return file;
  }
}

/** Changes whenever the file does. Absent while the file is so new that another write could leave its times as they are. */
export function settledStamp(name: string, stats = stat(name)): string | undefined {
  if (!stats) return undefined;
  const age = Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs);
  return age > coarsestFileClockMs ? stampOf(name, stats) : undefined;
}

export function stampOf(name: string, stats = stat(name)): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

function stat(name: string): fs.Stats | undefined {
  try {
    return fs.statSync(name, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
