import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM_PATH ?? candidates.find((file) => fs.existsSync(file));
  if (!found)
    throw new Error("These tests need Chromium. Put `chromium` on PATH, or set CHROMIUM_PATH.");
  return found;
}

export const launch = () =>
  chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });

/** Opens a page, and gathers its uncaught errors and what it logs as an error. */
export async function open(browser, url) {
  const page = await browser.newPage({ viewport: { width: 960, height: 600 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(url, { timeout: 120_000 });
  return { page, errors };
}

/** Serves a Vite project on loopback with its own Vite: what it built (`"preview"`) or its sources (`"dev"`). */
export async function serve(dir, mode) {
  const vite = await import(
    pathToFileURL(createRequire(path.join(dir, "package.json")).resolve("vite"))
  );
  // Vite sets this only if it is unset, and test files share a process. A dev server after a preview
  // would serve React's production build, which has no Fast Refresh and no Strict Mode.
  delete process.env.NODE_ENV;
  const address = { host: "127.0.0.1", port: 0 };
  const config = { root: dir, logLevel: "warn", server: address, preview: address };
  const server =
    mode === "preview"
      ? await vite.preview(config)
      : await (await vite.createServer(config)).listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
