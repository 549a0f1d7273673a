// Keeps an editor that runs both `quillon lsp` and the tsserver plugin from showing each error twice.
//
// A server names the projects that it checks in a file of the user's temporary folder. The plugin is
// silent about those for as long as that server runs, provided that one editor started them both.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { questions } from "../../project/disk.js";
import { readText } from "../../project/text-file.js";

interface ClaimRecord {
  /** The editor's process, if it gave its ID. */
  readonly editorId?: number;
  /** Real paths. */
  readonly configFiles: readonly string[];
}

/** Each file in it is named by the ID of its server's process. */
function claimsFolder(): string {
  return path.join(os.tmpdir(), `quillon-lsp-${process.getuid?.() ?? "user"}`);
}

/** The server's side. */
export class Claim {
  private readonly file = path.join(claimsFolder(), String(process.pid));

  constructor(private readonly editorId: number | undefined) {
    process.once("exit", () => this.release());
    // A server that was killed leaves its file behind.
    for (const name of claimNames()) {
      if (!isRunning(Number(name))) remove(path.join(claimsFolder(), name));
    }
  }

  hold(configFiles: readonly string[]): void {
    const record: ClaimRecord = { editorId: this.editorId, configFiles };
    const text = JSON.stringify(record);
    if (readText(this.file) === text) return;
    try {
      fs.mkdirSync(claimsFolder(), { recursive: true, mode: 0o700 });
      if (!isOwnFolder()) return;
      fs.writeFileSync(`${this.file}.new`, text);
      fs.renameSync(`${this.file}.new`, this.file);
    } catch {
      // Then an error is shown twice, which is no reason to stop.
    }
  }

  release(): void {
    remove(this.file);
  }
}

/** The plugin's side: whether a server in this editor reports the project's errors. */
export function isClaimed(configFile: string): boolean {
  return claimNames().some((name) => {
    const record = readRecord(path.join(claimsFolder(), name));
    return (
      record?.configFiles.includes(questions.realPath(configFile)) === true &&
      isRunning(Number(name)) &&
      (record.editorId === undefined || wasStartedBy(record.editorId))
    );
  });
}

function claimNames(): string[] {
  const names = isOwnFolder() ? questions.entries(claimsFolder()).split("/") : [];
  return names.filter((name) => /^\d+$/.test(name));
}

/** The temporary folder can be shared, and another user could have made ours first. */
function isOwnFolder(): boolean {
  try {
    const stats = fs.lstatSync(claimsFolder());
    return stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
  } catch {
    return false;
  }
}

function readRecord(file: string): ClaimRecord | undefined {
  try {
    const record = JSON.parse(fs.readFileSync(file, "utf8")) as ClaimRecord;
    return Array.isArray(record.configFiles) ? record : undefined;
  } catch {
    return undefined;
  }
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It was never written, or another server has removed it.
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch {
    return false;
  }
}

let ancestors: readonly number[] | undefined;

/** VS Code starts tsserver itself. Other editors start it through a language server, and perhaps a shell. */
function wasStartedBy(editorId: number): boolean {
  if (editorId === process.ppid) return true;
  // Windows has no quick way to ask, so there any editor counts.
  if (process.platform === "win32") return true;
  if (!ancestors) {
    const found: number[] = [];
    for (let id = process.ppid; id > 0 && !found.includes(id); id = parentOf(id)) found.push(id);
    ancestors = found;
  }
  return ancestors.includes(editorId);
}

/** Zero if it is not known. */
function parentOf(processId: number): number {
  try {
    if (process.platform === "linux") {
      const status = fs.readFileSync(`/proc/${processId}/status`, "utf8");
      return Number(/^PPid:\s*(\d+)/m.exec(status)?.[1] ?? 0);
    }
    const args = ["-o", "ppid=", "-p", String(processId)];
    return Number(execFileSync("ps", args, { encoding: "utf8" }));
  } catch {
    return 0;
  }
}
