// Reads examples.md, which describes its own format.
import fs from "node:fs";
import { createRequire } from "node:module";

const load = createRequire(import.meta.url);
export const { registry } = load("../../dist/transformer/diagnostics/registry.js");
const apiNames = [
  ...Object.keys(load("../../dist/cjs/index.js")),
  ...["DependsOn", "Lazy", "Named", "Provider"].map((name) => `type ${name}`),
].sort();

/** By the name of the error. */
export function readExamples() {
  const sections = fs
    .readFileSync(new URL("examples.md", import.meta.url), "utf8")
    .split(/^## /m)
    .slice(1);
  return new Map(
    sections.map((section) => {
      const [, name, words] = /^(.*)\n([^]*?)(?:^```|$(?![^]))/m.exec(section);
      const blocks = [...section.matchAll(/^```diff ?(\S*) ?(\S*)\n([^]*?)\n```$/gm)].map(
        ([, file, flag, diff]) => readBlock(file || "src/app.ts", flag, diff.split("\n")),
      );
      return [
        name,
        {
          name,
          words: words.trim(),
          files: blocks.filter(({ file }) => file !== "commands"),
          commands: blocks.find(({ file }) => file === "commands"),
        },
      ];
    }),
  );
}

function readBlock(file, flag, lines) {
  const without = (sign) => {
    const text = lines
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join("\n");
    const used = file.endsWith(".ts")
      ? apiNames.filter((name) => new RegExp(`\\b${name.replace("type ", "")}\\b`).test(text))
      : [];
    return used.length > 0
      ? `import { ${used.join(", ")} } from "quillon";\n${text.startsWith("import") ? "" : "\n"}${text}`
      : text;
  };
  return { file, flag, lines, faulty: without("+"), fixed: without("-") };
}
