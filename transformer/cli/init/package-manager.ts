import fs from "node:fs";
import path from "node:path";
import { readText } from "../../project/text-file.js";
import { nearest } from "../find-config.js";

const managerByFile = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
  "deno.lock": "deno",
  "pnpm-workspace.yaml": "pnpm",
  "deno.json": "deno",
  "deno.jsonc": "deno",
};

/** The one that the package or its workspace names or has a lock file of, or else the one that started Quillon. */
export function packageManager(from: string): string {
  for (let folder = from; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const manifest = readText(path.join(folder, "package.json")) ?? "";
    const named = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)@/.exec(manifest)?.[1];
    if (named) return named;
    for (const [file, manager] of Object.entries(managerByFile)) {
      if (fs.existsSync(path.join(folder, file))) return manager;
    }
  }
  return /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? "")?.[1] ?? "npm";
}

export function usesPlugAndPlay(folder: string): boolean {
  return nearest(".pnp.cjs", folder) !== undefined;
}
