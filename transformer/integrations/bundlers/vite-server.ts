import type { EventEmitter } from "node:events";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { fileOfId, isInside, isInstalled, scriptFile } from "../shared/file-kinds.js";
import { rewrite, type Rewritten } from "../shared/rewrite.js";
import { type Context, fail, RollupStyleBuild } from "./rollup-style.js";
import { blockingErrors, fingerprint, type Plan } from "../shared/workspace.js";

export interface DevServer {
  readonly config: { readonly root: string };
  readonly watcher: EventEmitter & {
    readonly closed?: boolean;
    add(paths: readonly string[]): unknown;
  };
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly ws: { send(payload: { type: "full-reload" }): void };
}

/** Vite's watcher drops a change that comes within 50 ms of another to the same file. */
const afterDroppedChangesMs = 100;

/** Vite's dev server, and so Vitest, has no builds: it keeps each module until that module's own file changes. */
export class ViteServing extends RollupStyleBuild {
  private readonly servers: DevServer[] = [];
  private readonly served = new Map<string, Plan>();
  private readonly followed = new Set<unknown>();
  private readonly secondLooks = new Map<string, NodeJS.Timeout>();
  private announcing = false;

  attach(server: DevServer): void {
    this.servers.push(server);
    this.followed.clear();
    // Ahead of Vite's and Vitest's listeners, so that what they reload is already fresh.
    for (const event of ["change", "add", "unlink"]) {
      server.watcher.prependListener(event, (file: string) => this.onFileEvent(file));
    }
  }

  override transform(context: Context, code: string, id: string): Rewritten | undefined {
    const file = fileOfId(id);
    if (!file) return undefined;
    const plan = this.workspace.planFor(file, code);
    if (plan.source || plan.volatile) this.served.set(file, plan);
    if (plan.errors.length > 0 || !this.followed.has(plan.source?.project)) this.follow([plan]);
    fail(context, blockingErrors(plan));
    return rewrite(plan, code);
  }

  override end(): void {
    this.close();
  }

  private onFileEvent(changed: string): void {
    if (this.announcing || !(scriptFile.test(changed) || changed.endsWith(".json"))) return;
    this.lookAgainAt(changed);
    this.workspace.refresh();
    const plans = [...this.served.values()].map((before) => ({
      before,
      now: this.workspace.plan(before.file),
    }));
    const stale = plans.filter(({ before, now }) => fingerprint(before) !== fingerprint(now));
    for (const { now } of plans) this.served.set(now.file, now);
    this.follow(this.served.values());

    // A page whose modules failed to load has nothing that could accept an update.
    const repaired = stale.some(
      ({ before, now }) => blockingErrors(before).length > 0 && blockingErrors(now).length === 0,
    );
    this.announcing = true;
    try {
      for (const server of this.servers) {
        for (const { now } of stale) {
          server.moduleGraph.onFileChange(now.file);
          // Hot updates and Vitest's reruns then follow as they do for a saved file.
          if (now.file !== forwardSlashes(changed)) server.watcher.emit("change", now.file);
        }
        if (repaired) server.ws.send({ type: "full-reload" });
      }
    } finally {
      this.announcing = false;
    }
  }

  /** A formatter may save a file again at once, which would leave the wiring as the first save had it. */
  private lookAgainAt(file: string): void {
    const text = readText(file);
    const look = (): void => {
      this.secondLooks.delete(file);
      const now = readText(file);
      if (now === text || now === undefined) return;
      for (const { watcher } of this.servers) if (!watcher.closed) watcher.emit("change", file);
    };
    clearTimeout(this.secondLooks.get(file));
    this.secondLooks.set(file, setTimeout(look, afterDroppedChangesMs).unref());
  }

  /** Vite watches its root, and beyond it only what is imported at run time. */
  private follow(plans: Iterable<Plan>): void {
    const { servers, followed } = this;
    const all = [...plans];
    for (const { source } of all) followed.add(source?.project);
    const { files, folders } = this.workspace.watched(all);
    const unwatched = [...files, ...folders].filter(
      (name) =>
        !followed.has(name) && !isInstalled(name) && !isInside(servers[0]?.config.root ?? "", name),
    );
    for (const name of unwatched) followed.add(name);
    // Adding to a closed watcher would open it again.
    for (const { watcher } of servers) {
      if (unwatched.length > 0 && !watcher.closed) watcher.add(unwatched);
    }
  }
}
