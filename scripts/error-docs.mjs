// Writes docs/errors.md from the registry, with the message that each example really gives.
import fs from "node:fs";
import { readExamples } from "./error-docs/examples.mjs";
import { pageFile, renderPage } from "./error-docs/page.mjs";
import { runExample } from "./error-docs/run.mjs";

const examples = readExamples();
const outputs = new Map();
for (const [name, example] of examples)
  if (example.files.length > 0) outputs.set(name, (await runExample(example, "faulty")).output);
fs.writeFileSync(pageFile, renderPage(examples, outputs));
