// Chooses between the two ways in: the transformer, or generated files.
import path from "node:path";
import { findOption, readConfigChain } from "../../project/config-file.js";
import { type ProjectCompiler, projectCompiler } from "./compiler.js";
import { bundlers, type Tool, tools } from "./known-tools.js";
import { canTakePlugin, isInUse } from "./plugins.js";
import { needsRealTsc, type Use } from "./script-uses.js";
import { fileWithHost } from "./sources.js";
import type { Survey } from "./survey.js";

interface Facts {
  readonly survey: Survey;
  /** The tsconfig that Quillon's commands start from. */
  readonly configFile: string;
  /** The tsconfigs that hold the application and may be edited. */
  readonly projects: readonly string[];
  readonly compiler: ProjectCompiler;
  /** `ts-patch` or `ttypescript`, if the project can run Quillon inside its compiler. */
  readonly patcher: string | undefined;
  /** Whether a bundler with a plugin makes the JavaScript. */
  readonly isBundled: boolean;
}

export interface Situation extends Facts {
  /** Whether the wiring comes from `quillon generate`. */
  readonly generates: boolean;
  /** A tool that needs generated files, in a project with a host, which rules them out. */
  readonly conflict?: { readonly tool: Tool; readonly host: string };
}

export function assess(survey: Survey, configFile: string, projects: readonly string[]): Situation {
  const compiler = projectCompiler(survey);
  // Only the compilers before 7 are written in JavaScript, and so can be patched.
  const isPatchable = compiler.major !== undefined && compiler.major < 7;
  const patcher = ["ts-patch", "ttypescript"].find(
    (name) => isPatchable && survey.packages.has(name),
  );
  const isBundled = bundlers.some((tool) => isInUse(survey, tool) && canTakePlugin(survey, tool));
  const facts = { survey, configFile, projects, compiler, patcher, isBundled };
  if (survey.scripts.some(({ text }) => text.includes("quillon generate"))) {
    return { ...facts, generates: true };
  }

  // One tool that needs generated files decides for all, since the sources then import them.
  const tool = [...survey.tools].find((each) => needsGeneratedFiles(each, facts));
  const host = tool && fileWithHost(survey.folder);
  return { ...facts, generates: Boolean(tool) && !host, ...(host && { conflict: { tool, host } }) };
}

const transformerEntry =
  /quillon(\/(transformer|register|jest|vite|esbuild|roll|webpack|rspack)| build)/;

function needsGeneratedFiles(tool: Tool, facts: Facts): boolean {
  const { survey, compiler, patcher, isBundled } = facts;
  const hasTransformer = patcher !== undefined || transformerEntry.test(survey.settings);
  const uses = survey.scripts.flatMap((script) => script.uses).filter((use) => use.tool === tool);
  // A command inside another's string is not rewritten.
  const isOutOfReach = ({ words }: Use): boolean => !words && !hasTransformer;
  switch (tool.wiring) {
    case "generate":
      return true;
    case "transformer":
      return !hasTransformer;
    case "plugin":
      return uses.length > 0 && !canTakePlugin(survey, tool);
    case "loader":
      // `tsx watch` does not know which files the wiring depends on, so the loader is its second choice.
      if (tool === tools.tsx && !hasTransformer && !isBundled) return true;
      return uses.some(isOutOfReach);
    case "compiler": {
      // `quillon build` would put Quillon's own compiler in the place of the one that is pinned.
      const mustStay = compiler.version !== undefined && !compiler.isUsable;
      const keepsTsc = (use: Use): boolean =>
        mustStay || isOutOfReach(use) || (needsRealTsc(use) && !hasTransformer);
      return uses.some((use) => !onlyChecks(use, facts) && keepsTsc(use));
    }
    case "none":
      return false;
  }
}

/** Whether a run of tsc makes no JavaScript that is shipped, as in `tsc -b && vite build`. */
export function onlyChecks(use: Use, { survey, projects, isBundled }: Facts): boolean {
  if (!isBundled) return false;
  const words = use.words?.map(({ text }) => text) ?? [];
  const named = words.find((text) => text.endsWith(".json"));
  const configs = named ? [path.resolve(survey.folder, named)] : projects;
  const emitsNothing = (file: string): boolean =>
    findOption(readConfigChain(file), "noEmit")?.value.value === true;
  if (configs.every(emitsNothing)) return true;

  const script = survey.scripts.find(({ uses }) => uses.includes(use))!;
  return !named && script.uses.some(({ tool }) => bundlers.includes(tool));
}
