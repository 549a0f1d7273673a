// Builds dist/: the runtime as CommonJS and as ES modules, and the transformer as CommonJS.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");

// The native compiler emits in a fraction of the time; `npm run typecheck` checks with TypeScript 6.
function tsc(...args) {
  const compiler = path.join(root, "node_modules/typescript-7/bin/tsc");
  const { status } = spawnSync(process.execPath, [compiler, "--noCheck", ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// npm runs `prepare` for a linked folder without installing that folder's dependencies.
if (!fs.existsSync(path.join(root, "node_modules/typescript-7"))) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_(local_|global_)?prefix$/i.test(name)));
  spawnSync("npm ci --ignore-scripts --include=dev --no-audit --no-fund", { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
}

fs.rmSync(dist, { recursive: true, force: true });
tsc("-p", "runtime");
tsc("-p", "runtime", "--module", "es2020", "--moduleResolution", "bundler", "--outDir", "dist/esm");
fs.writeFileSync(path.join(dist, "esm/package.json"), '{ "type": "module", "sideEffects": false }\n');
tsc("-p", ".");
