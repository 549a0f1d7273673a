import path from "node:path";
import { ClassicProject } from "./classic-project.js";
import { NativeProject } from "./native-project.js";
import type { Project } from "./project.js";
import { forwardSlashes } from "./text-file.js";
import type { ProjectSettings } from "./tracked-project.js";
import { loadTypeScript } from "./typescript.js";

/** Nobody is shown its errors, and it takes a tenth of the time in which a program is made again. */
const withoutCasingCheck = { forceConsistentCasingInFileNames: false };

/**
 * Opens a tsconfig on its project's own TypeScript. The program is loaded at its first use. A missing tsconfig, here or
 * at a later use, and a missing or unsupported TypeScript, throw a `SetupError`.
 */
export function openProject(configFile: string, settings: ProjectSettings = {}): Project {
  const file = forwardSlashes(path.resolve(configFile));
  const typescript = loadTypeScript(file);
  const project =
    typescript.kind === "classic"
      ? new ClassicProject(file, typescript, {
          overrides: withoutCasingCheck,
          keepsResolutions: true,
          ...settings,
        })
      : new NativeProject(file, typescript, { isSingleThreaded: true, ...settings });
  project.rootFiles();
  return project;
}
