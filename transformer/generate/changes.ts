// Compares what an analysis wants with what is on disk, and lists the files to write or remove.
import fs from "node:fs";
import path from "node:path";
import type { Analysis } from "../analysis/analysis.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { exportsOf, printRefusals } from "../emit/typed/refusals.js";
import type { Location } from "../model/location.js";
import {
  type GeneratedWiring,
  hasWiringName,
  isGeneratedWiring,
  sourcesOfWiring,
  wiringFileOf,
} from "../model/wiring-file.js";
import { questions } from "../project/disk.js";
import type { Project } from "../project/project.js";
import { decode, readText } from "../project/text-file.js";
import { isSameCode } from "./same-code.js";
import { lineEndOf, splice } from "./splice.js";

export interface Change {
  readonly kind: "create" | "update" | "remove" | "edit-source";
  readonly file: string;
  /** Empty for a removal. */
  readonly content: Buffer;
  readonly location: Location;
}

/** A text that a wiring file had or was given, and the printed text whose code it holds. */
export interface Match {
  readonly onDisk: string;
  readonly printed: string;
}

/** The changes of one round, over all of its projects. */
export class Changes {
  /** A wiring file is written before the source that imports it, and removed after. */
  readonly list: Change[] = [];
  readonly errors: Diagnostic[] = [];
  /** The text of each wiring file as it was compared. */
  readonly seen = new Map<string, string | undefined>();
  /** The folders that were searched for orphans. */
  readonly folders = new Set<string>();
  /** The source of each wiring file. Projects can share a source, and then the first one decides. */
  private readonly owners = new Map<string, string>();

  /** `matches` lasts from round to round, and spares comparing the tokens of a large file at every save. */
  constructor(private readonly matches = new Map<string, Match>()) {}

  add(project: Project, { errors, generated }: Analysis): void {
    this.errors.push(...errors);
    for (const wiring of generated?.wirings ?? []) this.addSource(wiring);

    // An orphan need not be in the program, so the folders are searched.
    const ownSources = generated?.sources ?? new Set(project.rootFiles());
    const files = new Set([...project.rootFiles(), ...ownSources]);
    // `path.dirname` is slow enough to show in a watcher of a thousand files.
    const folders = [...files].map((file) => file.slice(0, file.lastIndexOf("/")) || "/");
    for (const folder of new Set(folders)) {
      this.folders.add(folder);
      const names = questions.entries(folder).split("/").filter(hasWiringName);
      for (const name of names) {
        this.addUnclaimed(`${folder}/${name}`, ownSources, Boolean(generated));
      }
    }
  }

  /** Whether some project has decided what becomes of a wiring file. */
  isClaimed(file: string): boolean {
    return this.owners.has(file);
  }

  /** Whether a wiring file has changed since it was compared. The compiler is never shown that. */
  isOutdated(): boolean {
    return [...this.seen].some(([file, text]) => readText(file) !== text);
  }

  private addSource(wiring: GeneratedWiring): void {
    const { source, sourceText, code, location } = wiring;
    const file = wiringFileOf(source);
    const owner = this.owners.get(file);
    if (owner !== undefined) {
      if (owner !== source) this.errors.push(sharedName(wiring, owner));
      return;
    }
    this.owners.set(file, source);

    // A chunk is written before the file that loads it.
    const files = [...code].reverse().map(([chunk, text]) => {
      const name = wiringFileOf(source, chunk);
      this.owners.set(name, source);
      return { name, text, present: this.read(name) };
    });
    const foreign = files.filter(({ name, present }) => isForeign(name, present));
    const lineEnd = lineEndOf(sourceText);
    for (const { name } of foreign) this.errors.push(foreignFile(name, location));
    if (foreign.length > 0) {
      this.refuse(file);
      return;
    }
    for (const { name, text, present } of files) this.write(name, present, text, lineEnd, location);
    this.editSource(wiring, lineEnd);
    if (code.size === 0) this.remove(file);
  }

  private addUnclaimed(file: string, ownSources: ReadonlySet<string>, isAnalysed: boolean): void {
    if (this.owners.has(file)) return;
    const text = this.read(file);
    if (text === undefined || !isGeneratedWiring(file, text)) return;
    // A source that this project leaves out, such as a test, is another project's business.
    const sources = sourcesOfWiring(file).filter((name) => questions.kind(name) === "file");
    if (!sources.every((source) => ownSources.has(source))) return;
    this.owners.set(file, file);
    if (isAnalysed || sources.length === 0) this.remove(file);
    else this.refuse(file);
  }

  /** Keeps a wiring file from running, where nothing is known of what it should hold. */
  private refuse(file: string): void {
    const text = this.read(file);
    if (text === undefined || !isGeneratedWiring(file, text)) return;
    this.write(file, text, printRefusals(exportsOf(text)), lineEndOf(text), startOf(file));
  }

  private write(
    file: string,
    present: string | undefined,
    code: string,
    lineEnd: string,
    location: Location,
  ): void {
    const text = lineEnd === "\n" ? code : code.replaceAll("\n", lineEnd);
    const isFresh = present !== undefined && this.holds(file, present, text);
    this.matches.set(file, { onDisk: isFresh ? present : text, printed: text });
    if (isFresh) return;
    const kind = present === undefined ? "create" : "update";
    this.list.push({ kind, file, content: Buffer.from(text), location });
  }

  /** Whether a file's text is the printed code, perhaps after a formatter. */
  private holds(file: string, present: string, printed: string): boolean {
    if (present === printed) return true;
    const known = this.matches.get(file);
    if (known?.onDisk === present) return known.printed === printed;
    return isGeneratedWiring(file, present) && isSameCode(present, printed);
  }

  private editSource(wiring: GeneratedWiring, lineEnd: string): void {
    const { source, sourceText, replacements, location } = wiring;
    if (replacements.length === 0 || readText(source) === undefined) return;
    const bytes = fs.readFileSync(source);
    // It has been saved since the analysis, so another round follows.
    if (decode(bytes) !== sourceText) return;
    const withLineEnds = replacements.map((replacement) => ({
      ...replacement,
      text: replacement.text.replaceAll("\n", lineEnd),
    }));
    const content = splice(bytes, withLineEnds);
    this.list.push({ kind: "edit-source", file: source, content, location });
  }

  private remove(file: string): void {
    this.list.push({ kind: "remove", file, content: Buffer.alloc(0), location: startOf(file) });
  }

  private read(file: string): string | undefined {
    const text = readText(file);
    this.seen.set(file, text);
    return text;
  }
}

/** An empty file has nothing to lose. One that cannot be read may have. */
function isForeign(file: string, text: string | undefined): boolean {
  if (text === undefined) return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  return text.trim() !== "" && !isGeneratedWiring(file, text);
}

function startOf(file: string): Location {
  return { file, start: 0, end: 0, line: 1, column: 1 };
}

function foreignFile(file: string, location: Location): Diagnostic {
  const name = path.basename(file);
  return {
    name: "unsupported-toolchain",
    location,
    headline: `The wiring belongs in ${name}, which exists and was not written by Quillon.`,
    fix: `Rename or delete ${name}.`,
  };
}

function sharedName({ source, location }: GeneratedWiring, other: string): Diagnostic {
  const [first, second, wiring] = [other, source, wiringFileOf(source)].map((file) =>
    path.basename(file),
  );
  return {
    name: "unsupported-toolchain",
    location,
    headline: `${first} and ${second} would both have their wiring in ${wiring}.`,
    fix: "Rename one of them.",
  };
}

/** What `--check` says of the changes that it does not make. A source and its wiring are one mistake. */
export function staleErrors(changes: readonly Change[]): Diagnostic[] {
  const changed = new Set(changes.map(({ file }) => file));
  const followsWiring = ({ kind, file }: Change): boolean =>
    kind === "edit-source" && changed.has(wiringFileOf(file));
  return changes.filter((change) => !followsWiring(change)).map(staleError);
}

function staleError({ kind, file, location }: Change): Diagnostic {
  const states = {
    create: "is missing",
    update: "is out of date",
    remove: "is left over from a component that is gone",
    "edit-source": "does not pass each component its wiring",
  };
  return {
    name: "stale-wiring",
    location,
    headline: `${path.basename(file)} ${states[kind]}.`,
    fix: "Run `quillon generate`.",
  };
}
