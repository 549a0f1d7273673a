// A user's project outside the checkout: the packed package installed beside real tools.
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

const digest = (text) => createHash("sha256").update(text).digest("hex").slice(0, 8);
const scratch = path.join(fs.realpathSync(os.tmpdir()), `quillon-test-${digest(checkout)}`);
const npm = (cwd, ...args) =>
  execFileSync("npm", args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

let packed;
/** Packs dist/ as it stands, once per process, and returns the tarball's path. */
export function tarball() {
  if (!packed) {
    const folder = path.join(scratch, "pack", String(process.pid));
    const staged = path.join(folder, "package");
    const manifest = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));
    // A copy without scripts, because `prepare` would rebuild dist/ under the running tests.
    write(staged, { "package.json": { ...manifest, scripts: {} } });
    for (const entry of manifest.files.filter((file) => fs.existsSync(path.join(checkout, file))))
      fs.cpSync(path.join(checkout, entry), path.join(staged, entry), { recursive: true });
    packed = path.join(folder, npm(staged, "pack", "--pack-destination", folder).trim());
    process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  }
  return packed;
}

const installed = new Set();
/** Returns a folder whose node_modules holds `packages`, kept between runs, and a fresh Quillon. */
export function install(packages) {
  const root = path.join(scratch, digest(packages.join(" ")));
  if (!installed.has(root)) {
    write(root, { "package.json": { private: true } });
    for (const stale of ["node_modules/quillon", "node_modules/.package-lock.json", "projects"])
      fs.rmSync(path.join(root, stale), { recursive: true, force: true });
    npm(
      root,
      "install",
      "--no-audit",
      "--no-fund",
      "--no-package-lock",
      "--prefer-offline",
      tarball(),
      ...packages,
    );
    installed.add(root);
  }
  return root;
}

/** Makes a new project that sees the packages installed in `root`. */
export function project(root, files) {
  fs.mkdirSync(path.join(root, "projects"), { recursive: true });
  const dir = fs.mkdtempSync(path.join(root, "projects", "app-"));
  write(dir, files);
  return dir;
}

/** Writes strings and buffers as they are and anything else as JSON; `null` deletes the file. */
export function write(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file, { force: true });
    else
      fs.writeFileSync(
        file,
        typeof content === "string" || Buffer.isBuffer(content)
          ? content
          : JSON.stringify(content, null, 2),
      );
  }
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
      env: { ...process.env, NO_COLOR: "1", ...env },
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
