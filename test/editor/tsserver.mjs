import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import readline from "node:readline";
import { installed, read } from "../tsc/toolchains.mjs";

/** A real tsserver for the project in `dir`, spoken to as an editor does. File names are relative to `dir`. */
export function startServer(dir, ...flags) {
  const server = spawn(
    process.execPath,
    [installed(dir, "typescript/lib/tsserver.js"), "--disableAutomaticTypingAcquisition", ...flags],
    {
      cwd: dir,
    },
  );
  const closed = once(server, "close");
  const waiting = new Map();
  const events = new EventEmitter();
  let seq = 0;
  readline.createInterface({ input: server.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    if (message.type === "response") waiting.get(message.request_seq)?.(message);
    if (message.type === "event") events.emit(message.event);
  });

  async function request(command, args) {
    const answered = new Promise((resolve) => waiting.set(++seq, resolve));
    server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const response = await Promise.race([
      answered,
      closed.then(() => ({ message: "tsserver has stopped" })),
    ]);
    if (!response.success) throw new Error(response.message);
    return response.body;
  }

  return {
    request,
    nextEvent: (name) => once(events, name),
    /** Opens a file, with text that is not on disk if there is any. */
    show: (name, text = read(dir, name)) =>
      request("updateOpen", { openFiles: [{ file: path.join(dir, name), fileContent: text }] }),
    diagnostics: (name) => request("semanticDiagnosticsSync", { file: path.join(dir, name) }),
    async stop() {
      server.kill();
      await closed;
    },
  };
}
