import { spawn } from "node:child_process";
import { once } from "node:events";
import { environmentFor } from "./environment.mjs";

/** Starts a Node script that keeps running. `output()` is all that it has printed so far. */
export function startWatcher(cwd, args, { env } = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...environmentFor(cwd, process.execPath, args), ...env },
  });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => (output += text));
  return {
    output: () => output,
    async stop() {
      child.kill();
      await closed;
    },
  };
}

/** The last report of a watcher that prints as `tsc --watch` does, or nothing while it is at work. */
export function lastReport(output) {
  const report = output.split(/Starting (?:incremental )?compilation/).at(-1);
  const errors = /Found (\d+) errors?\. Watching/.exec(report)?.[1];
  return errors === undefined ? undefined : { code: errors === "0" ? 0 : 1, output: report };
}
