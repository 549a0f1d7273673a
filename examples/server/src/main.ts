import { App } from "./app.js";

// Disposal runs from the bottom up: the server finishes its requests, then the app closes the database.
await using app = await App.create({ port: Number(process.env.PORT ?? 3000), dataDir: process.env.DATA_DIR });
await using server = app.server();

const stopped = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
await server.listen();
await stopped;
