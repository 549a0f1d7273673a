import remapping from "@jridgewell/remapping";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { applyToText, type SourceMap } from "../../emit/apply-to-text.js";
import type { Project } from "../../project/project.js";
import { readText } from "../../project/text-file.js";
import { failure } from "./errors.js";
import { locationAt } from "./outside.js";
import { blockingErrors, type Plan, withoutBom, type Workspace } from "./workspace.js";

export interface Rewritten {
  readonly code: string;
  readonly map: SourceMap;
}

/** A UTF-16 byte-order mark, as a tool that reads everything as UTF-8 passes it on. */
const misreadUtf16 = "\uFFFD\uFFFD";

/** The wired TypeScript for the text that a bundler has loaded, or nothing if that text will do. */
export function rewrite(plan: Plan, loaded: string): Rewritten | undefined {
  const { source, edits, file } = plan;
  const misread = loaded.startsWith(misreadUtf16);
  if (!source || (edits.length === 0 && !misread)) return undefined;
  if (!misread && withoutBom(loaded) !== source.text) {
    const fix =
      "Put Quillon before the other plugins and loaders that handle this file, or leave the file out of them.";
    throw failure([
      refusal(plan, "was changed by another plugin or loader before Quillon could wire it", fix),
    ]);
  }
  const edited = applyToText(file, source.text, edits);
  return { code: edited.code, map: edited.map() };
}

/** The wired JavaScript, with a map to the original text. */
export function compile(
  project: Project,
  { file, edits }: Plan,
  text: string,
  format: "module" | "commonjs",
): Rewritten {
  const edited = edits.length > 0 ? applyToText(file, text, edits) : undefined;
  const { code, map } = project.transpile(file, edited?.code ?? text, format);
  return { code, map: chainMaps(file, text, edited ? [map, edited.map()] : [map]) };
}

/** Compiles a file for a runner, which has no other compiler and no build to fail. */
export function compileToRun(
  workspace: Workspace,
  plan: Plan,
  format: "module" | "commonjs",
): Rewritten {
  const errors = blockingErrors(plan);
  if (errors.length > 0) throw failure(errors);
  const project = workspace.projectFor(plan);
  if (project) {
    return compile(project, plan, plan.source?.text ?? readText(plan.file) ?? "", format);
  }
  const headline = "There is no tsconfig that says how to compile this file.";
  throw failure([
    {
      name: "outside-project",
      location: locationAt(plan.file, "", 0),
      headline,
      fix: "Create one with `quillon init`.",
    },
  ]);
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

export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

export function refusal({ file }: Plan, problem: string, fix: string): Diagnostic {
  return {
    name: "unsupported-toolchain",
    location: locationAt(file, "", 0),
    headline: `This file ${problem}.`,
    fix,
  };
}
