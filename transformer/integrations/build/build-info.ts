import fs from "node:fs";
import path from "node:path";
import { type Disk, type Question, questions } from "../../project/disk.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import type { Finding } from "./finding.js";
import { digestOf, Outputs } from "./outputs.js";

/** One thing that a build asked of the disk, and the answer. That to "text" is a digest. */
type Observation = readonly [question: Question | "text", file: string, answer: string];

export type Observations = Pick<Disk, "files" | "answers">;

/** What compiled the output. Neither can go on from the incremental state of the other. */
export type Emitter = "tsc" | "api";

/** What a build saw and wrote. Paths are relative to the build-info file. */
interface BuildRecord {
  /** The versions of Quillon and of TypeScript. */
  readonly tools: string;
  readonly emitter: Emitter;
  readonly outputs: readonly (readonly [file: string, digest: string, source?: string])[];
  /** The sources whose output is Quillon's. */
  readonly changed: readonly string[];
  readonly fingerprints?: readonly (readonly [source: string, digest: string])[];
  readonly inputs?: { readonly config: string; readonly seen: readonly Observation[] };
}

/** All that a build depends on. While it stays the same, the build need not run again. */
export interface Inputs {
  readonly config: object;
  readonly disk: Observations;
}

export interface BuildState {
  readonly outputs: Outputs;
  readonly changed?: readonly string[];
  /** What Quillon did to each source. The next build compiles again those that have none. */
  readonly fingerprints?: ReadonlyMap<string, string>;
  /** Left out where the next build has to run, for example to report an error again. */
  readonly inputs?: Inputs;
  readonly emitter: Emitter;
  /** The text of the compiler's own build info, if it has one that describes `outputs`. */
  readonly compilerState?: string;
}

/**
 * Quillon's part of a `.tsbuildinfo` file. `tsc` drops that part whenever it writes the file, and a build adds it as its
 * last step. So the unwired output of plain `tsc`, or of a build that was killed, is never taken to be up to date.
 */
export class BuildInfo {
  private readonly folder: string;
  private readonly record?: BuildRecord;

  constructor(
    readonly file: string,
    private readonly tools: string,
  ) {
    this.folder = path.dirname(file);
    const record = parse(readText(file)).quillon;
    const isReadable = Array.isArray(record?.outputs) && Array.isArray(record.changed);
    if (isReadable && record.tools === tools) this.record = record;
  }

  /** Absent unless these versions of Quillon and TypeScript wrote the file. */
  get emitter(): Emitter | undefined {
    return this.record?.emitter;
  }

  outputs(): Outputs {
    const outputs = new Outputs();
    for (const [file, digest, source] of this.record?.outputs ?? []) {
      outputs.files.set(this.absolute(file), { digest, source: source && this.absolute(source) });
    }
    return outputs;
  }

  /** The sources whose output was Quillon's. */
  changedSources(): string[] {
    return (this.record?.changed ?? []).map((file) => this.absolute(file));
  }

  fingerprints(): Map<string, string> {
    const stored = this.record?.fingerprints ?? [];
    return new Map(stored.map(([source, digest]) => [this.absolute(source), digest]));
  }

  /** Whether the last build had nothing to report, and the same options, file list and disk as a build would have now. */
  hasSameInputs(config: object): boolean {
    const inputs = this.record?.inputs;
    if (inputs?.config !== this.digestConfig(config)) return false;
    return inputs.seen.every(([question, name, answer]) => {
      const file = this.absolute(name);
      const now = question === "text" ? readText(file) : questions[question](file);
      return answer === this.portable(question, now);
    });
  }

  /** Makes `tsc` start afresh. */
  remove(): void {
    fs.rmSync(this.file, { force: true });
  }

  /** Returns the error, if the file cannot be written. */
  save(state: BuildState): readonly Finding[] {
    const { outputs, changed = [], fingerprints = [], inputs, emitter, compilerState } = state;
    const quillon: BuildRecord = {
      tools: this.tools,
      emitter,
      outputs: [...outputs.files].map(([file, { digest, source }]) =>
        source
          ? [this.relative(file), digest, this.relative(source)]
          : [this.relative(file), digest],
      ),
      changed: changed.map((file) => this.relative(file)),
      fingerprints: [...fingerprints].map(([source, digest]) => [this.relative(source), digest]),
      inputs: inputs && { config: this.digestConfig(inputs.config), seen: this.seen(inputs.disk) },
    };
    // tsc starts afresh when it finds a version other than its own.
    const text = JSON.stringify({ version: "quillon", ...parse(compilerState), quillon });
    return new Outputs().write([{ file: this.file, text }]).findings;
  }

  private seen(disk: Observations): Observation[] {
    const seen: Observation[] = [];
    for (const [file, { text }] of disk.files) {
      seen.push(["text", this.relative(file), this.portable("text", text)]);
    }
    for (const question of Object.keys(questions) as Question[]) {
      for (const [file, answer] of disk.answers[question]) {
        const isSettledByText = question === "kind" && answer === "file" && disk.files.has(file);
        if (isSettledByText) continue;
        seen.push([question, this.relative(file), this.portable(question, answer)]);
      }
    }
    return seen.sort(([, a], [, b]) => Number(a > b) - Number(a < b));
  }

  /** An answer in a form that stays the same when the project is moved. */
  private portable(question: Question | "text", answer: string | undefined): string {
    if (answer === undefined) return "";
    if (question === "text") return digestOf(answer);
    return question === "realPath" ? this.relative(answer) : answer;
  }

  private digestConfig(config: object): string {
    const portablePaths = (_key: string, value: unknown): unknown => {
      if (typeof value === "string" && path.isAbsolute(value)) return this.relative(value);
      // An option that a flag unsets would otherwise be left out.
      return value ?? null;
    };
    return digestOf(JSON.stringify(config, portablePaths));
  }

  private relative(file: string): string {
    return forwardSlashes(path.relative(this.folder, file));
  }

  private absolute(file: string): string {
    return forwardSlashes(path.resolve(this.folder, file));
  }
}

function parse(text = "{}"): { readonly quillon?: BuildRecord } {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    // A file cut short by an interrupted build is as good as none.
    return {};
  }
}
