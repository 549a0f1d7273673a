import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

/** Writes strings and buffers as they are and anything else as JSON; `null` deletes the file. */
export function write(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) {
      fs.rmSync(file, { force: true });
    } else if (typeof content === "string" || Buffer.isBuffer(content)) {
      fs.writeFileSync(file, content);
    } else {
      fs.writeFileSync(file, JSON.stringify(content, null, 2));
    }
  }
}

/** Links packages of the checkout into `root/node_modules`. `sources` maps each name to the checkout's. */
export function linkPackages(root, sources) {
  for (const [name, source] of Object.entries(sources)) {
    const link = path.join(root, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(checkout, "node_modules", source), link, "junction");
  }
}

/** Gives `root` the built runtime and Node's typings: enough for programs built in this process. */
export function installRuntime(root) {
  for (const entry of ["package.json", "dist/cjs", "dist/esm"]) {
    const copy = path.join(root, "node_modules/quillon", entry);
    fs.cpSync(path.join(checkout, entry), copy, { recursive: true });
  }
  linkPackages(root, { "@types": "@types" });
}
