import fs from "node:fs";

export interface Watched {
  directories(): ReadonlySet<string>;
  /** Returns whether anything changed. */
  refresh(): boolean;
  /** Catches up with these files alone, which is faster. Returns whether any of them changed. */
  refreshFiles?(names: readonly string[]): boolean;
}

/** Long enough for an editor to finish a save, also one that moves files about. */
const settleMs = 20;
/** Enough for one file that is written in place, once it has text again. */
const quietMs = 10;
const shortestPollMs = 1000;
/** Polling takes no more than one part in this many of the time. */
const pollRatio = 50;

/**
 * Calls `rebuild` after every change, until the process ends. File events only say when to look: they get lost on mounted
 * volumes and when the system runs out of watchers, so the disk is also polled, slowly.
 *
 * A look at all the files of a large project takes a while. So where the events name only files that were written in
 * place, the rebuild starts from those, and the full look follows it.
 */
export function watch(watched: Watched, rebuild: () => void): void {
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  /** When the first event since the last look came. */
  let wokenAt: number | undefined;
  /** The files that were written since then. Absent if anything else happened. */
  let saved: Set<string> | undefined;

  const lookIn = (delayMs: number): void => {
    clearTimeout(timer);
    timer = setTimeout(look, delayMs);
  };
  const wake = (savedFile?: string): void => {
    if (wokenAt === undefined) {
      wokenAt = performance.now();
      saved = new Set();
    }
    if (savedFile === undefined) saved = undefined;
    else saved?.add(savedFile);
    const leftMs = wokenAt + settleMs - performance.now();
    // A save starts by emptying the file.
    const isDone = saved?.size === 1 && hasText(savedFile!);
    lookIn(Math.max(isDone ? Math.min(quietMs, leftMs) : leftMs, 0));
  };
  const look = (): void => {
    const names = saved;
    wokenAt = undefined;
    saved = undefined;
    if (names && watched.refreshFiles?.([...names])) {
      rebuild();
      follow();
      wake();
      return;
    }
    const started = performance.now();
    const changed = watched.refresh();
    const costMs = performance.now() - started;
    if (changed) {
      rebuild();
      follow();
    }
    lookIn(Math.max(shortestPollMs, costMs * pollRatio));
  };
  const listen = (directory: string): fs.FSWatcher =>
    fs
      .watch(directory, (event, name) => {
        wake(event === "change" && name ? `${directory}/${name}` : undefined);
      })
      .on("error", () => drop(directory));
  const follow = (): void => {
    const wanted = watched.directories();
    for (const directory of watchers.keys()) if (!wanted.has(directory)) drop(directory);
    for (const directory of wanted) {
      try {
        if (!watchers.has(directory)) watchers.set(directory, listen(directory));
      } catch {
        continue;
      }
    }
  };
  const drop = (directory: string): void => {
    watchers.get(directory)?.close();
    watchers.delete(directory);
  };

  follow();
  // A file may have changed during the first build.
  wake();
}

function hasText(file: string): boolean {
  try {
    return fs.statSync(file).size > 0;
  } catch {
    return false;
  }
}
