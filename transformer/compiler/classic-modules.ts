import path from "node:path";
import type ts from "typescript";
import {
  followsNode,
  importOptions,
  type LoadMode,
  loadModeByOptions,
  type Modules,
  outputLayout,
  type ReferencedProject,
} from "./modules.js";
import type { SourceFile } from "./syntax.js";

/** Module resolution and output layout on TypeScript 4.9 to 6. */
export function classicModules(typescript: typeof ts, program: ts.Program): Modules {
  const { ModuleKind } = typescript;
  const options = program.getCompilerOptions();
  const isNode = followsNode(options.module, typescript);
  const usesModes = resolvesByMode(typescript, options);
  const cache = typescript.createModuleResolutionCache(
    program.getCurrentDirectory(),
    (name) => name,
    options,
  );
  // No public method gives the folder that stands in for a missing `rootDir`.
  const internals = program as unknown as { getCommonSourceDirectory(): string };
  const compilesToCommonJs = (options.module ?? ModuleKind.CommonJS) === ModuleKind.CommonJS;

  function loadMode(file: SourceFile): LoadMode {
    if (!isNode) return loadModeByOptions(file.fileName, options.module, typescript);
    return file.impliedNodeFormat === ModuleKind.ESNext ? "import" : "require";
  }

  return {
    options: importOptions(options, typescript, {
      rootDir: internals.getCommonSourceDirectory(),
      interop: parseInt(typescript.version) >= 6 || !compilesToCommonJs,
    }),
    loadMode,
    needsExtensions: (file) => isNode && loadMode(file) === "import",
    resolveModule(specifier, from, mode = loadMode(from)) {
      const kind = mode === "import" ? ModuleKind.ESNext : ModuleKind.CommonJS;
      const { resolvedModule } = typescript.resolveModuleName(
        specifier,
        from.fileName,
        options,
        typescript.sys,
        cache,
        undefined,
        usesModes ? kind : undefined,
      );
      return resolvedModule?.resolvedFileName;
    },
    referencedProjects: () => referencedProjects(typescript, program),
  };
}

/** `node10` resolution reads no `exports`, but does as soon as it is given a mode. */
export function resolvesByMode(typescript: typeof ts, options: ts.CompilerOptions): boolean {
  const { module, moduleResolution } = options;
  if (moduleResolution !== undefined) {
    return moduleResolution >= typescript.ModuleResolutionKind.Node16;
  }
  const impliesModes = module !== undefined && module >= typescript.ModuleKind.Node16;
  return impliesModes || parseInt(typescript.version) >= 6;
}

function referencedProjects(typescript: typeof ts, program: ts.Program): ReferencedProject[] {
  const projects: ReferencedProject[] = [];
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) {
    if (!reference) continue;
    const { options, fileNames } = reference.commandLine;
    const folder = path.posix.dirname(reference.sourceFile.fileName);
    projects.push({ ...outputLayout(options, typescript, folder), fileNames });
    for (const next of reference.references ?? []) references.add(next);
  }
  return projects;
}
