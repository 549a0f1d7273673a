// A user's project outside the checkout: the packed package installed beside real tools.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { environmentFor } from "./environment.mjs";
import { write } from "./files.mjs";

export { checkout, write } from "./files.mjs";
export { install, installOffline, tarball } from "./installs.mjs";

/** Makes a new project that sees the packages installed in `root`. */
export function project(root, files) {
  fs.mkdirSync(path.join(root, "projects"), { recursive: true });
  const dir = fs.mkdtempSync(path.join(root, "projects", "app-"));
  write(dir, files);
  return dir;
}

export function tsconfig(compilerOptions = {}, rest = {}) {
  return {
    compilerOptions: {
      target: "es2022",
      module: "node16",
      lib: ["es2022", "esnext.disposable"],
      types: ["node"],
      strict: true,
      esModuleInterop: true,
      skipLibCheck: true,
      rootDir: "src",
      outDir: "out",
      plugins: [{ transform: "quillon/transformer", transformProgram: true }],
      ...compilerOptions,
    },
    include: ["src"],
    ...rest,
  };
}

/** Runs a command to its end; `output` is standard output and standard error together. */
export function run(cwd, command, args, { env, timeout = 300_000 } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      timeout,
      env: { ...environmentFor(cwd, command, args), ...env },
    });
    const result = { stdout: "", output: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (result.stdout += text));
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (result.output += text));
    child.on("error", reject).on("close", (code) => resolve({ code, ...result }));
  });
}

export const node = (cwd, args, options) => run(cwd, process.execPath, args, options);

/** The names of the Quillon errors in a tool's output, in order. */
export const errorNames = (output) =>
  [...output.matchAll(/quillon\(([a-z-]+)\)/g)].map((match) => match[1]);
