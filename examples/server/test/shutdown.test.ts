import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

test("SIGTERM lets a request finish, then closes the server, then the database", { skip: process.platform === "win32" }, async (t) => {
  const main = fileURLToPath(new URL("../src/main.js", import.meta.url));
  const child = spawn(process.execPath, [main], { env: { PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => child.kill("SIGKILL"));
  const exited = once(child, "exit");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => (await lines.next()).value;

  assert.equal(await nextLine(), "database open");
  const address = (await nextLine()).replace("listening on ", "");

  // With "expect", the server confirms that it has the request before the body is sent.
  const headers = { "x-user": "ada", "content-type": "application/json", expect: "100-continue" };
  const request = http.request(`${address}/notes`, { method: "POST", headers });
  await once(request, "continue");
  child.kill("SIGTERM");
  assert.equal(await nextLine(), "server closing");

  const [response] = await once(request.end(JSON.stringify({ text: "Just in time" })), "response");
  assert.equal(response.resume().statusCode, 201);
  assert.equal(await nextLine(), "ada wrote note 1");
  assert.equal(await nextLine(), "server closed");
  assert.equal(await nextLine(), "database closed");
  assert.deepEqual(await exited, [0, null]);
});
