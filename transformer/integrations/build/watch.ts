import fs from "node:fs";

export interface Watched {
  directories(): ReadonlySet<string>;
  /** Returns whether anything changed. */
  refresh(): boolean;
}

/** Long enough for an editor to finish a save. */
const settleMs = 20;
const shortestPollMs = 1000;
/** Polling takes no more than one part in this many of the time. */
const pollRatio = 50;

/**
 * Calls `rebuild` after every change, until the process ends. File events only say when to look: they get lost on mounted
 * volumes and when the system runs out of watchers, so the disk is also polled, slowly.
 */
export function watch(watched: Watched, rebuild: () => void): void {
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let woken = false;

  const lookIn = (delayMs: number): void => {
    clearTimeout(timer);
    timer = setTimeout(look, delayMs);
  };
  const wake = (): void => {
    if (!woken) lookIn(settleMs);
    woken = true;
  };
  const look = (): void => {
    woken = false;
    const started = performance.now();
    const changed = watched.refresh();
    const costMs = performance.now() - started;
    if (changed) {
      rebuild();
      follow();
    }
    lookIn(Math.max(shortestPollMs, costMs * pollRatio));
  };
  const follow = (): void => {
    const wanted = watched.directories();
    for (const directory of watchers.keys()) if (!wanted.has(directory)) drop(directory);
    for (const directory of wanted) {
      try {
        if (!watchers.has(directory)) {
          watchers.set(
            directory,
            fs.watch(directory, wake).on("error", () => drop(directory)),
          );
        }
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
