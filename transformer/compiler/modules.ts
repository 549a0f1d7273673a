// What a compiler knows about modules: how imports resolve, and where each file's output goes.
import type ts from "typescript";
import type { Node, SourceFile } from "./syntax.js";

/** How a module is loaded. It is also the condition that this selects in `exports` and `imports`. */
export type LoadMode = "import" | "require";

/** Where a project puts its output. */
export interface OutputLayout {
  /** The folder whose layout `outDir` and `declarationDir` repeat. */
  readonly rootDir: string;
  readonly outDir?: string;
  readonly declarationDir?: string;
  /** False under `noEmit` and `emitDeclarationOnly`, where another tool runs the sources. */
  readonly emitsJavaScript: boolean;
  readonly preservesJsx: boolean;
}

/** The compiler options that decide what generated imports look like. */
export interface ImportOptions extends OutputLayout {
  readonly interop: boolean;
  readonly keepsUnusedImports: boolean;
  /** Whether `import()` loads an ES module even from CommonJS. */
  readonly keepsImportCalls: boolean;
  readonly rewritesExtensions: boolean;
  readonly allowsSourceExtensions: boolean;
  /** Whether `./a` may mean a file such as `./a.ios.ts`. */
  readonly hasModuleSuffixes: boolean;
  /** Whether the program holds referenced projects' sources, where `tsc` reads their declaration files. */
  readonly readsReferencedSources: boolean;
  /** Whether `exactOptionalPropertyTypes` is set, which typed wiring has to satisfy. */
  readonly hasExactOptionals: boolean;
  /** The keys of `paths`, such as `@/*`. */
  readonly aliases: readonly string[];
}

/** A project that the program references, directly or through another. */
export interface ReferencedProject extends OutputLayout {
  readonly fileNames: readonly string[];
}

export interface Modules {
  readonly options: ImportOptions;
  /** Whether Node's rules for ES modules apply to it. */
  needsExtensions(file: SourceFile): boolean;
  /** How its import declarations load a module. */
  loadMode(file: SourceFile): LoadMode;
  /** The file that an import of `specifier` in `from` leads to. */
  resolveModule(specifier: string, from: SourceFile, mode?: LoadMode): string | undefined;
  /** The files that the program found for these specifiers of its sources, for a compiler that is slow to resolve them again. */
  resolvedImports?(specifiers: readonly Node[]): readonly (string | undefined)[];
  referencedProjects(): readonly ReferencedProject[];
}

/** The enums that options are written in, which each compiler has its own copy of. */
export interface OptionEnums {
  readonly JsxEmit: Record<"Preserve", number>;
  readonly ModuleKind: Record<"CommonJS" | "Node16" | "NodeNext", number>;
}

export function outputLayout(
  options: ts.CompilerOptions,
  enums: OptionEnums,
  defaultRootDir: string,
): OutputLayout {
  return {
    rootDir: (options.rootDir ?? defaultRootDir).replace(/(?<=[^:])\/$/, ""),
    outDir: options.outDir,
    declarationDir: options.declarationDir,
    emitsJavaScript: !options.noEmit && !options.emitDeclarationOnly,
    preservesJsx: options.jsx === enums.JsxEmit.Preserve,
  };
}

export function importOptions(
  options: ts.CompilerOptions,
  enums: OptionEnums,
  defaults: Pick<ImportOptions, "rootDir" | "interop">,
): ImportOptions {
  // Newer compilers have deprecated these two.
  const { esModuleInterop, preserveValueImports } = options as Record<string, boolean | undefined>;
  return {
    interop: esModuleInterop ?? defaults.interop,
    keepsUnusedImports: Boolean(options.verbatimModuleSyntax || preserveValueImports),
    keepsImportCalls: options.module !== enums.ModuleKind.CommonJS,
    rewritesExtensions: Boolean(options.rewriteRelativeImportExtensions),
    allowsSourceExtensions: Boolean(options.allowImportingTsExtensions),
    hasModuleSuffixes: options.moduleSuffixes !== undefined,
    readsReferencedSources: options.disableSourceOfProjectReferenceRedirect === false,
    hasExactOptionals: Boolean(options.exactOptionalPropertyTypes),
    aliases: Object.keys(options.paths ?? {}),
    ...outputLayout(options, enums, defaults.rootDir),
  };
}

/** Whether `module` is one of the kinds from `node16` to `nodenext`. */
export function followsNode(module: number | undefined, { ModuleKind }: OptionEnums): boolean {
  return module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

/** The load mode where package.json has no say: the file's extension decides, and then `module`. */
export function loadModeByOptions(
  fileName: string,
  module: number | undefined,
  { ModuleKind }: OptionEnums,
): LoadMode {
  if (/\.m[jt]s$/.test(fileName)) return "import";
  if (/\.c[jt]s$/.test(fileName)) return "require";
  return module === ModuleKind.CommonJS ? "require" : "import";
}
