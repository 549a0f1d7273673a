// The time and memory that a whole command takes, its child processes included.
import { execFileSync, spawn } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bench, execute } from "./workspace.mjs";

/** Runs a Node script. `megabytes` is the peak memory of that one process. */
export function timeScript(folder, args, { cpu }) {
  const preload = ["--require", path.join(bench, "support/peak-memory.cjs")];
  const command = [process.execPath, ...preload, ...args];
  const start = performance.now();
  // The last line of the shell's `times` is the user and system time of its children.
  const output = execute(folder, cpu ? ["sh", "-c", '"$@" && times', "sh", ...command] : command);
  const elapsed = performance.now() - start;
  const used = [...output.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + minutes * 60_000 + seconds * 1000, 0);
  return { ms: cpu ? used : elapsed, megabytes: /^peak (\d+)/m.exec(output)?.[1] / 1024 };
}

/** The most megabytes that a Node script and all its descendants held at once. Sampling slows it, so it is not timed. */
export async function peakMemoryOfTree(folder, args) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: "ignore" });
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, residentKilobytes(child.pid));
    await sleep(10);
  }
  if (child.exitCode !== 0) throw new Error(`${args.join(" ")} failed in ${folder}`);
  return peak / 1024;
}

function residentKilobytes(root) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
  const rows = table.trim().split("\n");
  const processes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const tree = new Set([root]);
  let total = 0;
  for (const member of tree) {
    for (const [pid, parent, kilobytes] of processes) {
      if (pid === member) total += kilobytes;
      if (parent === member) tree.add(pid);
    }
  }
  return total;
}
