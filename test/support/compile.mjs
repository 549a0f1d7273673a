// Builds a project in this process, which takes a fraction of the time of a new `tspc`.
import { createRequire } from "node:module";
import path from "node:path";

const defaultLibraries = new Map();

/** The program of the tsconfig in `dir`, and its host. */
export function openProgram(ts, dir) {
  const config = ts.getParsedCommandLineOfConfigFile(path.join(dir, "tsconfig.json"), {}, ts.sys);
  const host = ts.createCompilerHost(config.options);
  const { getSourceFile } = host;
  host.getCurrentDirectory = () => dir;
  host.getSourceFile = (name, ...rest) => {
    if (path.dirname(name) !== host.getDefaultLibLocation()) return getSourceFile(name, ...rest);
    if (!defaultLibraries.has(name)) defaultLibraries.set(name, getSourceFile(name, ...rest));
    return defaultLibraries.get(name);
  };
  return {
    host,
    program: ts.createProgram(config.fileNames, config.options, host, undefined, config.errors),
  };
}

/** A clean build with the Quillon that `dir` has installed, by default on the checkout's TypeScript. */
export function compile(
  dir,
  { ts = createRequire(import.meta.url)("typescript"), transformers } = {},
) {
  const quillon = createRequire(path.join(dir, "tsconfig.json"))("quillon/transformer");
  const { host, program } = openProgram(ts, dir);
  quillon(program, host, program.getCompilerOptions().plugins?.[0] ?? {}, { ts });
  const diagnostics = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, undefined, undefined, false, transformers).diagnostics,
  ];
  return { code: diagnostics.length > 0 ? 1 : 0, output: ts.formatDiagnostics(diagnostics, host) };
}
