import type { EventEmitter } from "node:events";
import { getOrAdd } from "../../model/maps.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import type { MappedCode } from "../shared/compile.js";
import { isInside, isInstalled, scriptFile } from "../shared/file-kinds.js";
import { blockingErrors, type FileWiring, fingerprint } from "../shared/file-wiring.js";
import { fileOfId } from "./module-ids.js";
import { rewrite } from "./rewrite.js";
import { type Context, fail, RollupStyleBuild } from "./rollup-style.js";

/** A place where modules run: the browser, the server, or one that a framework adds. */
interface Environment {
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly hot: { send(payload: { type: "full-reload" }): void };
}

export interface DevServer {
  readonly config: { readonly root: string };
  readonly watcher: EventEmitter & {
    readonly closed?: boolean;
    add(paths: readonly string[]): unknown;
  };
  /** Absent before Vite 6, where the server itself is the one environment. */
  readonly environments?: Readonly<Record<string, Environment>>;
  readonly moduleGraph: Environment["moduleGraph"];
  readonly ws: Environment["hot"];
}

/** Vite's watcher drops a change that comes within 50 ms of another to the same file. */
const afterDroppedChangesMs = 100;

/**
 * Vite's dev server, and so Vitest, has no builds. It keeps each module until that module's own file
 * changes. So after every change this compares the wiring of each file that it has served, and
 * announces those that differ as changed too.
 */
export class ViteServing extends RollupStyleBuild {
  private readonly servers: DevServer[] = [];
  /**
   * The wirings with which each file may be cached. There can be several, when one environment asks
   * for a file between a save and the watcher's event.
   */
  private readonly served = new Map<string, Set<FileWiring>>();
  private readonly followedProjects = new Set<Project | undefined>();
  private readonly followedPaths = new Set<string>();
  private readonly secondLooks = new Map<string, NodeJS.Timeout>();
  /** True while the watcher's events are Quillon's own. */
  private isAnnouncing = false;

  attach(server: DevServer): void {
    this.servers.push(server);
    this.followedProjects.clear();
    this.followedPaths.clear();
    // Ahead of Vite's and Vitest's listeners, so that what they reload is already fresh.
    for (const event of ["change", "add", "unlink"]) {
      server.watcher.prependListener(event, (file: string) => this.onFileEvent(file));
    }
  }

  override transform(context: Context, code: string, id: string): MappedCode | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const wiring = this.workspace.wiringOfLoaded(file, code);
    if (wiring.source || wiring.dependsOnOtherFiles) {
      getOrAdd(this.served, file, () => new Set()).add(wiring);
    }
    const isFollowed = this.followedProjects.has(wiring.source?.project);
    if (wiring.errors.length > 0 || !isFollowed) this.follow([wiring]);
    fail(context, blockingErrors(wiring));
    return rewrite(wiring, code, id);
  }

  override end(): void {
    this.close();
  }

  private onFileEvent(changed: string): void {
    const canAlterWiring = scriptFile.test(changed) || changed.endsWith(".json");
    if (this.isAnnouncing || !canAlterWiring) return;
    this.lookAgainAt(changed);
    this.workspace.refresh();
    const staleFiles: string[] = [];
    let isRepaired = false;
    for (const [file, wirings] of this.served) {
      const now = this.workspace.wiringOf(file);
      this.served.set(file, new Set([now]));
      const stale = [...wirings].filter((before) => fingerprint(before) !== fingerprint(now));
      if (stale.length > 0) staleFiles.push(file);
      isRepaired ||= stale.some(failsToLoad) && !failsToLoad(now);
    }
    this.follow([...this.served.keys()].map((file) => this.workspace.wiringOf(file)));
    this.announce(staleFiles, forwardSlashes(changed));
    if (!isRepaired) return;
    // A page whose modules failed to load has nothing that could accept an update.
    for (const { hot } of this.servers.flatMap(environmentsOf)) hot.send({ type: "full-reload" });
  }

  private announce(staleFiles: readonly string[], alreadyAnnounced: string): void {
    this.isAnnouncing = true;
    try {
      for (const server of this.servers) {
        for (const file of staleFiles) {
          // Vite handles an event only after its plugins' hooks, and a request could come first.
          for (const { moduleGraph } of environmentsOf(server)) moduleGraph.onFileChange(file);
          // Hot updates and Vitest's reruns then follow as they do for a saved file.
          if (file !== alreadyAnnounced) server.watcher.emit("change", file);
        }
      }
    } finally {
      this.isAnnouncing = false;
    }
  }

  /** A formatter may save a file again at once, which would leave the wiring as the first save had it. */
  private lookAgainAt(file: string): void {
    const text = readText(file);
    const look = (): void => {
      this.secondLooks.delete(file);
      const now = readText(file);
      if (now === text || now === undefined) return;
      for (const watcher of this.openWatchers()) watcher.emit("change", file);
    };
    clearTimeout(this.secondLooks.get(file));
    this.secondLooks.set(file, setTimeout(look, afterDroppedChangesMs).unref());
  }

  /** Vite watches its root, and beyond it only what is imported at run time. */
  private follow(wirings: readonly FileWiring[]): void {
    for (const { source } of wirings) this.followedProjects.add(source?.project);
    const root = this.servers[0]?.config.root ?? "";
    const { files, folders } = this.workspace.watched(wirings);
    const unwatched = [...files, ...folders].filter(
      (name) => !this.followedPaths.has(name) && !isInstalled(name) && !isInside(root, name),
    );
    if (unwatched.length === 0) return;
    for (const name of unwatched) this.followedPaths.add(name);
    for (const watcher of this.openWatchers()) watcher.add(unwatched);
  }

  /** Adding to a closed watcher would open it again. */
  private openWatchers(): DevServer["watcher"][] {
    return this.servers.map(({ watcher }) => watcher).filter((watcher) => !watcher.closed);
  }
}

function failsToLoad(wiring: FileWiring): boolean {
  return blockingErrors(wiring).length > 0;
}

function environmentsOf(server: DevServer): Environment[] {
  if (server.environments) return Object.values(server.environments);
  return [{ moduleGraph: server.moduleGraph, hot: server.ws }];
}
