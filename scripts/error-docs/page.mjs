import { registry } from "./examples.mjs";
import { commandsOf, messagesIn } from "./run.mjs";

export const pageFile = new URL("../../docs/errors.md", import.meta.url);

const introduction = `<!-- Written by \`npm run docs:errors\`. Edit the registry or scripts/error-docs/examples.md, not this page. -->

# Errors and advice

A message says what is wrong, how an entry point leads there, and what to do. An error fails the build. Advice never does: \`quillon check\` and the editor show it, and \`"advice": { "unused-binding": false }\` in the [plugin entry](cli.md#options-of-the-entry) turns one kind off.

Where a fix is mechanical, the [editor](editor.md) offers it as a quick fix, and \`quillon check --format json\` gives it as \`fixEdits\`. The [glossary](glossary.md) explains the words that messages use.`;

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;

/** `outputs` has what each example's faulty version printed. */
export function renderPage(examples, outputs) {
  const entries = Object.entries(registry);
  const table = (category, heading) =>
    [
      `| ${heading} | Code | Meaning |`,
      "|---|---|---|",
      ...entries
        .filter(([, entry]) => entry.category === category)
        .map(([name, { code, summary }]) => `| [\`${name}\`](#${name}) | TS${code} | ${summary} |`),
    ].join("\n");
  const sections = entries.flatMap(([name, { summary }]) => {
    const example = examples.get(name);
    if (!example) throw new Error(`scripts/error-docs/examples.md has no section for ${name}.`);
    return [
      `## \`${name}\``,
      `${summary} ${example.words}`,
      ...(example.files.length > 0 ? renderExample(example, outputs.get(name)) : []),
    ];
  });
  return `${[introduction, table("error", "Error"), table("advice", "Advice"), ...sections].join("\n\n")}\n`;
}

function renderExample(example, output) {
  const shown = example.files.filter(({ flag }) => flag !== "hidden");
  const needsNames = shown.some(({ file }) => file !== "src/app.ts");
  const listings = shown.flatMap(({ file, faulty }) => [
    ...(needsNames ? [`\`${file}\`:`] : []),
    fence({ ts: "ts", json: "json", cjs: "js" }[file.split(".").at(-1)], faulty),
  ]);
  const session = [
    ...commandsOf(example, "faulty")
      .split("\n")
      .map((command) => `$ ${command}`),
    messagesIn(output),
  ].join("\n");
  const changes = [...shown, example.commands ?? { lines: [] }].flatMap(({ lines }) =>
    withContext(lines),
  );
  return [...listings, fence("text", session), "Fix:", fence("diff", changes.join("\n"))];
}

/** The changed lines, and the line after an addition that replaces nothing, which shows where it goes. */
function withContext(lines) {
  const isChange = (index) => /^[+-]/.test(lines[index] ?? "");
  return lines.filter(
    (line, index) =>
      isChange(index) || (line && lines[index - 1]?.startsWith("+") && !isChange(index - 2)),
  );
}
