import vm from "node:vm";
import remapping from "@jridgewell/remapping";
import { applyToText, type SourceMap } from "../../emit/apply/apply-to-text.js";
import { withChunksAs } from "../../emit/apply/chunks.js";
import type { Edit } from "../../model/edits.js";
import type { Project } from "../../project/project.js";
import { readText } from "../../project/text-file.js";
import type { Runner, TranspileFormat } from "../../project/transpile.js";
import { failure } from "./errors.js";
import { blockingErrors, type FileWiring } from "./file-wiring.js";
import { createTsconfig, locationAt } from "./outside.js";
import type { Workspace } from "./workspace.js";

export type ModuleFormat = "module" | "commonjs";

/** Code, with a map back to the file that the user wrote. */
export interface MappedCode {
  readonly code: string;
  readonly map: SourceMap;
}

/** Wires a file and compiles it to JavaScript. */
export function compile(
  workspace: Workspace,
  wiring: FileWiring,
  format: TranspileFormat,
  runner?: Runner,
): MappedCode {
  const { file, source } = wiring;
  const project = workspace.projectFor(wiring);
  if (!project) throw missingTsconfig(file);
  const text = source?.text ?? readText(file) ?? "";
  const own = format === "configured" ? wiring.edits : withChunksAs(format, wiring.edits);
  const edits = [...own, ...workspace.isolationEdits(wiring)];
  return compileText(project, { file, text, edits }, format, runner);
}

/** Compiles for a runner, which has no build to fail: the file's errors are thrown here. */
export function compileToRun(
  workspace: Workspace,
  wiring: FileWiring,
  format: TranspileFormat,
  runner: Runner,
): MappedCode {
  const errors = blockingErrors(wiring);
  if (errors.length > 0) throw failure(errors);
  return compile(workspace, wiring, format, runner);
}

export function compileText(
  project: Project,
  { file, text, edits }: { file: string; text: string; edits: readonly Edit[] },
  format: TranspileFormat,
  runner?: Runner,
): MappedCode {
  const edited = edits.length > 0 ? applyToText(file, text, edits) : undefined;
  const { code, map } = project.transpile(file, edited?.code ?? text, format, runner);
  const maps = edited ? [map, edited.map()] : [map];
  return { code, map: chainMaps(file, text, maps) };
}

/** One map from the maps of successive steps, the last step first. */
export function chainMaps(
  file: string,
  text: string,
  steps: readonly (SourceMap | string)[],
): SourceMap {
  const { names, mappings } = remapping([...steps], () => null);
  return {
    version: 3,
    sources: [file],
    sourcesContent: [text],
    names,
    mappings: mappings as string,
  };
}

export function withInlineMap({ code, map }: MappedCode): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}

/** Node's rule for a script whose package has no `type`: it is CommonJS if it parses as that. */
export function detectFormat(script: string): ModuleFormat {
  try {
    vm.compileFunction(script, ["exports", "require", "module", "__filename", "__dirname"]);
    return "commonjs";
  } catch {
    return "module";
  }
}

function missingTsconfig(file: string): Error {
  const headline = "There is no tsconfig that says how to compile this file.";
  const location = locationAt(file, "", 0);
  return failure([{ name: "outside-project", location, headline, fix: createTsconfig }]);
}
