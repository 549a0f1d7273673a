import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { applyToText } from "../../emit/apply/apply-to-text.js";
import { compile, type MappedCode, type ModuleFormat } from "../shared/compile.js";
import { failure } from "../shared/errors.js";
import type { FileWiring } from "../shared/file-wiring.js";
import { locationAt } from "../shared/outside.js";
import { withoutBom, type Workspace } from "../shared/workspace.js";
import { chunkCode, chunkNameOf, withoutChunks } from "./chunks.js";

/** A UTF-16 byte-order mark, as a tool that reads everything as UTF-8 passes it on. */
const misreadUtf16 = "\uFFFD\uFFFD";

/** The wired TypeScript for the text that a bundler has loaded as `id`, or nothing if that text will do. */
export function rewrite(
  wiring: FileWiring,
  loadedText: string,
  id: string,
): MappedCode | undefined {
  const chunk = chunkNameOf(id);
  if (chunk !== undefined) return chunkCode(wiring, chunk);
  return rewriteWhole(withoutChunks(wiring), loadedText);
}

/** As `rewrite`, and compiled to JavaScript. */
export function compileModule(
  workspace: Workspace,
  wiring: FileWiring,
  id: string,
  format: ModuleFormat,
): MappedCode {
  const chunk = chunkNameOf(id);
  if (chunk === undefined) return compile(workspace, withoutChunks(wiring), format);
  const { code, map } = chunkCode(wiring, chunk);
  return { code: wiring.source!.project.transpile(wiring.file, code, format).code, map };
}

/** As `rewrite`, for a tool that follows no imports. Lazy wiring then stays in its file. */
export function rewriteWhole(wiring: FileWiring, loadedText: string): MappedCode | undefined {
  const { file, source, edits } = wiring;
  if (!source || !needsRewriting(wiring, loadedText)) return undefined;
  const edited = applyToText(file, source.text, edits);
  return { code: edited.code, map: edited.map() };
}

/** Throws if the file has edits that no longer fit its text. */
export function needsRewriting(wiring: FileWiring, loadedText: string): boolean {
  const { source, edits } = wiring;
  if (!source) return false;
  if (loadedText.startsWith(misreadUtf16)) return true;
  if (edits.length === 0) return false;
  if (withoutBom(loadedText) === source.text) return true;
  const problem = "was changed by another plugin or loader before Quillon could wire it";
  const fix =
    "Put Quillon before the other plugins and loaders that handle this file, or leave the file out of them.";
  throw failure([refusal(wiring, problem, fix)]);
}

/** The error for a file that the bundler's set-up keeps Quillon from wiring. */
export function refusal({ file }: FileWiring, problem: string, fix: string): Diagnostic {
  return {
    name: "unsupported-toolchain",
    location: locationAt(file, "", 0),
    headline: `This file ${problem}.`,
    fix,
  };
}
