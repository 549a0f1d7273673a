import assert from "node:assert/strict";
import { after, test } from "node:test";
import { asyncComponent } from "quillon";
import { App } from "../src/app.js";
import type { Config } from "../src/config.js";
import type { Clock } from "../src/domain/clock.js";
import { call } from "./client.js";
import { FakeClock } from "./fakes.js";

// The real application, in which an input replaces the binding of Clock.
const AppWithClock = asyncComponent<App, [config: Config, clock: Clock]>({ basedOn: App });

const clock = new FakeClock();
const app = await AppWithClock.create({ port: 0 }, clock);
const server = app.server();
const address = await server.listen();
const notes = `${address}/notes`;

after(async () => {
  await server[Symbol.asyncDispose]();
  await app[Symbol.asyncDispose]();
});

test("a note can be read until it expires", async () => {
  const note = { id: 1, text: "Buy milk", expires: "2030-01-01T00:10:00.000Z" };
  assert.deepEqual(await call(notes, "ada", { text: "Buy milk", minutes: 10 }), { status: 201, body: note });
  clock.advance(9);
  assert.deepEqual((await call(notes, "ada")).body, [note]);
  clock.advance(1);
  assert.deepEqual((await call(notes, "ada")).body, []);
});

test("notes need a user and a text", async () => {
  assert.equal((await call(notes)).status, 401);
  assert.equal((await call(notes, "ada", { text: "" })).status, 400);
});

test("the health check needs no user", async () => {
  assert.deepEqual(await call(`${address}/health`), { status: 200, body: { status: "ok", time: clock.now().toISOString() } });
});
