import { isDeepStrictEqual } from "node:util";
import type * as native from "typescript-7/sync";
import { applyToText, type EditedText } from "../../emit/apply/apply-to-text.js";
import { chunkFiles, chunksIn, withChunksBeside } from "../../emit/apply/chunks.js";
import {
  hasStandIn,
  replaceStandIns,
  runsWiringAsWritten,
  withStandIns,
} from "../../emit/apply/stand-ins.js";
import type { Edit } from "../../model/edits.js";
import { addTo } from "../../model/maps.js";
import type { NativeProject } from "../../project/native-project.js";
import { emitsCommonJs } from "../module-format.js";
import type { Output } from "./driver.js";
import { type EditedProgram, editProgram } from "./edited-program.js";
import { addsImports, withPlainRequire } from "../../emit/apply/plain-require.js";
import { mapToOriginal } from "./source-maps.js";

/** All that an edited file's output is made from, besides what the compiler sees of other files. */
interface EditedFile {
  readonly original: string;
  readonly edits: readonly Edit[];
  readonly text: EditedText;
}

export interface Compiled extends Pick<native.EmitOutput, "diagnostics"> {
  readonly outputs: readonly Output[];
}

/** Compiles the edited text to JavaScript and its maps. Each emit leaves out what the one before has given. */
export class NativeScripts {
  private program?: EditedProgram;
  private files = new Map<string, EditedFile>();
  /** What the compiler last gave for each source. */
  private given = new Map<string, readonly Output[]>();

  constructor(private readonly project: NativeProject) {}

  /** The next emit gives everything. */
  forget(): void {
    this.given.clear();
  }

  /** `only` names the sources to compile. Without it, they are those that may have changed. */
  emit(allEdits: ReadonlyMap<string, readonly Edit[]>, only?: readonly string[]): Compiled {
    const { project } = this;
    if (this.program?.config !== project.config) {
      this.files.clear();
      this.forget();
    }
    const reedited = this.applyEdits(allEdits);
    const texts = new Map([...this.files].map(([file, { text }]) => [file, text.code]));
    this.program = editProgram(project, texts, this.program);

    const { program, affected } = this.program;
    const chosen = only ?? (affected && this.repeatable([...new Set([...affected, ...reedited])]));
    const { outputFiles, diagnostics } = chosen
      ? program.getJavaScriptEmit(chosen)
      : program.emitToString(project.typescript.sync.EmitOnly.OnlyJs);
    const bySource = new Map<string, Output[]>();
    for (const [file, { text, sourceFileName: source = "" }] of outputFiles) {
      addTo(bySource, source, { file, text, source });
    }

    const outputs: Output[] = [];
    for (const [source, compiled] of bySource) {
      if (!reedited.has(source) && isDeepStrictEqual(this.given.get(source), compiled)) continue;
      outputs.push(
        ...this.finish(compiled, this.files.get(source)),
        ...this.chunksOf(source, compiled),
      );
    }
    this.given = chosen ? new Map([...this.given, ...bySource]) : bySource;
    return { outputs, diagnostics };
  }

  /**
   * Returns the files whose text or edits differ from the last time. The edited text alone would not tell: a change
   * within erased text moves the map, and one behind a stand-in does not show at all.
   */
  private applyEdits(allEdits: ReadonlyMap<string, readonly Edit[]>): Set<string> {
    const before = this.files;
    this.files = new Map();
    for (const [file, edits] of allEdits) {
      this.files.set(file, this.edit(file, edits, before.get(file)));
    }
    const names = [...before.keys(), ...this.files.keys()];
    return new Set(names.filter((file) => before.get(file) !== this.files.get(file)));
  }

  /** Emitting chosen files ignores the compiler's refusal to overwrite an input, so it may only repeat what was allowed before. */
  private repeatable(files: readonly string[]): readonly string[] | undefined {
    return this.given.size > 0 && files.every((file) => this.given.has(file)) ? files : undefined;
  }

  private edit(file: string, edits: readonly Edit[], known: EditedFile | undefined): EditedFile {
    const original = this.project.textOf(file)!;
    if (known?.original === original && isDeepStrictEqual(known.edits, edits)) return known;
    const plain = addsImports(edits) && this.isCommonJs(file) ? withPlainRequire(edits) : edits;
    const applied = this.splitsChunks(file, edits) ? withChunksBeside(file, plain) : plain;
    return {
      original,
      edits,
      text: applyToText(file, original, this.takesStandIns() ? withStandIns(applied) : applied),
    };
  }

  /** Leads one source's maps back to its original text, and puts its wiring in. */
  private finish(outputs: readonly Output[], edited: EditedFile | undefined): readonly Output[] {
    if (!edited) return outputs;
    const { sourceMap, inlineSourceMap } = this.project.config.options;
    const mapped =
      sourceMap || inlineSourceMap
        ? outputs.map((each) => ({
            ...each,
            text: mapToOriginal(each.file, each.text, edited.text),
          }))
        : outputs;
    if (!this.takesStandIns() || !edited.edits.some(hasStandIn)) return mapped;
    const isMap = ({ file }: Output): boolean => file.endsWith(".map");
    const { text, map } = replaceStandIns(
      { text: mapped.find((each) => !isMap(each))!.text, map: mapped.find(isMap)?.text },
      edited.edits,
    );
    return mapped.map((each) => ({ ...each, text: isMap(each) ? map! : text }));
  }

  private chunksOf(source: string, compiled: readonly Output[]): Output[] {
    const edits = this.files.get(source)?.edits ?? [];
    if (!this.splitsChunks(source, edits)) return [];
    const script = compiled.find(({ file }) => !file.endsWith(".map"))!;
    return chunkFiles(script.file, edits).map((chunk) => ({ ...chunk, source }));
  }

  /** Whether a file's lazy wiring goes into files of its own, which do not pass through the compiler. */
  private splitsChunks(file: string, edits: readonly Edit[]): boolean {
    if (chunksIn(edits).length === 0 || /\.c[jt]s$/.test(file)) return false;
    return this.takesStandIns() && !this.isCommonJs(file);
  }

  private takesStandIns(): boolean {
    const { target } = this.project.config.options;
    return target === undefined || runsWiringAsWritten(target);
  }

  private isCommonJs(fileName: string): boolean {
    const { config, program, typescript } = this.project;
    const impliedNodeFormat = program.program.getSourceFileMetadata(fileName)?.impliedNodeFormat;
    return emitsCommonJs(typescript.sync.ModuleKind, config.options, {
      fileName,
      impliedNodeFormat,
    });
  }
}
