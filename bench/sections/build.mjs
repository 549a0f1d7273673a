// Builds, each a whole process: clean ones, and ones with nothing to do.
import fs from "node:fs";
import path from "node:path";
import { plainProject, quillonProject } from "../generate/builds.mjs";
import { below, singletons } from "../generate/graphs.mjs";
import {
  linksOf,
  realProject,
  realProjectNames,
  wiredRealProject,
} from "../generate/real-projects.mjs";
import { peakMemoryOfTree, timeScript } from "../support/processes.mjs";
import { sampledLine, units } from "../support/report.mjs";
import { interleave } from "../support/statistics.mjs";
import { bench, createProject, node, scripts } from "../support/workspace.mjs";

const thousand = singletons(1000);
/** Nine classes, which with the component make ten files. */
const few = below(thousand, "Service130");

/** `probe` is a call on the component, which throws if the build did not wire it. */
const generated = (files, root) => ({
  files,
  probe: root && `create().${root.name.toLowerCase()}()`,
});
const projects = {
  plain: generated(() => plainProject(thousand)),
  thousand: generated(() => quillonProject(thousand), thousand[0]),
  sparse: generated(() => quillonProject(thousand, few), few[0]),
  "ten-thousand": {
    ...generated(() => quillonProject(singletons(10_000)), thousand[0]),
    isLong: true,
  },
};
for (const name of realProjectNames) {
  const links = linksOf(name);
  projects[name] = { files: () => realProject(name), links };
  projects[`${name}-wired`] = { files: () => wiredRealProject(name), links, probe: "create()" };
}

const tools = {
  tsc6: { command: [scripts.tsc] },
  tspc: { command: [scripts.tspc], wires: true },
  quillon6: { command: [scripts.quillon, "build"], wires: true },
  tsc7: { command: [scripts.nativeTsc], native: true },
  quillon7: { command: [scripts.quillon, "build"], wires: true, native: true },
};

/** A build with one of these modes is made once, and then timed with nothing to do. */
const modes = {
  incremental: { options: { incremental: true }, flags: [] },
  solution: { options: { composite: true }, flags: ["-b"] },
};

/** A build is named "tool project", or "tool project mode". */
const row = (id, work, measured, baseline, rest) => ({
  id,
  work,
  pair: [measured, baseline],
  ...rest,
});
const onSeven = (id, work, build, rest) =>
  row(id, work, `quillon7 ${build}`, `tsc7 ${build}`, rest);

const titles = { thousand: "1,000 classes" };
for (const name of realProjectNames) {
  titles[name] = `${name} as it is`;
  titles[`${name}-wired`] = `${name} with a component`;
}

const cleanRows = [
  row(
    "clean",
    "1,000 classes: tspc, against tsc 6 with no decorators",
    "tspc thousand",
    "tsc6 plain",
    { target: 1.15 },
  ),
  row("sparse", "1,000 files, 10 use Quillon: tspc, against tsc 6", "tspc sparse", "tsc6 plain", {
    target: 1.05,
  }),
  row("patch", "ts-patch alone: tspc with no plugin, against tsc 6", "tspc plain", "tsc6 plain"),
  row(
    "scale-time",
    "10,000 classes against 1,000, tspc: time",
    "tspc ten-thousand",
    "tspc thousand",
    { target: 11 },
  ),
  row(
    "scale-memory",
    "10,000 classes against 1,000, tspc: peak memory",
    "tspc ten-thousand",
    "tspc thousand",
    { target: 11, quantity: "megabytes" },
  ),
  row(
    "classic",
    "1,000 classes: quillon build on 6, against tsc 6 with no decorators",
    "quillon6 thousand",
    "tsc6 plain",
    { target: 1.15 },
  ),
  row(
    "classic-same",
    "the same, against tsc 6 on the same project",
    "quillon6 thousand",
    "tsc6 thousand",
  ),
  onSeven("native", "1,000 classes: quillon build on 7, against tsc 7", "thousand", { target: 2 }),
  row(
    "native-bare",
    "the same, against tsc 7 with no decorators",
    "quillon7 thousand",
    "tsc7 plain",
  ),
  row(
    "native-vs-6",
    "1,000 classes: quillon build on 7, against tsc 6",
    "quillon7 thousand",
    "tsc6 plain",
    { target: 1, strictly: true },
  ),
  ...realProjectNames.flatMap((name) =>
    Object.entries({ [name]: 1.25, [`${name}-wired`]: 2 }).map(([project, target]) =>
      onSeven(project, `${titles[project]}: quillon build on 7, against tsc 7`, project, {
        target,
      }),
    ),
  ),
];

const noChangeRows = ["thousand", "sprotty-wired", "sprotty"].flatMap((project) =>
  Object.entries({ incremental: "incremental", solution: "-b" }).map(([mode, flag]) =>
    onSeven("no-change", `${titles[project]}, ${flag}`, `${project} ${mode}`, {
      target: 2,
      orAtMostMore: 150,
    }),
  ),
);

const memoryRows = [
  onSeven("memory", "1,000 classes, on 7", "thousand"),
  onSeven("memory", "sprotty with a component, on 7", "sprotty-wired"),
  row("memory", "1,000 classes, on 6", "quillon6 thousand", "tsc6 thousand"),
];

export const buildRows = [...cleanRows, ...noChangeRows, ...memoryRows];

/** Writes a build's project. `reset` prepares it for a run, and `verify` fails if a run left it unwired. */
function setUp(name) {
  const [toolName, projectName, modeName] = name.split(" ");
  const { command, native, wires } = tools[toolName];
  const { files: filesOf, links, probe, isLong } = projects[projectName];
  const mode = modes[modeName];
  const files = filesOf();
  Object.assign(files["tsconfig.json"].compilerOptions, mode?.options);
  const folder = createProject(`build/${name.replaceAll(" ", "-")}`, files, { native, links });
  const args = [...command, ...(mode?.flags ?? [])];
  if (mode) node(folder, ...args);
  return {
    folder,
    args,
    isLong,
    reset() {
      if (!mode) fs.rmSync(path.join(folder, "out"), { recursive: true, force: true });
    },
    verify() {
      if (wires && probe) node(folder, "-e", `require("./out/wiring.js").${probe}`);
    },
  };
}

export async function measureBuilds(rows, options) {
  const namesIn = (some) => [...new Set(some.flatMap(({ pair }) => pair))];
  const chosen = (group) => group.filter((each) => rows.includes(each));
  const builds = new Map(namesIn(rows).map((name) => [name, setUp(name)]));
  // ts-patch patches the compiler at its first run, and keeps the result.
  if (namesIn(rows).some((name) => name.startsWith("tspc"))) node(bench, scripts.tspc, "--version");

  const table = async (title, group, roundsOf, measure) => {
    const samples = await interleave(namesIn(chosen(group)), roundsOf, (name) => {
      const { folder, args, reset } = builds.get(name);
      reset();
      return measure(folder, args);
    });
    const lines = chosen(group).map(({ pair, quantity, ...rest }) => {
      const unit = quantity ?? (group === memoryRows ? "megabytes" : "ms");
      const [measured, baseline] = pair.map((name) => samples.get(name).map((each) => each[unit]));
      return sampledLine(rest, measured, baseline, units[unit]);
    });
    return { title, lines };
  };
  const roundsOf = (name) =>
    builds.get(name).isLong ? options.rounds(2, 1) : options.rounds(5, 2);
  const time = (folder, args) => timeScript(folder, args, options);
  const memory = async (folder, args) => ({ megabytes: await peakMemoryOfTree(folder, args) });
  const clock = options.cpu ? ", in processor time" : "";
  const tables = [
    await table(`Clean builds${clock}`, cleanRows, roundsOf, time),
    await table(
      `Nothing changed: quillon build on 7, against tsc 7${clock}`,
      noChangeRows,
      roundsOf,
      time,
    ),
    await table(
      "Peak memory of all processes: quillon build, against tsc",
      memoryRows,
      () => 1,
      memory,
    ),
  ];

  for (const { folder, args, verify } of builds.values()) {
    verify();
    if (options.keep) console.error(`cd ${folder} && node ${args.join(" ")}`);
  }
  return tables;
}
