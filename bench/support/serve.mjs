// Runs one wiring of the example server, forked with --expose-gc: serve.mjs <file> <database|memory>
// It sends its address, and then answers each message with its heap and its count of audit lines.
import { once } from "node:events";
import { pathToFileURL } from "node:url";

const [file, store] = process.argv.slice(2);
const parentIsDone = once(process, "disconnect");

// A request's audit trail logs one line when its scope is disposed.
let audited = 0;
console.info = (line) => {
  if (line.includes("read note")) audited++;
};

const { create } = await import(pathToFileURL(file).href);
const app = await create({ port: 0 }, store === "memory");
const server = app.server();
process.on("message", () => {
  globalThis.gc();
  process.send({ audited, heapBytes: process.memoryUsage().heapUsed });
});
process.send({ address: await server.listen() });

await parentIsDone;
await server[Symbol.asyncDispose]();
await app[Symbol.asyncDispose]();
