import type { BundlerOptions } from "../shared/options.js";

export interface JestTransformOptions {
  readonly config: {
    readonly rootDir: string;
    /** Pairs of a pattern and its replacements. */
    readonly moduleNameMapper?: readonly (readonly [string, unknown])[];
    readonly testEnvironmentOptions?: { readonly customExportConditions?: readonly string[] };
  };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
}

export interface JestTransformer {
  getCacheKey(text: string, file: string, options: JestTransformOptions): string;
  process(text: string, file: string, options: JestTransformOptions): { code: string; map: object };
}

export interface JestTransformerFactory {
  createTransformer(options?: BundlerOptions): JestTransformer;
}
