import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { after, test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { IntoSet, Module, Provides, asyncComponent } from "quillon";
import { App } from "../src/app.js";
import type { Config } from "../src/config.js";
import type { Log } from "../src/domain/log.js";
import type { Note } from "../src/domain/note.js";
import type { Route } from "../src/http/route.js";
import { call } from "./client.js";
import { FakeLog } from "./fakes.js";

const users = Array.from({ length: 20 }, (_, index) => `user${index}`);

/** Adds a route that pauses between a write and a read, until every user's request is open. */
@Module
export class ProbeModule {
  readonly scopes: WeakRef<object>[] = [];
  private readonly gate = new EventEmitter().setMaxListeners(users.length);

  @Provides
  @IntoSet
  probe(): Route {
    return {
      method: "POST",
      url: "/probe",
      handle: async (scope, request) => {
        this.scopes.push(new WeakRef(scope));
        await scope.notebook().write((request.body as { text: string }).text, 60);
        const opened = once(this.gate, "open");
        if (this.gate.listenerCount("open") === users.length) this.gate.emit("open");
        await opened;
        return scope.notebook().read();
      },
    };
  }
}

const ProbedApp = asyncComponent<App, [config: Config, log: Log, probe: ProbeModule]>({ basedOn: App });

const log = new FakeLog();
const probe = new ProbeModule();
const app = await ProbedApp.create({ port: 0 }, log, probe);
const server = app.server();
const address = await server.listen();
const callAsEveryUser = () => Promise.all(users.map((user) => call(`${address}/probe`, user, { text: `by ${user}` })));

after(async () => {
  await server[Symbol.asyncDispose]();
  await app[Symbol.asyncDispose]();
});

test("concurrent requests never see each other's state", async () => {
  const replies = await callAsEveryUser();
  for (const [index, user] of users.entries()) {
    const [note, ...others] = replies[index].body as Note[];
    assert.deepEqual([note.text, others], [`by ${user}`, []]);
    const trail = log.lines.filter((line) => line.startsWith(`${user} `));
    assert.deepEqual(trail, [`${user} wrote note ${note.id}, read note ${note.id}`]);
  }
});

test("disposed request scopes are collected while the app lives", async () => {
  assert.ok(globalThis.gc, "Run node with --expose-gc");
  probe.scopes.length = 0;
  await callAsEveryUser();
  // A WeakRef keeps its target until the current job ends.
  await setImmediate();
  globalThis.gc();
  assert.equal(probe.scopes.length, users.length);
  assert.equal(probe.scopes.filter((scope) => scope.deref()).length, 0);
});
