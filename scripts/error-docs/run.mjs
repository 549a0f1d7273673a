// Runs an example with the real tools, in a project of its own that links to this checkout.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { checkout, node, tsconfig, write } from "../../test/support/consumer.mjs";
import { registry } from "./examples.mjs";

const scripts = {
  quillon: ["node_modules/quillon/dist/transformer/cli/main.js"],
  tsc: ["node_modules/typescript/bin/tsc"],
  node: [],
};
const base = tsconfig(
  {
    types: [],
    lib: ["es2022", "esnext.disposable", "dom"],
    rootDir: "${configDir}/src",
    outDir: "${configDir}/out",
  },
  { include: ["${configDir}/src"] },
);

export function commandsOf({ name, commands }, version) {
  return (
    commands?.[version] ??
    (registry[name].category === "advice" ? "quillon check" : "quillon build")
  );
}

/** `version` is "faulty" or "fixed". Gives the last exit code, and all that was printed. */
export async function runExample(example, version) {
  const dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-error-"));
  try {
    const files = Object.fromEntries(
      example.files.map((block) => [block.file, `${block[version]}\n`]),
    );
    write(dir, {
      "package.json": {},
      "tsconfig.base.json": base,
      "tsconfig.json": { extends: "./tsconfig.base.json" },
      ...files,
    });
    const compiler = path.join(
      checkout,
      "node_modules",
      example.commands?.flag === "classic" ? "typescript" : "typescript-7",
    );
    fs.mkdirSync(path.join(dir, "node_modules"), { recursive: true });
    for (const [name, target] of Object.entries({ quillon: checkout, typescript: compiler }))
      fs.symlinkSync(target, path.join(dir, "node_modules", name), "junction");
    const result = { code: 0, output: "" };
    for (const [tool, ...args] of commandsOf(example, version)
      .split("\n")
      .map((line) => line.split(" "))) {
      const { code, output } = await node(dir, [...scripts[tool], ...args]);
      Object.assign(result, { code, output: result.output + output });
    }
    return result;
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

/** Quillon's messages, without the stack trace or summary that a tool puts around them. */
export function messagesIn(output) {
  const messages = output.match(/^.*quillon\([a-z-]+\): [^]*?^ +Fix: .*/gm) ?? [];
  // Node prints an error that has no stack in brackets.
  return messages.map((message) => message.replace(/^\[([^]*)\]$/, "$1")).join("\n");
}
