import path from "node:path";
import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { getOrAdd } from "../model/maps.js";
import {
  followsNode,
  importOptions,
  type LoadMode,
  loadModeByOptions,
  type Modules,
  outputLayout,
  type ReferencedProject,
} from "./modules.js";
import { batch } from "./native-batches.js";
import type { SourceFile } from "./syntax.js";

/** Module resolution and output layout on TypeScript 7.1 and later. */
export function nativeModuleFacts(
  sync: typeof Sync,
  api: Sync.API,
  project: Sync.Project,
): Modules {
  const { program } = project;
  const { ModuleKind } = sync;
  const options = program.getCompilerOptions();
  const isNode = followsNode(options.module, sync);
  const configFile = options.configFilePath ?? project.configFileName;
  const resolutions = new Map<string, string | undefined>();
  const formats = new Map<string, number | undefined>();
  let resolver: Sync.ModuleResolver | undefined;

  /** A folder and an extension decide the format, so one round trip serves all files that share them. */
  function impliedFormatOf(fileName: string): number | undefined {
    const kind = `${path.posix.dirname(fileName)}/*${path.posix.extname(fileName)}`;
    // A file outside the program has no answer, and must not settle the question for its neighbours.
    const format = formats.get(kind) ?? program.getSourceFileMetadata(fileName)?.impliedNodeFormat;
    formats.set(kind, format);
    return format;
  }

  function loadMode({ fileName }: SourceFile): LoadMode {
    const format = isNode ? impliedFormatOf(fileName) : undefined;
    if (format === undefined) return loadModeByOptions(fileName, options.module, sync);
    return format === ModuleKind.ESNext ? "import" : "require";
  }

  function resolve(specifier: string, directory: string, mode: LoadMode): string | undefined {
    const kind = mode === "import" ? ModuleKind.ESNext : ModuleKind.CommonJS;
    resolver ??= api.createModuleResolver(options);
    return resolver.resolveModuleName(specifier, directory, kind).resolvedModule?.resolvedFileName;
  }

  return {
    options: importOptions(options as ts.CompilerOptions, sync, {
      rootDir: configFile ? path.posix.dirname(configFile) : project.currentDirectory,
      interop: true,
    }),
    loadMode,
    needsExtensions: (file) => isNode && loadMode(file) === "import",
    resolveModule(specifier, from, mode = loadMode(from)) {
      const directory = path.posix.dirname(from.fileName);
      const question = `${mode} ${directory}\n${specifier}`;
      return getOrAdd(resolutions, question, () => resolve(specifier, directory, mode));
    },
    resolvedImports(specifiers) {
      const modules = batch(api, specifiers, (specifier) =>
        program.getResolvedModuleFromModuleSpecifier.gen(specifier as unknown as Ast.StringLiteral),
      );
      return modules.map((module) => module?.resolvedFileName);
    },
    referencedProjects: () => referencedProjects(sync, api, program),
  };
}

function referencedProjects(
  sync: typeof Sync,
  api: Sync.API,
  program: Sync.Program,
): ReferencedProject[] {
  const projects: ReferencedProject[] = [];
  const configFiles = new Set(configFilesOf(program.getProjectReferences()));
  for (const configFile of configFiles) {
    const config = parseIfPresent(api, configFile);
    if (!config) continue;
    const folder = path.posix.dirname(configFile);
    const layout = outputLayout(config.options as ts.CompilerOptions, sync, folder);
    projects.push({ ...layout, fileNames: config.fileNames });
    for (const next of configFilesOf(config.projectReferences)) configFiles.add(next);
  }
  return projects;
}

/** A reference names a tsconfig, or the folder that holds one. */
function configFilesOf(references: readonly { path: string }[] = []): string[] {
  return references.map(({ path }) => (path.endsWith(".json") ? path : `${path}/tsconfig.json`));
}

function parseIfPresent(api: Sync.API, configFile: string): Sync.ParsedCommandLine | undefined {
  try {
    return api.parseConfigFile(configFile);
  } catch {
    // The compiler reports a reference that leads nowhere.
    return undefined;
  }
}
