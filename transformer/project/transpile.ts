/** `"configured"` is whatever the tsconfig's `module` gives where no package has a `type`. */
export type TranspileFormat = "module" | "commonjs" | "configured";

/** What runs the output, where no other compiler comes between. */
export type Runner = "node" | "jest";

/** The few compiler options that compiling a lone file overrides. Both compilers number their values alike. */
export interface TranspileOptions {
  readonly module?: number;
  readonly target?: number;
  readonly jsx?: number;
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
const targets = { es2015: 2, es2021: 8, es2022: 9, esNext: 99 };
const jsxModes = { preserve: 1, reactNative: 3, reactJsx: 4 };

/** Options about other outputs, or about where they go. */
const irrelevantOptions = [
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

/** How to compile one file so that it can be loaded from where its source is. */
export function transpilation(
  fileName: string,
  projectOptions: object,
  format: TranspileFormat,
  runner?: Runner,
): Transpilation {
  const configured = projectOptions as TranspileOptions;
  const relevant = Object.entries(configured).filter(([name]) => !irrelevantOptions.includes(name));
  const module = moduleKindFor(fileName, configured.module, format, runner);
  return {
    name: nameFor(fileName, module, format),
    options: {
      ...Object.fromEntries(relevant),
      ...((configured.module ?? 0) >= modules.node16 && { esModuleInterop: true }),
      ...(module !== undefined && { module }),
      ...runnableSyntax(configured, runner),
      ...(runner === "jest" && forCoverage(configured)),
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

function moduleKindFor(
  fileName: string,
  configured: number | undefined,
  format: TranspileFormat,
  runner: Runner | undefined,
): number | undefined {
  switch (format) {
    case "configured":
      return configured;
    case "module": {
      // Only Node's module kinds compile `import x = require()` in an ES module. They go by the
      // extension, and there is no `.mtsx`.
      const keepsKind = followsNode(configured) && !fileName.endsWith("x");
      return keepsKind ? configured : modules.esNext;
    }
    case "commonjs": {
      // `commonjs` turns `import()` into `require`. Jest needs that: its sandbox has no `import()`.
      const lowersImportCalls =
        runner === "jest" || configured === undefined || configured === modules.commonJs;
      if (lowersImportCalls) return modules.commonJs;
      return followsNode(configured) ? configured : modules.node16;
    }
  }
}

function nameFor(fileName: string, module: number | undefined, format: TranspileFormat): string {
  const extension = /\.[cm]?([jt]s)$/;
  if (!followsNode(module)) return fileName.replace(extension, ".$1");
  return fileName.replace(extension, format === "module" ? ".m$1" : ".c$1");
}

/** Overrides the options that would leave syntax in the output which Node cannot parse. */
function runnableSyntax({ module, target, jsx }: TranspileOptions, runner?: Runner): object {
  // ESNext keeps decorators and `using`, and is the default under some module kinds.
  const isEsNext =
    target === targets.esNext || (target === undefined && (module ?? 0) >= modules.node16);
  const keepsJsx = jsx === jsxModes.preserve || jsx === jsxModes.reactNative;
  return {
    ...(isEsNext && { target: targets.es2022 }),
    ...(runner && keepsJsx && { jsx: jsxModes.reactJsx }),
  };
}

/**
 * Coverage tools take hints from comments, and would count the branches that `?.` and `??` become
 * under an old target. ES2021 is the newest target in which class fields still work as in those.
 */
function forCoverage({ target = 0 }: TranspileOptions): object {
  const lowersOperators = target >= targets.es2015 && target < targets.es2021;
  return { removeComments: false, ...(lowersOperators && { target: targets.es2021 }) };
}

function followsNode(module: number | undefined): boolean {
  return module !== undefined && module >= modules.node16 && module <= modules.nodeNext;
}
