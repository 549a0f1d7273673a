// Reads a page's heading in a real browser.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { launch, open } from "../browser/support.mjs";
import { loopback } from "./support.mjs";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function headingAt(url) {
  const browser = await launch();
  try {
    const { page, errors } = await open(browser, url);
    return await page.textContent("h1", { timeout: 120_000 }).catch((cause) => {
      throw new Error(`The page has no heading: ${errors.join("\n")}`, { cause });
    });
  } finally {
    await browser.close();
  }
}

/** Serves a built site while it reads the heading. */
export async function headingOfFolder(folder) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = path.join(folder, pathname === "/" ? "index.html" : pathname);
    if (!fs.existsSync(file)) return response.writeHead(404).end();
    const type = types[path.extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type }).end(fs.readFileSync(file));
  });
  await once(server.listen(0, loopback), "listening");
  try {
    return await headingAt(`http://${loopback}:${server.address().port}/`);
  } finally {
    server.close();
  }
}
