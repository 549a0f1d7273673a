#!/usr/bin/env node
import Module from "node:module";

// Node 22 and later can keep the compiled form of large scripts: the compiler's, and the rest of the command.
(Module as { enableCompileCache?: () => void }).enableCompileCache?.();

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it must load after the cache is on
const { runCommandLine }: typeof import("./run.js") = require("./run.js");

void runCommandLine(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
