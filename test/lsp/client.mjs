// An editor's side of the protocol, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

/** A real `quillon lsp` for the workspace in `dir`. File names are relative to `dir`. */
export class Client {
  /** What the server has logged or shown. */
  messages = [];
  #events = new EventEmitter();
  #published = new Map();
  #open = new Map();

  /** `main` is the file of the `quillon` command. `settings` go into the `initialize` request. */
  static async start(main, dir, settings = {}) {
    const client = new Client(main, dir);
    const { capabilities } = await client.request("initialize", {
      processId: process.pid,
      rootUri: client.uri("."),
      capabilities: {},
      ...settings,
    });
    client.capabilities = capabilities;
    await client.notify("initialized", {});
    return client;
  }

  constructor(main, dir) {
    this.dir = dir;
    // VS Code passes these flags.
    this.process = spawn(
      process.execPath,
      [main, "lsp", "--stdio", `--clientProcessId=${process.pid}`],
      {
        cwd: dir,
        stdio: ["pipe", "pipe", "inherit"],
      },
    );
    this.exited = once(this.process, "exit").then(([code]) => code);
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.#published.set(params.uri, params);
      this.#events.emit("published");
    });
    this.connection.onNotification("window/logMessage", ({ message }) => {
      this.messages.push(message);
    });
    this.connection.listen();
  }

  uri = (name) => pathToFileURL(path.join(this.dir, name)).href;
  nameOf = (uri) => path.relative(this.dir, fileURLToPath(uri)).replaceAll("\\", "/");
  request = (method, ...params) =>
    this.#unlessExited(this.connection.sendRequest(method, ...params));
  notify = (method, ...params) => this.connection.sendNotification(method, ...params);

  /** The open text, or else the saved one. */
  text(name) {
    return this.#open.get(name)?.text ?? fs.readFileSync(path.join(this.dir, name), "utf8");
  }

  /** Opens a file or replaces its text, without saving it, and waits for the diagnostics. */
  async show(name, text = this.text(name)) {
    const version = (this.#open.get(name)?.version ?? 0) + 1;
    const uri = this.uri(name);
    this.#open.set(name, { text, version });
    if (version === 1) {
      const textDocument = { uri, version, text, languageId: "typescript" };
      await this.notify("textDocument/didOpen", { textDocument });
    } else {
      const contentChanges = [{ text }];
      await this.notify("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges,
      });
    }
    await this.until(() => this.#published.get(uri)?.version === version);
  }

  async save(name) {
    fs.writeFileSync(path.join(this.dir, name), this.text(name));
    await this.notify("textDocument/didSave", { textDocument: { uri: this.uri(name) } });
  }

  async close(name) {
    this.#open.delete(name);
    await this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Waits until `isReady` holds, and then for the other files' diagnostics of that round. */
  async until(isReady) {
    while (!isReady()) await this.#unlessExited(once(this.#events, "published"));
    await this.request("workspace/executeCommand", { command: "nothing" });
  }

  /** Every diagnostic that an editor would now show, each with its `file`. */
  diagnostics() {
    return [...this.#published.values()].flatMap(({ uri, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, file: this.nameOf(uri) })),
    );
  }

  /** The same in short: `src/car.ts missing-binding`. */
  summary() {
    return this.diagnostics()
      .map(({ file, code }) => `${file} ${code}`)
      .sort();
  }

  /** Asks with the cursor at the `|` of `marked`, which is a piece of the file's text. */
  ask(feature, name, marked) {
    const start = this.text(name).indexOf(marked.replace("|", ""));
    if (start < 0) throw new Error(`${name} does not hold ${marked}`);
    return this.request(`textDocument/${feature}`, {
      textDocument: { uri: this.uri(name) },
      position: this.#document(name).positionAt(start + marked.indexOf("|")),
      context: { includeDeclaration: true },
    });
  }

  /** A location as its file and the text that it covers: `src/car.ts engine`. */
  describe = ({ uri, range }) =>
    `${this.nameOf(uri)} ${this.#document(this.nameOf(uri)).getText(range)}`;

  fixesOf({ file, ...diagnostic }) {
    return this.request("textDocument/codeAction", {
      textDocument: { uri: this.uri(file) },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
  }

  /** Applies a workspace edit, and leaves its files open and unsaved. */
  async apply({ changes, documentChanges }) {
    const byUri =
      documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]) ??
      Object.entries(changes);
    for (const [uri, edits] of byUri) {
      const name = this.nameOf(uri);
      await this.show(name, TextDocument.applyEdits(this.#document(name), edits));
    }
  }

  /** Returns the exit code. */
  async stop() {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      await this.request("shutdown");
      await this.notify("exit");
    }
    const code = await this.exited;
    this.connection.dispose();
    return code;
  }

  #document(name) {
    return TextDocument.create(this.uri(name), "typescript", 0, this.text(name));
  }

  #unlessExited(promise) {
    const failed = this.exited.then((code) => {
      throw new Error(`quillon lsp has exited with ${code}`);
    });
    return Promise.race([promise, failed]);
  }
}
