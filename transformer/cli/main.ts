#!/usr/bin/env node
import { runCommandLine } from "./run.js";

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

process.exitCode = runCommandLine(process.argv.slice(2));
