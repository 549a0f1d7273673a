#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- the rest loads on demand, after the cache is on */
import Module from "node:module";

// Node 22 and later can keep the compiled form of large scripts: the compiler's, and the rest of the command.
(Module as { enableCompileCache?: () => void }).enableCompileCache?.();

function isDoneAlready([name, ...rest]: readonly string[]): boolean {
  if (name !== "generate") return false;
  const { hasNothingToGenerate }: typeof import("./fresh.js") = require("./fresh.js");
  return hasNothingToGenerate(rest);
}

function run(args: readonly string[]): void {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit();
  });

  const { runCommandLine }: typeof import("./run.js") = require("./run.js");
  void runCommandLine(args).then((exitCode) => {
    process.exitCode = exitCode;
  });
}

const args = process.argv.slice(2);
if (!isDoneAlready(args)) run(args);
