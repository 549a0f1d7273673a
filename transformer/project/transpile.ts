/** The few compiler options that compiling a lone file overrides. Both compilers number their values alike. */
export interface TranspileOptions {
  readonly module?: number;
  readonly target?: number;
  readonly [other: string]: unknown;
}

export interface Transpiled {
  readonly outputText: string;
  readonly sourceMapText?: string;
}

export interface Transpilation {
  /** The name to compile under: an extension that fixes the module format would override the one asked for. */
  readonly name: string;
  readonly options: TranspileOptions;
  finish(output: Transpiled): { code: string; map: string };
}

const modules = { commonJs: 1, esNext: 99, node16: 100, nodeNext: 199 };
const targets = { es2022: 9, esNext: 99 };
const irrelevant = [
  "moduleResolution",
  "noEmit",
  "noEmitOnError",
  "emitDeclarationOnly",
  "declaration",
  "declarationMap",
  "declarationDir",
  "composite",
  "incremental",
  "tsBuildInfoFile",
  "isolatedDeclarations",
  "inlineSourceMap",
  "inlineSources",
  "sourceRoot",
  "mapRoot",
  "outDir",
  "outFile",
  "rootDir",
  "emitBOM",
  "rewriteRelativeImportExtensions",
  "plugins",
];

/** How to compile one file so that Node can run it where it is. */
export function transpilation(
  fileName: string,
  project: object,
  format: "module" | "commonjs",
): Transpilation {
  const { module = 0, target } = project as TranspileOptions;
  // Only Node's own module kinds compile `import x = require()` in an ES module.
  const asNodeModule =
    format === "module" &&
    module >= modules.node16 &&
    module <= modules.nodeNext &&
    !fileName.endsWith("x");
  return {
    name: fileName.replace(/\.[cm]?([jt]s)$/, asNodeModule ? ".m$1" : ".$1"),
    options: {
      ...Object.fromEntries(
        Object.entries(project).filter(([option]) => !irrelevant.includes(option)),
      ),
      ...(module >= modules.node16 && { esModuleInterop: true }),
      module: asNodeModule ? module : format === "module" ? modules.esNext : modules.commonJs,
      // ESNext would keep decorators and `using`, which Node cannot parse.
      ...(target === targets.esNext && { target: targets.es2022 }),
      ...(target === undefined && module >= modules.node16 && { target: targets.es2022 }),
      sourceMap: true,
    },
    finish({ outputText, sourceMapText }) {
      const { names = [], mappings = "" } = JSON.parse(sourceMapText ?? "{}");
      return {
        code: outputText.replace(/\/\/# sourceMappingURL=\S*\s*$/, ""),
        map: JSON.stringify({ version: 3, sources: [fileName], names, mappings }),
      };
    },
  };
}
