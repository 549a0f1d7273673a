import fs from "node:fs";
import path from "node:path";
import { marked } from "marked";
import { checkout } from "../support/consumer.mjs";

const inFolder = (folder) =>
  fs.readdirSync(path.join(checkout, folder)).map((name) => `${folder}/${name}`);

export const manual = inFolder("docs").filter((file) => file.endsWith(".md"));

export const pages = [
  "README.md",
  ...manual,
  ...inFolder("examples").map((folder) => `${folder}/README.md`),
].filter((page) => fs.existsSync(path.join(checkout, page)));

/** A page's Markdown tokens of the given types, at any depth, in order. */
export function tokens(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(fs.readFileSync(path.join(checkout, page), "utf8")), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}
