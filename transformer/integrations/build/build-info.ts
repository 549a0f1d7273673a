import path from "node:path";
import { type Disk, type Question, questions } from "../../project/disk.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { digestOf, Outputs } from "./outputs.js";

/** What a build saw and wrote. Paths are relative to the build-info file. */
interface BuildRecord {
  /** The versions of Quillon and of TypeScript. */
  readonly tools: string;
  readonly outputs: readonly (readonly [file: string, digest: string, source?: string])[];
  /** Only after a build without errors, so that errors are reported again. */
  readonly inputs?: {
    readonly config: string;
    readonly seen: readonly (readonly [
      question: Question | "text",
      file: string,
      answer: string,
    ])[];
  };
}

/**
 * Quillon's part of a `.tsbuildinfo` file. Plain tsc drops that part when it writes the file, so its output, which has no
 * wiring, is never taken to be up to date.
 */
export class BuildInfo {
  private readonly folder: string;
  private readonly record?: BuildRecord;

  constructor(
    readonly file: string,
    private readonly tools: string,
  ) {
    this.folder = path.dirname(file);
    try {
      const record = JSON.parse(readText(file) ?? "{}").quillon;
      if (record?.tools === tools && Array.isArray(record.outputs)) this.record = record;
    } catch {
      // A file cut short by an interrupted build is as good as none.
    }
  }

  /** Whether these versions of Quillon and TypeScript wrote the file. */
  get isOwn(): boolean {
    return this.record !== undefined;
  }

  outputs(): Outputs {
    const entries = this.record?.outputs ?? [];
    return new Outputs(
      new Map(
        entries.map(([file, digest, source]) => [
          this.absolute(file),
          { digest, source: source && this.absolute(source) },
        ]),
      ),
    );
  }

  /** Whether the last build had no errors, and the same options, file list and disk as a build would have now. */
  hasSameInputs(config: object): boolean {
    const inputs = this.record?.inputs;
    return (
      inputs?.config === this.digestConfig(config) &&
      inputs.seen.every(([question, name, answer]) => {
        const file = this.absolute(name);
        return (
          answer ===
          this.portable(question, question === "text" ? readText(file) : questions[question](file))
        );
      })
    );
  }

  /** The file's new text. `compilerState` is what the compiler would have written. */
  render(
    compilerState: string | undefined,
    outputs: Outputs,
    inputs?: { readonly config: object; readonly disk: Disk },
  ): string {
    const quillon: BuildRecord = {
      tools: this.tools,
      outputs: [...outputs.files].map(([file, { digest, source }]) =>
        source
          ? [this.relative(file), digest, this.relative(source)]
          : [this.relative(file), digest],
      ),
      inputs: inputs && { config: this.digestConfig(inputs.config), seen: this.seen(inputs.disk) },
    };
    // tsc starts afresh when it finds a version other than its own.
    return JSON.stringify({ version: "quillon", ...JSON.parse(compilerState ?? "{}"), quillon });
  }

  private seen(disk: Disk): [Question | "text", string, string][] {
    const texts = [...disk.files].map(([file, { text }]) => ["text", file, text] as const);
    const answers = (Object.keys(questions) as Question[]).flatMap((question) =>
      [...disk.answers[question]].map(([file, answer]) => [question, file, answer] as const),
    );
    return [...texts, ...answers]
      .filter(
        ([question, file, answer]) =>
          !(question === "kind" && answer === "file" && disk.files.has(file)),
      )
      .sort((a, b) => (a[1] < b[1] ? -1 : Number(a[1] > b[1])))
      .map(([question, file, answer]) => [
        question,
        this.relative(file),
        this.portable(question, answer),
      ]);
  }

  private portable(question: Question | "text", answer: string | undefined): string {
    if (answer === undefined) return "";
    return question === "text"
      ? digestOf(answer)
      : question === "realPath"
        ? this.relative(answer)
        : answer;
  }

  private digestConfig(config: object): string {
    return digestOf(
      JSON.stringify(config, (_key, value) =>
        typeof value === "string" && path.isAbsolute(value) ? this.relative(value) : value,
      ),
    );
  }

  private relative(file: string): string {
    return forwardSlashes(path.relative(this.folder, file));
  }

  private absolute(file: string): string {
    return forwardSlashes(path.resolve(this.folder, file));
  }
}
