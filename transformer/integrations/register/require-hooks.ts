import Module from "node:module";
import { failure } from "../shared/errors.js";
import type { Sources } from "./sources.js";

interface LoadingModule {
  readonly filename?: string | null;
  _compile(code: string, file: string, format?: string): void;
}

/** The CommonJS loader has no public hooks before Node 22.15. Every TypeScript runner uses these. */
interface CommonJsLoader {
  readonly _cache: Record<string, unknown>;
  readonly _extensions: Record<string, (module: LoadingModule, file: string) => void>;
  _resolveFilename(request: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

const loader = Module as unknown as CommonJsLoader;

export function hookRequire(
  sources: Sources,
  { canRequireModules }: { canRequireModules: boolean },
): void {
  const required = new Set<string>();
  // A watcher's rerun may start with a file that no earlier run has loaded. It shows only in that
  // the other files have left Node's cache.
  const refreshAtRerun = oncePerTurn(() => {
    if ([...required].every((file) => file in loader._cache)) return;
    required.clear();
    sources.refresh();
  });

  function load(module: LoadingModule, file: string): void {
    refreshAtRerun();
    const { code, format } = sources.load(file);
    if (format === "module" && !canRequireModules) throw cannotRequire(file, sources);
    required.add(file);
    module._compile(code, file, format);
  }

  for (const extension of [".ts", ".tsx", ".mts", ".cts"]) loader._extensions[extension] = load;
  const loadJavaScript = loader._extensions[".js"];
  loader._extensions[".js"] = (module, file) => {
    if (sources.handles(file)) load(module, file);
    else loadJavaScript(module, file);
  };

  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const askNode = (specifier: string): string =>
      resolveFilename.call(this, specifier, parent, ...rest);
    return sources.resolver.resolveRequire(request, parent?.filename ?? undefined, askNode);
  };
}

/**
 * Test runners try `import` after an error with this code. If that fails too, mocha shows this error
 * and not the real one. So the message holds the project's errors, and says how to see any other.
 */
function cannotRequire(file: string, sources: Sources): Error {
  const paragraphs = [
    `${file} is an ES module. Load it with import, or use Node 22.15 or later.`,
    "If a test runner shows this, importing the file has failed too. Run it with `node --import quillon/register` to see why.",
  ];
  const errors = sources.projectErrors(file);
  if (errors.length > 0) paragraphs.push(failure(errors).message);
  return Object.assign(new Error(paragraphs.join("\n\n")), { code: "ERR_REQUIRE_ESM" });
}

/** Runs an action at most once in each turn of the event loop. */
function oncePerTurn(action: () => void): () => void {
  // Taken now, since a test may replace the timers.
  const schedule = setImmediate;
  let hasRun = false;
  return () => {
    if (hasRun) return;
    hasRun = true;
    schedule(() => (hasRun = false));
    action();
  };
}
