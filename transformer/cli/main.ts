#!/usr/bin/env node
import Module from "node:module";
import { runCommandLine } from "./run.js";

// Node 22 and later can keep the compiled form of the compiler's large scripts.
(Module as { enableCompileCache?: () => void }).enableCompileCache?.();

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

void runCommandLine(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
