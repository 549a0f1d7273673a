// The folder in which the generated projects live, with Quillon installed as a user has it.
import { execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { checkout, write } from "../../test/support/consumer.mjs";

export const bench = path.join(checkout, "bench");
export const scratch = path.join(bench, ".scratch");

const nativeTypeScript = path.join(checkout, "node_modules/typescript-7");
export const scripts = {
  tsc: path.join(bench, "node_modules/typescript/bin/tsc"),
  tspc: path.join(bench, "node_modules/ts-patch/bin/tspc.js"),
  nativeTsc: path.join(nativeTypeScript, "bin/tsc"),
  quillon: path.join(scratch, "node_modules/quillon/dist/transformer/cli/main.js"),
};

const manifestOf = (folder) =>
  JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

/** The installed version of a dependency of bench/, if there is one. */
export function versionOf(name) {
  const folder =
    name === "typescript-7" ? nativeTypeScript : path.join(bench, "node_modules", name);
  return fs.existsSync(folder) ? manifestOf(folder).version : undefined;
}

export function prepare() {
  // Standard output is kept for the tables.
  const npm = (cwd, command) =>
    execSync(`npm ${command} --loglevel error`, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  if (!versionOf("typescript-7")) npm(checkout, "ci");
  if (
    Object.entries(manifestOf(bench).dependencies).some(
      ([name, version]) => versionOf(name) !== version,
    )
  )
    npm(bench, "ci");
  npm(checkout, "run build");
  removeScratch();
  // A copy, since a link would make the compiler treat Quillon as a part of the project.
  for (const entry of ["package.json", "dist"])
    fs.cpSync(path.join(checkout, entry), path.join(scratch, "node_modules/quillon", entry), {
      recursive: true,
    });
}

export const removeScratch = () => fs.rmSync(scratch, { recursive: true, force: true });

/** Writes a project and returns its folder. It sees TypeScript 6, or 7 if it is `native`, and the packages in `links`. */
export function createProject(name, files, { native = false, links = {} } = {}) {
  const folder = path.join(scratch, name);
  write(folder, { "package.json": { private: true }, ...files });
  const packages = native ? { ...links, typescript: nativeTypeScript } : links;
  for (const [packageName, target] of Object.entries(packages)) {
    fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
    fs.symlinkSync(target, path.join(folder, "node_modules", packageName), "junction");
  }
  return folder;
}

/** Runs a command and returns its standard output. A failure ends the benchmark, so that none is ever timed. */
export function execute(cwd, [command, ...args]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0)
    throw new Error(
      `${[command, ...args].join(" ")} failed in ${cwd}\n${error ?? ""}${stdout}${stderr}`,
    );
  return stdout;
}

export const node = (cwd, ...args) => execute(cwd, [process.execPath, ...args]);
