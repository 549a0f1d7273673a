import { fileURLToPath, pathToFileURL } from "node:url";
import {
  isInstalled,
  isRelative,
  isTypeScript,
  scriptFile,
  sourceMeantBy,
} from "../shared/file-kinds.js";
import type { Sources } from "./sources.js";

export interface ResolveContext {
  readonly parentURL?: string;
  readonly conditions?: readonly string[];
}

export interface Loaded {
  readonly format: string;
  readonly source?: string;
  readonly shortCircuit: true;
}

/**
 * Node gives a CommonJS file whose text came from a hook a reduced `require`, which lacks the cache and cannot load ES
 * modules. This puts the real one back, on the line that compiled files start with, so that no position moves.
 */
const realRequire = 'require = require("node:module").createRequire(__filename);';

/** Node's module hooks. They only pass on what `next` returns, so they serve as synchronous and as asynchronous hooks. */
export class ImportHooks {
  private entry?: string;

  constructor(
    private readonly sources: Sources,
    private readonly inMainThread: boolean,
  ) {}

  resolve<Result>(
    specifier: string,
    context: ResolveContext,
    next: (specifier: string, context: ResolveContext) => Result,
  ): Result {
    const { parentURL, conditions = [] } = context;
    if ([...conditions].includes("require")) return next(specifier, context);
    if (parentURL === undefined) this.entry = specifier;
    const named =
      specifier.startsWith("file:") ||
      ((isRelative(specifier) || specifier.startsWith("/")) && parentURL?.startsWith("file:"));
    if (named) {
      return next(sourceUrl(new URL(specifier, parentURL), parentURL) ?? specifier, context);
    }
    // A package's `imports` or `exports` may name the compiled file, and only Node's error says which.
    const retry = (error: { code?: string; url?: string }): Result => {
      const source =
        error.code === "ERR_MODULE_NOT_FOUND" &&
        error.url &&
        sourceUrl(new URL(error.url), parentURL);
      if (!source) throw error;
      return next(source, context);
    };
    try {
      const result = next(specifier, context);
      return result instanceof Promise ? (result.catch(retry) as Result) : result;
    } catch (error) {
      return retry(error as object);
    }
  }

  load<Result>(
    url: string,
    context: object,
    next: (url: string, context: object) => Result,
  ): Result | Loaded {
    const file = url.startsWith("file:") ? fileURLToPath(url) : "";
    if (!scriptFile.test(file) || !this.sources.handles(file)) return next(url, context);
    const format = this.sources.formatOf(file);
    if (format === "module") {
      return { format, source: this.sources.compile(file), shortCircuit: true };
    }
    // With no text Node turns to `require`, which saves this thread a program of its own. Only an import needs the names.
    if (!this.inMainThread && url === this.entry) return { format, shortCircuit: true };
    const source = this.sources
      .compile(file)
      .replace(/^(#!.*\r?\n)?("use strict";)?/, (start) => start + realRequire);
    return { format, source, shortCircuit: true };
  }
}

function sourceUrl(url: URL, parentURL: string | undefined): string | undefined {
  const target = fileURLToPath(url);
  // A built package may ship its sources beside its output, and means the output.
  if (isInstalled(target) && !isTypeScript(parentURL?.split("?")[0] ?? "")) return undefined;
  const source = sourceMeantBy(target);
  return source && pathToFileURL(source).href + url.search + url.hash;
}
