// The environment of the processes that tests start.
import path from "node:path";
import { installRootOf } from "./installs.mjs";

const packageManagers = /^(npm|npx|pnpm|yarn|corepack)\b/;

export function environmentFor(cwd, command, args) {
  const env = { ...process.env, NO_COLOR: "1" };

  // ts-patch's cache is not safe for two processes at once, so each of Mocha's workers has its own.
  const root = installRootOf(cwd);
  if (root) {
    const worker = process.env.MOCHA_WORKER_ID ?? 0;
    env.TSP_CACHE_DIR = path.join(root, "node_modules/.cache", `ts-patch-${worker}`);
  }

  // Reading extra certificates doubles the time that Node takes to start, and only package
  // managers go online.
  const isPackageManager = args.some((arg) => packageManagers.test(path.basename(arg)));
  if (command === process.execPath && !isPackageManager) {
    delete env.NODE_EXTRA_CA_CERTS;
  }
  return env;
}
