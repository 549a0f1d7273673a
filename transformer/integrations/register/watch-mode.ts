// `node --watch` follows the files that a process loads. Wiring also depends on files that are never
// loaded, such as those with only types, and the tsconfig. Node has no public way to add a file, so
// this sends the message that its own loader sends.
import { BroadcastChannel, isMainThread, receiveMessageOnPort } from "node:worker_threads";
import { questions } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { isInstalled } from "../shared/file-kinds.js";
import type { FileWiring } from "../shared/file-wiring.js";
import type { Workspace } from "../shared/workspace.js";

const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

/** Only the main thread can reach the watcher. Node's hooks thread and workers report through this. */
const channelName = "quillon:watch";

export class WatchReporter {
  /** For each project whose tsconfig is reported, whether its inputs are too. */
  private readonly reported = new Map<Project | undefined, boolean>();
  private channel?: BroadcastChannel;

  constructor(private readonly workspace: Workspace) {}

  report(wiring: FileWiring): void {
    if (!isWatched) return;
    const project = wiring.source?.project;
    const needsInputs =
      wiring.dependsOnOtherFiles || this.workspace.isolationEdits(wiring).length > 0;
    const hasInputs = this.reported.get(project);
    if (hasInputs === true || hasInputs === needsInputs) return;
    this.reported.set(project, needsInputs);
    const { files, folders } = this.workspace.watched(needsInputs ? [wiring] : []);
    const paths = [...files, ...folders].map(questions.realPath);
    this.send(paths.filter((name) => !isInstalled(name)));
  }

  private send(paths: readonly string[]): void {
    if (isMainThread) return sendToWatcher(paths);
    this.channel ??= new BroadcastChannel(channelName).unref();
    this.channel.postMessage(paths);
  }
}

export function forwardWatchReports(): void {
  if (!isWatched || !isMainThread) return;
  const channel = new BroadcastChannel(channelName).unref();
  channel.onmessage = (event) => sendToWatcher((event as { data: string[] }).data);
  // A short script, or one with a wiring error, can end before the event is delivered.
  process.on("exit", () => {
    const takeWaiting = receiveMessageOnPort as (from: object) => { message: string[] } | undefined;
    for (let next = takeWaiting(channel); next; next = takeWaiting(channel)) {
      sendToWatcher(next.message);
    }
  });
}

function sendToWatcher(paths: readonly string[]): void {
  if (process.connected) process.send?.({ "watch:require": paths });
}
