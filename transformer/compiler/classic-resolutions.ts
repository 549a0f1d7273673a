import type ts from "typescript";

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;
export type Resolving = Pick<
  ts.CompilerHost,
  "resolveModuleNameLiterals" | "getModuleResolutionCache"
>;

/**
 * Resolves imports as the compiler does, and keeps the results of each parsed file. They hold for as long as nothing
 * changes but the text of source files. It needs TypeScript 5 or later.
 */
export function keptResolutions(
  typescript: typeof ts,
  host: ts.CompilerHost,
  projectOptions: ts.CompilerOptions,
): Resolving {
  const cache = typescript.createModuleResolutionCache(
    host.getCurrentDirectory(),
    (name) => host.getCanonicalFileName(name),
    projectOptions,
  );
  const known = new WeakMap<ts.SourceFile, readonly Resolution[]>();
  return {
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals(literals, fileName, reference, options, file, reused) {
      // The compiler leaves out the imports that it takes from an old program.
      const areAll = reused === undefined;
      const kept = areAll ? known.get(file) : undefined;
      if (kept?.length === literals.length) return kept;

      const fileOptions = reference?.commandLine.options ?? options;
      const resolutions = literals.map((literal) => {
        const mode = typescript.getModeForUsageLocation(file, literal, fileOptions);
        const { text } = literal;
        return typescript.resolveModuleName(text, fileName, options, host, cache, reference, mode);
      });
      if (areAll) known.set(file, resolutions);
      return resolutions;
    },
  };
}
