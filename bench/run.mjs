// The benchmarks: `npm run bench -- --help`. docs/performance.md gives the method.
import { parseArgs } from "node:util";
import { buildRows, measureBuilds } from "./sections/build.mjs";
import { editorRows, measureEditor } from "./sections/editor.mjs";
import { generateRows, measureGenerate } from "./sections/generate.mjs";
import { measureRuntime, runtimeRows } from "./sections/runtime.mjs";
import { measureServer, serverRows } from "./sections/server.mjs";
import { measureSizes, sizeRows } from "./sections/size.mjs";
import { measureWatch, watchRows } from "./sections/watch.mjs";
import { report } from "./support/report.mjs";
import { prepare, removeScratch, scratch } from "./support/workspace.mjs";

const sections = [
  { name: "runtime", rows: runtimeRows, measure: measureRuntime },
  { name: "server", rows: serverRows, measure: measureServer },
  { name: "size", rows: sizeRows, measure: measureSizes },
  { name: "build", rows: buildRows, measure: measureBuilds },
  { name: "watch", rows: watchRows, measure: measureWatch },
  { name: "generate", rows: generateRows, measure: measureGenerate },
  { name: "editor", rows: editorRows, measure: measureEditor },
];

const usage = `Usage: npm run bench -- [section or row]... [options]

${sections.map(({ name, rows }) => `  ${name.padEnd(10)}${[...new Set(rows.map(({ id }) => id))].join(" ")}`).join("\n")}

  --quick       fewer and shorter rounds
  --rounds <n>  this many rounds of each measurement
  --no-peers    leave out the other containers
  --markdown    print the tables as Markdown
  --keep        keep the generated projects in bench/.scratch, and print the build commands
  --cpu         time builds by processor time, which a busy machine disturbs less`;

function readArguments() {
  const flag = { type: "boolean" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: flag,
      markdown: flag,
      keep: flag,
      cpu: flag,
      help: flag,
      "no-peers": flag,
      rounds: { type: "string" },
    },
  });
  const known = sections.flatMap(({ name, rows }) => [name, ...rows.map(({ id }) => id)]);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no section or row "${unknown}".`);
  if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds))
    throw new Error("--rounds takes a positive whole number.");
  return {
    ...values,
    wants: (...names) =>
      positionals.length === 0 || names.some((name) => positionals.includes(name)),
    rounds: (full, quick) => Number(values.rounds ?? (values.quick ? quick : full)),
  };
}

let options;
try {
  options = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}

if (options.help) console.log(usage);
else {
  const printer = report(options);
  prepare();
  printer.machine();
  for (const { name, rows, measure } of sections) {
    const chosen = rows.filter(({ id }) => options.wants(name, id));
    if (chosen.length > 0) for (const table of await measure(chosen, options)) printer.table(table);
  }
  printer.summary();
  if (options.keep) console.error(`The projects are in ${scratch}`);
  else removeScratch();
}
