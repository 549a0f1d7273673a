// The time from an unsaved edit to the language server's errors.
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "../../test/lsp/client.mjs";
import { quillonProject } from "../generate/builds.mjs";
import { quillon } from "../generate/containers/quillon.mjs";
import { singletons } from "../generate/graphs.mjs";
import { line, units } from "../support/report.mjs";
import { paired } from "../support/statistics.mjs";
import { createProject, node, scripts } from "../support/workspace.mjs";

const graph = singletons(1000);
/** A leaf, nine files away from the component. */
const edited = graph[700];
const file = `src/classes/${edited.name}.ts`;
const warmUpRounds = 2;

export const editorRows = [
  { id: "lsp", work: "TypeScript 6" },
  { id: "lsp-native", work: "TypeScript 7", native: true },
  { id: "lsp-generated", work: "TypeScript 6, generated files", generated: true },
  {
    id: "lsp-native-generated",
    work: "TypeScript 7, generated files",
    native: true,
    generated: true,
  },
];

/** Fails if the errors are not those of the new text, which would be fast. */
async function timeEdit(editor, text, expected) {
  await sleep(150);
  const start = performance.now();
  await editor.show(file, text);
  const time = performance.now() - start;
  const found = editor.diagnostics().map(({ code }) => code);
  if (found.join() !== expected) throw new Error(`Expected "${expected}", and got "${found}".`);
  return time;
}

async function measureRow({ id, work, native, generated }, rounds) {
  const folder = createProject(`editor/${id}`, quillonProject(graph), { native });
  if (generated) node(folder, scripts.quillon, "generate");
  const editor = await Client.start(scripts.quillon, folder);
  const sound = quillon.classFile(edited);
  const edits = [
    { kind: "an error appears", text: sound.replace("@Inject ", ""), expected: "missing-binding" },
    { kind: "it is fixed", text: `${sound}// Not saved.\n`, expected: "" },
  ];
  const samples = edits.map(() => []);
  try {
    await editor.show(file);
    for (let round = -warmUpRounds; round < rounds; round++) {
      for (const [index, { text, expected }] of edits.entries()) {
        const time = await timeEdit(editor, text, expected);
        if (round >= 0) samples[index].push(time);
      }
    }
  } finally {
    await editor.stop();
  }
  return edits.map(({ kind }, index) => {
    const result = paired(samples[index], [], (time) => time);
    return line({ id, work: `${work}: ${kind}`, result, resultUnit: units.ms, target: 300 });
  });
}

export async function measureEditor(rows, options) {
  const lines = [];
  for (const row of rows) lines.push(...(await measureRow(row, options.rounds(9, 3))));
  return [
    { title: "Time from an unsaved edit to the errors of quillon lsp, for 1,000 classes", lines },
  ];
}
