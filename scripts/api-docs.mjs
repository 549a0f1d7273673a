// Writes docs/api.md from the doc comments of the run-time entry points.
import fs from "node:fs";
import { pageFile, readEntries, renderPage } from "./api-docs/page.mjs";

fs.writeFileSync(pageFile, renderPage(readEntries()));
