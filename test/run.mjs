// Runs one suite, its files in parallel: `node test/run.mjs quick|slow|browser [Mocha's flags]`.
// A test file's name and folder decide which suite it is in.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { checkout } from "./support/files.mjs";

/** Every test in these folders drives a real tool. */
const toolFolders = ["bundlers", "cli", "editor", "examples", "tsc"];

const folderOf = (file) => file.split(path.sep)[0];
const isTest = (file) => file.endsWith(".test.mjs");
const isSlow = (file) => file.endsWith(".slow.test.mjs") || toolFolders.includes(folderOf(file));

const suites = {
  quick: {
    includes: (file) => isTest(file) && !isSlow(file),
    env: { QUILLON_TEST_OFFLINE: "1", PROOF_SCALE: "0.25" },
  },
  slow: {
    // The proofs run again here, with all their cases.
    includes: (file) => isTest(file) && (isSlow(file) || folderOf(file) === "proof"),
    // Some job is usually idle, waiting for a watcher or the registry.
    extraJobs: 1,
  },
  browser: { includes: (file) => file.endsWith(".browser.mjs") },
};

const [name, ...flags] = process.argv.slice(2);
const { includes, env, extraJobs = 0 } = suites[name];
const files = fs
  .readdirSync(path.join(checkout, "test"), { recursive: true })
  .filter(includes)
  .sort()
  .map((file) => path.join("test", file));

const { status } = spawnSync(
  process.execPath,
  [
    "node_modules/mocha/bin/mocha.js",
    ...files,
    "--parallel",
    // Mocha's default leaves one core unused.
    `--jobs=${availableParallelism() + extraJobs}`,
    "--fail-zero",
    ...flags,
  ],
  { cwd: checkout, env: { ...env, ...process.env }, stdio: "inherit" },
);
process.exitCode = status ?? 1;
