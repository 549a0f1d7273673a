import { isDeepStrictEqual } from "node:util";
import type * as native from "typescript-7/sync";
import { applyToText, type EditedText } from "../../emit/apply-to-text.js";
import {
  hasStandIn,
  replaceStandIns,
  runsWiringAsWritten,
  withStandIns,
} from "../../emit/stand-ins.js";
import type { Edit } from "../../model/edits.js";
import { addTo } from "../../model/maps.js";
import type { NativeProject } from "../../project/native-project.js";
import type { Output } from "./driver.js";
import { type EditedProgram, editProgram } from "./edited-program.js";
import { addsImports, withPlainRequire } from "./plain-require.js";
import { mapToOriginal } from "./source-maps.js";

/** All that an edited file's output is made from, besides what the compiler sees of other files. */
interface EditedFile {
  readonly original: string;
  readonly edits: readonly Edit[];
  readonly text: EditedText;
}

export interface Compiled extends Pick<native.EmitOutput, "diagnostics" | "emitSkipped"> {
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

  emit(allEdits: ReadonlyMap<string, readonly Edit[]>): Compiled {
    const { project, files: before } = this;
    if (this.program?.config !== project.config) {
      before.clear();
      this.forget();
    }
    const files = (this.files = new Map(
      [...allEdits].map(([file, edits]) => [file, this.edit(file, edits, before.get(file))]),
    ));
    const texts = new Map([...files].map(([file, { text }]) => [file, text.code]));
    const { program, affected } = (this.program = editProgram(project, texts, this.program));
    // A change within erased text moves the map, and one behind a stand-in does not show in the edited text at all.
    const reedited = new Set(
      [...before.keys(), ...files.keys()].filter((file) => before.get(file) !== files.get(file)),
    );
    const chosen = affected && [...new Set([...affected, ...reedited])];
    // Emitting chosen files ignores the compiler's refusal to overwrite an input, so it may only repeat what was allowed before.
    const isPartial = this.given.size > 0 && chosen?.every((file) => this.given.has(file));
    const { outputFiles, diagnostics, emitSkipped } = isPartial
      ? program.getJavaScriptEmit(chosen!)
      : program.emitToString(project.typescript.sync.EmitOnly.OnlyJs);

    const bySource = new Map<string, Output[]>();
    for (const [file, { text, sourceFileName: source = "" }] of outputFiles) {
      addTo(bySource, source, { file, text, source });
    }
    const changed = [...bySource].filter(
      ([source, outputs]) =>
        reedited.has(source) || !isDeepStrictEqual(this.given.get(source), outputs),
    );
    this.given = isPartial ? new Map([...this.given, ...bySource]) : bySource;
    return {
      outputs: changed.flatMap(([source, outputs]) => this.finish(outputs, files.get(source))),
      diagnostics,
      emitSkipped,
    };
  }

  private edit(file: string, edits: readonly Edit[], known: EditedFile | undefined): EditedFile {
    const original = this.project.textOf(file)!;
    if (known?.original === original && isDeepStrictEqual(known.edits, edits)) return known;
    const plain = addsImports(edits) && this.emitsCommonJs(file) ? withPlainRequire(edits) : edits;
    return {
      original,
      edits,
      text: applyToText(file, original, this.takesStandIns() ? withStandIns(plain) : plain),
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

  private takesStandIns(): boolean {
    const { target } = this.project.config.options;
    return target === undefined || runsWiringAsWritten(target);
  }

  private emitsCommonJs(file: string): boolean {
    const {
      config: {
        options: { module = 0 },
      },
      program: { program },
      typescript: {
        sync: { ModuleKind },
      },
    } = this.project;
    if (module === ModuleKind.CommonJS) return !/\.m[jt]s$/.test(file);
    const followsNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
    return (
      followsNode && program.getSourceFileMetadata(file)?.impliedNodeFormat === ModuleKind.CommonJS
    );
  }
}
