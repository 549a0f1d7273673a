import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { GraphDocument } from "./document.js";

/** One file with its script, styles and data inside. Users' names reach it only as JSON, which the script sets as text. */
export function formatHtml(document: GraphDocument): string {
  const [script, style, body] = ["main.js", "page.css", "body.html"].map((name) =>
    fs.readFileSync(path.join(__dirname, "page", name), "utf8"),
  );
  const data = JSON.stringify(document).replaceAll("<", "\\u003c");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const policy = [
    "default-src 'none'",
    "img-src data:",
    "style-src 'unsafe-inline'",
    `script-src 'sha256-${scriptHash}'`,
  ].join("; ");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Quillon graph</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${body}<script type="application/json" id="graph">${data}</script>
<script>${script}</script>
</body>
</html>`;
}
