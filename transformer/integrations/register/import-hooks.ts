import { fileURLToPath, pathToFileURL } from "node:url";
import { isRelative, scriptFile } from "../shared/file-kinds.js";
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

    const askForSourceOf = (found: string | undefined): MaybePromise<Resolved> | undefined => {
      const target = fileOfUrl(found);
      const meant = target && resolver.afterNode(target, importer);
      return meant ? next(urlOf(meant), context) : undefined;
    };
    return settle(
      () => next(specifier, context),
      (resolved) => askForSourceOf(resolved.url) ?? resolved,
      (error) => {
        // The error for a missing file holds that file's URL.
        const { code, url: missing } = error as { code?: string; url?: string };
        const retried = code === "ERR_MODULE_NOT_FOUND" ? askForSourceOf(missing) : undefined;
        if (!retried) throw error;
        return retried;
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
