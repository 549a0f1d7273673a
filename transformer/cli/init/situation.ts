// Chooses between the two ways in: the transformer, or generated files.
import { findOption, readConfigChain } from "../../project/config-file.js";
import { type ProjectCompiler, projectCompiler } from "./compiler.js";
import { bundlers, type Tool, tools } from "./known-tools.js";
import { canTakePlugin } from "./plugins.js";
import type { Survey } from "./survey.js";

export interface Situation {
  readonly survey: Survey;
  /** The tsconfig that Quillon's commands start from. */
  readonly configFile: string;
  /** The tsconfigs that hold the application and may be edited. */
  readonly projects: readonly string[];
  readonly compiler: ProjectCompiler;
  /** `ts-patch` or `ttypescript`, if the project can run Quillon inside its compiler. */
  readonly patcher: string | undefined;
  /** Whether a bundler makes the JavaScript, so that `tsc` only checks it. */
  readonly isBundled: boolean;
  /** Whether the wiring comes from `quillon generate`. */
  readonly generates: boolean;
}

export function assess(survey: Survey, configFile: string, projects: readonly string[]): Situation {
  const compiler = projectCompiler(survey);
  // Only the compilers before 7 are written in JavaScript, and so can be patched.
  const isPatchable = compiler.major !== undefined && compiler.major < 7;
  const patcher = ["ts-patch", "ttypescript"].find(
    (name) => isPatchable && survey.packages.has(name),
  );
  const isBundled = bundlers.some((tool) => survey.tools.has(tool) && canTakePlugin(survey, tool));
  const known = { survey, configFile, projects, compiler, patcher, isBundled };
  return { ...known, generates: needsGeneratedFiles(known) };
}

/** One tool that needs them decides for all, since the sources then import them. */
function needsGeneratedFiles(situation: Omit<Situation, "generates">): boolean {
  const { survey, compiler, patcher, isBundled, projects } = situation;
  const commands = survey.scripts.map(({ text }) => text).join("\n");
  if (commands.includes("quillon generate")) return true;

  const entryPoint =
    /quillon(\/(transformer|register|jest|vite|esbuild|roll|webpack|rspack)| build)/;
  const hasTransformer = patcher !== undefined || entryPoint.test(survey.settings);
  const uses = survey.scripts.flatMap((script) => script.uses);
  const emitsNothing = (file: string): boolean =>
    findOption(readConfigChain(file), "noEmit")?.value.value === true;

  const needsThem = (tool: Tool): boolean => {
    const own = uses.filter((use) => use.tool === tool);
    // A command inside another's string is not rewritten.
    const isOutOfReach = own.some(({ words }) => !words) && !hasTransformer;
    switch (tool.wiring) {
      case "generate":
        return true;
      case "transformer":
        return !hasTransformer;
      case "plugin":
        return own.length > 0 && !canTakePlugin(survey, tool);
      case "loader":
        // `tsx watch` does not know which files the wiring depends on.
        if (tool === tools.tsx) return !hasTransformer && !isBundled;
        return isOutOfReach;
      case "compiler":
        if (isBundled || projects.every(emitsNothing)) return false;
        // `quillon build` would put Quillon's own compiler in the place of the one that is pinned.
        return isOutOfReach || (compiler.version !== undefined && !compiler.isUsable);
      case "none":
        return false;
    }
  };
  return [...survey.tools].some(needsThem);
}
