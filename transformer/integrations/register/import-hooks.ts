import { fileURLToPath, pathToFileURL } from "node:url";
import { isRelative, isTypeScript, scriptFile } from "../shared/file-kinds.js";
import { facadeOf, facadeWithoutNames } from "./commonjs-facade.js";
import type { Sources } from "./sources.js";

export interface ResolveContext {
  readonly parentURL?: string;
  /** Some versions of Node pass a set. */
  readonly conditions?: Iterable<string>;
}

export interface Resolved {
  readonly url: string;
}

export interface Loaded {
  readonly format: string;
  readonly source?: string;
  readonly shortCircuit: true;
}

type MaybePromise<Value> = Value | Promise<Value>;
type NextResolve = (specifier: string, context: ResolveContext) => MaybePromise<Resolved>;

/** Node's hooks for `import`. They give a promise only if `next` does, so they serve both its APIs. */
export class ImportHooks {
  private entryUrl?: string;

  constructor(private readonly sources: Sources) {}

  resolve(specifier: string, context: ResolveContext, next: NextResolve): MaybePromise<Resolved> {
    const { parentURL, conditions = [] } = context;
    if ([...conditions].includes("require")) return next(specifier, context);
    const { resolver } = this.sources;
    const importer = fileOfUrl(parentURL);

    const url = urlNamedBy(specifier, parentURL);
    const source = resolver.beforeNode(url ? fileURLToPath(url) : specifier, importer);
    const request = source ? urlOf(source, url) : specifier;
    if (parentURL === undefined) this.entryUrl = request;
    if (url || source) return next(request, context);

    return settle(
      () => next(specifier, context),
      (resolved) => {
        const meant = this.sourceBehind(resolved.url, importer);
        return meant ? next(urlOf(meant), context) : resolved;
      },
      (error) => {
        const meant = this.sourceOfMissing(error, specifier, importer);
        if (!meant) throw error;
        return next(urlOf(meant), context);
      },
    );
  }

  load<Result>(
    url: string,
    context: object,
    next: (url: string, context: object) => Result,
  ): Result | Loaded {
    const { sources } = this;
    const file = fileOfUrl(url);
    if (!file || !scriptFile.test(file) || !sources.handles(file)) return next(url, context);
    const format = sources.formatOf(file);
    if (format === "module") return { format, source: sources.load(file).code, shortCircuit: true };
    // Nothing takes names from the entry, so Node's hooks thread needs no program of its own for it.
    const source = url === this.entryUrl ? facadeWithoutNames : facadeOf(file, sources);
    return { format, source, shortCircuit: true };
  }

  private sourceBehind(url: string, importer: string | undefined): string | undefined {
    const target = fileOfUrl(url);
    return target && this.sources.resolver.afterNode(target, importer);
  }

  private sourceOfMissing(
    error: unknown,
    specifier: string,
    importer?: string,
  ): string | undefined {
    const { code, url } = error as { code?: string; url?: string };
    if (code !== "ERR_MODULE_NOT_FOUND" || importer === undefined) return undefined;
    if (url !== undefined) return this.sourceBehind(url, importer);
    // The error for a missing `main` has no URL. That field means the same to `require`.
    const required = this.sources.resolver.findRequired(specifier, importer);
    return required && isTypeScript(required) ? required : undefined;
  }
}

/** The file URL that a specifier spells out, as opposed to a package's name or an alias. */
function urlNamedBy(specifier: string, parentURL: string | undefined): URL | undefined {
  if (specifier.startsWith("file:")) return new URL(specifier);
  const isPath = isRelative(specifier) || specifier.startsWith("/");
  return isPath && parentURL?.startsWith("file:") ? new URL(specifier, parentURL) : undefined;
}

function fileOfUrl(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Keeps the query and the fragment of what was written, which make a module of their own. */
function urlOf(file: string, written?: URL): string {
  return pathToFileURL(file).href + (written ? written.search + written.hash : "");
}

/** `then`, for a call that may give its result or its error at once. */
function settle<Value>(
  call: () => MaybePromise<Value>,
  onValue: (value: Value) => MaybePromise<Value>,
  onError: (error: unknown) => MaybePromise<Value>,
): MaybePromise<Value> {
  let result: MaybePromise<Value>;
  try {
    result = call();
  } catch (error) {
    return onError(error);
  }
  return result instanceof Promise ? result.then(onValue, onError) : onValue(result);
}
