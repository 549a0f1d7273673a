// Builds a project in this process, on the checkout's TypeScript. It takes a fraction of the time of a new `tspc`.
import path from "node:path";
import ts from "typescript";
import transformer from "../../dist/transformer/entries/transformer.js";

const defaultLibraries = new Map();

/** A clean build of the tsconfig in `dir`. */
export function compile(dir) {
  const config = ts.getParsedCommandLineOfConfigFile(path.join(dir, "tsconfig.json"), {}, ts.sys);
  const host = ts.createCompilerHost(config.options);
  const { getSourceFile } = host;
  host.getCurrentDirectory = () => dir;
  host.getSourceFile = (name, ...rest) => {
    if (path.dirname(name) !== host.getDefaultLibLocation()) return getSourceFile(name, ...rest);
    if (!defaultLibraries.has(name)) defaultLibraries.set(name, getSourceFile(name, ...rest));
    return defaultLibraries.get(name);
  };
  const program = transformer(ts.createProgram(config.fileNames, config.options, host), host, config.options.plugins?.[0] ?? {}, { ts });
  const diagnostics = [...config.errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  return { code: diagnostics.length > 0 ? 1 : 0, output: ts.formatDiagnostics(diagnostics, host) };
}
