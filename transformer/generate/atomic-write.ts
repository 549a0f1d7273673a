import fs from "node:fs";
import path from "node:path";

/** The name ends in no source's extension, so no compiler or bundler picks the file up. */
const temporaryName = /^\.quillon-(\d+)\.tmp$/;

/** Whenever the process is killed, the file is whole: old or new. It keeps its mode and owner, and a link stays a link. */
export function writeAtomically(file: string, content: Buffer | string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const target = stats ? fs.realpathSync(file) : file;
  // A rename would replace a read-only file too.
  if (stats) fs.accessSync(target, fs.constants.W_OK);
  const folder = path.dirname(target);
  removeLeftovers(folder);

  const temporary = path.join(folder, `.quillon-${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flush: true });
    if (stats) copyPermissions(stats, temporary);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** A container often runs as root, on files that belong to the user outside it. */
function copyPermissions({ uid, gid, mode }: fs.Stats, file: string): void {
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.chmodSync(file, mode);
}

/** A run that was killed left its work undone, so the next one writes in the same folder. */
function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const writer = temporaryName.exec(name)?.[1];
    if (writer && !isRunning(Number(writer))) fs.rmSync(path.join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
