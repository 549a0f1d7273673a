import fs from "node:fs";
import path from "node:path";

/** The name ends in no source's extension, so no compiler or bundler picks the file up. */
const temporaryName = /^\.quillon-(\d+)\.tmp$/;

/** Whenever the process is killed, the file is whole: old or new. It keeps its mode, and a link stays a link. */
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
    if (stats) fs.chmodSync(temporary, stats.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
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
