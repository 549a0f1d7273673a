// Builds a project in this process, which takes a fraction of the time of a new `tspc`.
import { createRequire } from "node:module";
import path from "node:path";
import { createSharingHost, ts as ownCompiler } from "./typescript.mjs";

/** The program of the tsconfig in `dir`, and its host. */
export function openProgram(ts, dir) {
  const config = ts.getParsedCommandLineOfConfigFile(path.join(dir, "tsconfig.json"), {}, ts.sys);
  const host = createSharingHost(ts, config.options);
  host.getCurrentDirectory = () => dir;
  return {
    host,
    program: ts.createProgram(config.fileNames, config.options, host, undefined, config.errors),
  };
}

/** A clean build with the Quillon that `dir` has installed, by default on the checkout's TypeScript. */
export function compile(dir, { ts = ownCompiler, transformers } = {}) {
  const quillon = createRequire(path.join(dir, "tsconfig.json"))("quillon/transformer");
  const { host, program } = openProgram(ts, dir);
  quillon(program, host, program.getCompilerOptions().plugins?.[0] ?? {}, { ts });
  const diagnostics = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, undefined, undefined, false, transformers).diagnostics,
  ];
  return { code: diagnostics.length > 0 ? 1 : 0, output: ts.formatDiagnostics(diagnostics, host) };
}
