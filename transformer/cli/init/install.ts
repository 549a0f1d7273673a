// Installing is left to the user, who may need flags or a network for it.
import fs from "node:fs";
import { privateCompiler } from "../../project/typescript.js";
import { nearest, shortPath } from "../find-config.js";
import { installedVersion } from "./compiler.js";
import { packageManager } from "./package-manager.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

export function installSteps(survey: Survey): Step[] {
  const manager = packageManager(survey.folder);
  if (!survey.packages.has("quillon") && !installedVersion(survey, "quillon")) {
    const request = "Add Quillon to the dependencies, from its git URL or its tarball:";
    return [{ request, lines: [`${manager === "deno" ? "npm" : manager} add <quillon>`] }];
  }
  if (["quillon", privateCompiler.name].some((name) => awaitsInstall(survey, name))) {
    return [{ request: "Install the packages:", lines: [`${manager} install`] }];
  }
  if (hasLostTsc(survey)) {
    const request = "The `tsc` command runs Quillon's compiler. Give it back to your own:";
    return [{ request, lines: ["npm rebuild typescript"] }];
  }
  return [];
}

/**
 * Both compilers have a `tsc` command. npm gives it to the one that it installs last, or to
 * `typescript` if it installs both at once. It installs a package again if its command is missing,
 * so removing the link keeps the project's `tsc`. Gives the link, if it was removed.
 */
export function unlinkTscBeforeInstall(survey: Survey): string | undefined {
  const link = tscLink(survey);
  if (!link || !awaitsInstall(survey, privateCompiler.name)) return undefined;
  fs.rmSync(link);
  return shortPath(link);
}

function hasLostTsc(survey: Survey): boolean {
  const link = tscLink(survey);
  return link !== undefined && fs.realpathSync(link).includes(privateCompiler.name);
}

/** The `tsc` command beside the project's own TypeScript, where npm manages it. */
function tscLink({ folder }: Survey): string | undefined {
  const own = nearest("node_modules/typescript/package.json", folder);
  const link = own?.replace(/typescript\/package\.json$/, ".bin/tsc");
  return link && packageManager(folder) === "npm" && fs.existsSync(link) ? link : undefined;
}

function awaitsInstall(survey: Survey, name: string): boolean {
  return survey.packages.has(name) && installedVersion(survey, name) === undefined;
}
