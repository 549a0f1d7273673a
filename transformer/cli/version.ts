import fs from "node:fs";
import path from "node:path";

export function quillonVersion(): string {
  return JSON.parse(fs.readFileSync(path.join(__dirname, "../../../package.json"), "utf8")).version;
}
