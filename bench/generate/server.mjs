// examples/server as it is, beside the same classes and providers wired by hand.
import fs from "node:fs";
import path from "node:path";
import { checkout } from "../../test/support/consumer.mjs";

const example = path.join(checkout, "examples/server");

/** With no database behind it, a request is short enough for the wiring to show. */
const memoryStore = `
import type { Author, Note, NoteStore } from "./domain/note.js";

export class MemoryNoteStore implements NoteStore {
  private readonly notes = new Map<string, Note[]>();

  async add(author: Author, text: string, expires: Date): Promise<Note> {
    const notes = this.notes.get(author.name) ?? [];
    const note = { id: notes.length + 1, text, expires };
    this.notes.set(author.name, [...notes, note]);
    return note;
  }

  async liveAt(author: Author, time: Date): Promise<Note[]> {
    return (this.notes.get(author.name) ?? []).filter(({ expires }) => expires > time);
  }
}
`;

const byQuillon = `
import { Singleton, asyncComponent } from "quillon";
import { App } from "./app.js";
import type { Config } from "./config.js";
import { MemoryNoteStore } from "./memory-note-store.js";

const InMemory = asyncComponent<App, [config: Config]>({ basedOn: App, overrides: [Singleton.of(MemoryNoteStore)] });

export const create = (config: Config, inMemory: boolean) => (inMemory ? InMemory : App).create(config);
`;

/** It does the least that a request needs, and does not hold the open requests. */
const byHand = `
import type { FastifyRequest } from "fastify";
import type { Config } from "./config.js";
import { DatabaseModule } from "./database/database-module.js";
import { AuditTrail } from "./domain/audit-trail.js";
import type { Author, NoteStore } from "./domain/note.js";
import { Notebook } from "./domain/notebook.js";
import { HealthModule } from "./health/health-module.js";
import { HttpServer } from "./http/http-server.js";
import { RequestModule } from "./http/request-scope.js";
import { MemoryNoteStore } from "./memory-note-store.js";
import { NotesModule } from "./notes/notes-module.js";
import { SqlNoteStore } from "./notes/sql-note-store.js";
import { SystemModule } from "./system-module.js";

const clock = SystemModule.clock();

class RequestScope {
  private _author?: Author;
  private _trail?: AuditTrail;
  constructor(private store: NoteStore, private request: FastifyRequest) {}
  author() { return this._author ??= RequestModule.author(this.request); }
  trail() { return this._trail ??= new AuditTrail(this.author(), SystemModule.log()); }
  notebook() { return new Notebook(this.author(), this.store, clock, this.trail()); }
  [Symbol.dispose]() { this._trail?.[Symbol.dispose](); }
}

export async function create(config: Config, inMemory: boolean) {
  const database = await DatabaseModule.open(config);
  const store = inMemory ? new MemoryNoteStore() : new SqlNoteStore(database);
  if (store instanceof SqlNoteStore) await store.migrate();
  const routes = [HealthModule.health(database, clock), NotesModule.read(), NotesModule.write()];
  return {
    server: () => new HttpServer(routes, (request) => new RequestScope(store, request), config, SystemModule.log()),
    [Symbol.asyncDispose]: () => DatabaseModule.close(database),
  };
}
`;

/** The output has `by-quillon.js` and `by-hand.js`, which each export `create`. */
export function serverFiles() {
  const read = (name) => fs.readFileSync(path.join(example, name), "utf8");
  const sources = fs
    .readdirSync(path.join(example, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [`src/${name}`, read(`src/${name}`)]);
  return {
    "package.json": { type: "module" },
    "tsconfig.json": read("tsconfig.json"),
    ...Object.fromEntries(sources),
    "src/memory-note-store.ts": memoryStore,
    "src/by-quillon.ts": byQuillon,
    "src/by-hand.ts": byHand,
  };
}
