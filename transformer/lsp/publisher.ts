import type { Connection } from "vscode-languageserver";
import { type Watched, watch } from "../integrations/build/watch.js";
import { Claim } from "../integrations/editor/claims.js";
import { diagnosticsByUri } from "./diagnostics.js";
import { type Documents, Texts } from "./documents.js";
import type { OpenProjects } from "./open-projects.js";
import type { ServedProject } from "./served-project.js";

/** Long enough to take the edits of one keystroke, or of a rename in several files, as one. */
const settleMs = 20;

/** Checks the projects after each change, and sends the editor the diagnostics that differ. */
export class Publisher {
  private timer?: NodeJS.Timeout;
  /** What has to be looked at before the next answer. */
  private due: "nothing" | "buffers" | "disk" = "nothing";
  /** By URI, what the editor was last sent. */
  private sent = new Map<string, string>();
  private claim?: Claim;
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly projects: OpenProjects,
  ) {}

  /** Starts to follow the disk, since editors do not all report changes of files. */
  start(editorId: number | undefined): void {
    this.claim = new Claim(editorId);
    let watchedCount = 0;
    const watched: Watched = {
      directories: () => this.projects.directories(),
      refresh: () => {
        if (this.isStopped) return false;
        const hasChanged = this.guard(() => this.projects.refresh());
        // The watcher takes up new folders only after a change.
        const before = watchedCount;
        watchedCount = this.projects.directories().size;
        return hasChanged !== false || watchedCount !== before;
      },
    };
    watch(watched, () => this.guard(() => this.publish()));
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.claim?.release();
    this.projects.close();
  }

  schedule(changed: "buffers" | "disk"): void {
    if (this.isStopped) return;
    if (this.due !== "disk") this.due = changed;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.guard(() => this.publish()), settleMs);
  }

  /** An editor may drop a file's diagnostics when it reloads the file, so they are sent again. */
  resend(uri: string): void {
    if (this.sent.has(uri)) this.sent.set(uri, "");
  }

  /** The projects, with every change so far. */
  current(): readonly ServedProject[] {
    const { due, projects } = this;
    this.due = "nothing";
    if (due === "disk") projects.refresh();
    if (due === "buffers") projects.refreshBuffers();
    return projects.all();
  }

  private publish(): void {
    const { documents, connection } = this;
    const found = diagnosticsByUri(this.current(), new Texts(documents));
    const working = this.projects.all().filter((project) => !project.isBroken());
    this.claim?.hold(working.map(({ configFile }) => configFile));

    const open = documents.files().map((file) => documents.get(file)!);
    const versions = new Map(open.map(({ uri, version }) => [uri, version]));
    const before = this.sent;
    this.sent = new Map();
    // A file that is no longer reported comes first, since the editor may know it under a new URI too.
    for (const uri of new Set([...before.keys(), ...found.keys(), ...versions.keys()])) {
      const diagnostics = found.get(uri)?.map(({ converted }) => converted) ?? [];
      const params = { uri, version: versions.get(uri), diagnostics };
      const text = JSON.stringify(params);
      if (found.has(uri) || versions.has(uri)) this.sent.set(uri, text);
      if (text !== before.get(uri)) void connection.sendDiagnostics(params).catch(() => {});
    }
  }

  /** Work that a timer starts would end the process if it threw. */
  private guard<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.connection.console.error(`Quillon failed: ${(error as Error)?.stack ?? error}`);
      return undefined;
    }
  }
}
