// A bounded load on examples/server, over the loopback address, beside the same server wired by hand.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { serverFiles } from "../generate/server.mjs";
import { line, sampledLine, units } from "../support/report.mjs";
import { interleave, quantile } from "../support/statistics.mjs";
import { bench, createProject, node, scripts } from "../support/workspace.mjs";

const wirings = ["by-quillon", "by-hand"];
const connections = 10;
const headers = { "x-user": "ada" };

export const serverRows = [
  {
    id: "server-database",
    work: "notes in PGlite",
    store: "database",
    amount: 3000,
    measure: speed,
  },
  { id: "server-memory", work: "notes in memory", store: "memory", amount: 20_000, measure: speed },
  { id: "server-heap", work: "notes in memory", store: "memory", amount: 100_000, measure: heap },
];

/** The server's next message. It fails if the server ends first. */
async function messageFrom({ child, ended }) {
  const failure = ended.then(([code]) => assert.fail(`The server ended with ${code}.`));
  const [message] = await Promise.race([once(child, "message"), failure]);
  return message;
}

function statusOf(server) {
  server.child.send("status");
  return messageFrom(server);
}

/** Starts a server for each wiring, with one note in its store, and stops them after `use`. */
async function withServers(folder, store, use) {
  const servers = wirings.map((name) => {
    const args = [path.join(folder, "out/src", `${name}.js`), store];
    const child = fork(path.join(bench, "support/serve.mjs"), args, { execArgv: ["--expose-gc"] });
    return { child, ended: once(child, "exit") };
  });
  try {
    await Promise.all(servers.map(addNote));
    return await use(servers);
  } finally {
    for (const { child } of servers) if (child.connected) child.disconnect();
    await Promise.all(servers.map(({ ended }) => ended));
  }
}

async function addNote(server) {
  const { address } = await messageFrom(server);
  assert.equal(new URL(address).hostname, "127.0.0.1");
  server.url = `${address}/notes`;
  const response = await fetch(server.url, {
    method: "POST",
    headers: { ...headers, "content-type": "application/json" },
    body: JSON.stringify({ text: "buy milk" }),
  });
  assert.equal(response.status, 201);
  server.expectedBody = `[${await response.text()}]`;
}

/** Reads the note `amount` times. Each reply must be right, and each request's scope disposed. */
async function load(server, amount) {
  // Imported late, since the run may have just installed it.
  const { default: autocannon } = await import("autocannon");
  const before = await statusOf(server);
  const { url, expectedBody: expectBody } = server;
  const run = autocannon({
    url,
    headers,
    connections,
    amount,
    expectBody,
    bailout: 1,
    sampleInt: 50,
  });

  // autocannon's own summary is in whole milliseconds, and a reply takes less than one.
  const latencies = [];
  const start = performance.now();
  let end;
  run.on("response", (_client, _status, _bytes, milliseconds) => {
    latencies.push(milliseconds);
    end = performance.now();
  });
  const { errors, mismatches, non2xx } = await run;
  const after = await statusOf(server);
  assert.deepEqual(
    {
      errors,
      mismatches,
      non2xx,
      replies: latencies.length,
      disposed: after.audited - before.audited,
    },
    { errors: 0, mismatches: 0, non2xx: 0, replies: amount, disposed: amount },
  );
  return {
    rate: amount / ((end - start) / 1000),
    slowest: quantile(latencies, 0.99),
    growth: after.heapBytes - before.heapBytes,
  };
}

async function speed({ id, work, amount }, servers, options) {
  for (const server of servers) await load(server, amount);
  const samples = await interleave(
    servers,
    () => options.rounds(7, 3),
    (server) => load(server, amount),
  );
  const lineFor = (what, quantity, unit) => {
    const series = servers.map((server) => samples.get(server).map((found) => found[quantity]));
    return sampledLine({ id, work: `${what}, ${work}` }, ...series, unit);
  };
  return [
    lineFor("requests a second", "rate", units.perSecond),
    lineFor("99th percentile", "slowest", units.ms),
  ];
}

/** The smallest object takes 16 bytes, so a leak of one for each request misses the target. */
async function heap({ id, work, amount }, servers) {
  const growths = [];
  for (const server of servers) {
    await load(server, amount / 5);
    growths.push((await load(server, amount)).growth);
  }
  const [measured, baseline] = growths;
  return [
    line({
      id,
      work: `growth of the heap over ${amount.toLocaleString("en-US")} requests, ${work}`,
      measured: units.bytes(measured),
      baseline: units.bytes(baseline),
      result: { value: measured },
      resultUnit: units.bytes,
      target: 5 * amount,
    }),
  ];
}

export async function measureServer(rows, options) {
  const folder = createProject("server", serverFiles(), { native: true });
  node(folder, scripts.quillon, "build");
  const lines = [];
  for (const row of rows) {
    const measure = (servers) => row.measure(row, servers, options);
    lines.push(...(await withServers(folder, row.store, measure)));
  }
  return [{ title: "examples/server under load, against hand wiring", lines }];
}
