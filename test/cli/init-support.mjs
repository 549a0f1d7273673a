// Projects for `quillon init` that only declare their tools. test/frameworks runs the real ones.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { parse } from "jsonc-parser";
import { checkout, node, write } from "../support/consumer.mjs";
import { contents } from "./support.mjs";

const command = path.join(checkout, "dist/transformer/cli/main.js");

export const installed = (name, version) => ({
  [`node_modules/${name}/package.json`]: { name, version },
});

/** A package.json. Each of `packages` is a name, or a name and a range. TypeScript is 6, unless it is given or "none". */
export function manifest(packages, scripts, rest) {
  const entries = ["typescript@6.0.3", ...packages].map((one) => {
    const [name, range = "*"] = one.split(/(?<=.)@/);
    return [name, range];
  });
  const devDependencies = Object.fromEntries(entries);
  if (devDependencies.typescript === "none") delete devDependencies.typescript;
  return { "package.json": { scripts, devDependencies, ...rest } };
}

/** Calls `work` with a function that runs `init` in a new project, and one that reads all its files. */
export async function inProject(files, work) {
  const dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-init-"));
  try {
    write(dir, { "tsconfig.json": {}, ...installed("quillon", "0.1.0"), ...files });
    const env = { npm_config_user_agent: "" };
    const run = (args, folder = ".") =>
      node(path.join(dir, folder), [command, "init", ...args], { env });
    return await work(run, () => contents(dir, (file) => fs.readFileSync(file)));
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

/** Runs `init --apply` twice, since the second run must change nothing. */
export function applied(files, args = [], folder = ".") {
  return inProject(files, async (run, snapshot) => {
    const { code, output } = await run(["--apply", ...args], folder);
    expect(code, output).to.equal(0);
    const bytes = snapshot();
    const again = await run(["--apply", ...args], folder);
    expect(again.output).to.not.match(/Added|Changed|Wrote/);
    expect(snapshot()).to.deep.equal(bytes);

    const text = (name) => bytes[name]?.toString();
    const json = (name) => parse(text(name));
    const [, left = ""] = output.split("Left to do:");
    return { output, left, bytes, text, json };
  });
}
