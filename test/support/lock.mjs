// Lets the processes of a parallel test run take turns at a folder that they share.
import fs from "node:fs";
import path from "node:path";

const pollMs = 100;

/** Calls `work` while no other process holds the lock. The lock is a file with its holder's id. */
export function withLock(file, work) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  while (!tryToLock(file)) {
    if (isAbandoned(file)) {
      fs.rmSync(file, { force: true });
    } else {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pollMs);
    }
  }
  try {
    return work();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

function tryToLock(file) {
  // Linking a finished file means that nobody sees a lock without an id.
  const claim = `${file}.${process.pid}`;
  fs.writeFileSync(claim, String(process.pid));
  try {
    fs.linkSync(claim, file);
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") {
      throw error;
    }
    return false;
  } finally {
    fs.rmSync(claim);
  }
}

/** A run that is interrupted leaves its lock behind. */
function isAbandoned(file) {
  try {
    const holder = Number(fs.readFileSync(file, "utf8"));
    // Signal 0 only asks whether the process exists.
    process.kill(holder, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}
