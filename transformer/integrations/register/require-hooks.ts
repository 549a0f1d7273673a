import Module from "node:module";
import path from "node:path";
import { isInstalled, isRelative, isTypeScript, sourceMeantBy } from "../shared/file-kinds.js";
import type { Sources } from "./sources.js";

interface LoadingModule {
  readonly filename?: string | null;
  _compile(code: string, file: string, format?: string): void;
}

/** The CommonJS loader has no public hooks before Node 22.15. These are the ones that every TypeScript runner uses. */
interface Loader {
  readonly _extensions: Record<string, (module: LoadingModule, file: string) => void>;
  _resolveFilename(request: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

export function hookRequire(sources: Sources, canRequireModules: boolean): void {
  const loader = Module as unknown as Loader;
  const load = (module: LoadingModule, file: string): void => {
    const format = sources.formatOf(file);
    // Compiled first, so that a wiring error is the one shown. Test runners try `import` next.
    const code = sources.compile(file);
    if (format === "module" && !canRequireModules) {
      throw Object.assign(new Error(`${file} is an ES module. Load it with import, not require.`), {
        code: "ERR_REQUIRE_ESM",
      });
    }
    module._compile(code, file, format);
  };
  for (const extension of [".ts", ".tsx", ".mts", ".cts"]) loader._extensions[extension] = load;
  const loadJavaScript = loader._extensions[".js"];
  loader._extensions[".js"] = (module, file) =>
    (sources.handles(file) ? load : loadJavaScript)(module, file);

  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const importer = parent?.filename ?? "";
    const target =
      path.isAbsolute(request) || (importer && isRelative(request))
        ? path.resolve(path.dirname(importer), request)
        : undefined;
    const source =
      target && (!isInstalled(target) || isTypeScript(importer)) && sourceMeantBy(target);
    try {
      return resolveFilename.call(this, source || request, parent, ...rest);
    } catch (error) {
      // A package's `imports` or `exports` may name the compiled file, and only Node's message says which.
      const missing = /^Cannot find module '(.+)'/.exec((error as Error).message)?.[1];
      const meant = missing && path.isAbsolute(missing) && sourceMeantBy(missing);
      if (!meant) throw error;
      return resolveFilename.call(this, meant, parent, ...rest);
    }
  };
}
