// Packs Quillon and installs it beside real tools, in folders outside the checkout.
//
// All test processes share these folders, and later runs use them again. So Quillon is packed once
// for each build, and a toolchain is installed once for each package.json. After a new build, only
// Quillon's own files are replaced.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { checkout, linkPackages, write } from "./files.mjs";
import { withLock } from "./lock.mjs";

const manifestText = fs.readFileSync(path.join(checkout, "package.json"), "utf8");
const manifest = JSON.parse(manifestText);
const scratch = path.join(fs.realpathSync(os.tmpdir()), `quillon-test-${digest(checkout)}`);

/** Packs dist/ as it stands, and returns the tarball's path. */
export function tarball() {
  const folder = path.join(scratch, "pack");
  // Package managers cache a tarball by its path, so each build has its own.
  const packed = path.join(folder, `quillon-${buildId()}.tgz`);
  prepare(folder, "packed", buildId(), () => {
    fs.rmSync(folder, { recursive: true, force: true });
    const staged = path.join(folder, "package");
    // A copy without scripts, because `prepare` would rebuild dist/ under the running tests.
    write(staged, { "package.json": { ...manifest, scripts: {} } });
    for (const file of publishedFiles()) {
      fs.cpSync(path.join(checkout, file), path.join(staged, file));
    }
    const name = npm(staged, "pack", "--offline", "--pack-destination", folder).trim();
    fs.renameSync(path.join(folder, name), packed);
  });
  return packed;
}

/** Returns a folder whose node_modules holds Quillon and `packages`, which come from the registry. */
export function install(packages) {
  if (process.env.QUILLON_TEST_OFFLINE) {
    throw new Error(
      "`npm test` must not use the registry. Call installOffline, or name the file *.slow.test.mjs.",
    );
  }
  const root = path.join(scratch, digest(packages.toSorted().join(" ")));
  prepare(root, "installed", digest(manifestText), () => {
    write(root, { "package.json": { private: true } });
    for (const stale of ["node_modules/quillon", "node_modules/.package-lock.json"]) {
      fs.rmSync(path.join(root, stale), { recursive: true, force: true });
    }
    const flags = ["--no-audit", "--no-fund", "--no-package-lock", "--prefer-offline"];
    npm(root, "install", ...flags, tarball(), ...packages);
  });
  prepare(root, "unpacked", buildId(), () => unpack(root));
  return root;
}

/**
 * As `install`, with no registry. Quillon's declared dependencies, the typings of Node and React, and
 * TypeScript 6 or 7 are links to the checkout's.
 */
export function installOffline(major) {
  const root = path.join(scratch, `offline-${major}`);
  prepare(root, "unpacked", buildId(), () => {
    fs.rmSync(root, { recursive: true, force: true });
    write(root, { "package.json": { private: true } });
    unpack(root);
    const names = [...Object.keys(manifest.dependencies), "@types/node", "@types/react"];
    linkPackages(root, Object.fromEntries(names.map((name) => [name, name])));
    linkPackages(root, { typescript: { 6: "typescript", 7: "typescript-7" }[major] });
  });
  return root;
}

/** The result of `install` that holds `dir`, if there is one. */
export function installRootOf(dir) {
  const [name] = path.relative(scratch, dir).split(path.sep);
  return name === ".." ? undefined : path.join(scratch, name);
}

/** Puts the tarball's files into `root`, and removes the projects that earlier builds made. */
function unpack(root) {
  const home = path.join(root, "node_modules/quillon");
  const stale = [
    path.join(root, "projects"),
    ...manifest.files.map((name) => path.join(home, name)),
  ];
  for (const entry of stale) {
    fs.rmSync(entry, { recursive: true, force: true });
  }
  fs.mkdirSync(home, { recursive: true });
  execFileSync("tar", ["-xzmf", tarball(), "--strip-components=1"], { cwd: home });
}

/** Does a step in `folder`, unless some process has already finished it for this `version`. */
function prepare(folder, step, version, work) {
  const stamp = path.join(folder, `.${step}`);
  withLock(`${folder}.lock`, () => {
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === version) {
      return;
    }
    fs.rmSync(stamp, { force: true });
    work();
    fs.writeFileSync(stamp, version);
  });
}

let knownBuildId;
/** Changes whenever the tarball would. */
function buildId() {
  knownBuildId ??= digest(
    manifestText,
    ...publishedFiles().flatMap((file) => [file, fs.readFileSync(path.join(checkout, file))]),
  );
  return knownBuildId;
}

function publishedFiles() {
  const filesIn = (entry) => {
    const location = path.join(checkout, entry);
    if (!fs.statSync(location).isDirectory()) {
      return [entry];
    }
    return fs.readdirSync(location).flatMap((name) => filesIn(path.join(entry, name)));
  };
  return manifest.files.flatMap(filesIn).sort();
}

function digest(...parts) {
  const hash = createHash("sha256");
  for (const part of parts) {
    hash.update(part).update("\0");
  }
  return hash.digest("hex").slice(0, 8);
}

function npm(cwd, ...args) {
  return execFileSync("npm", args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}
