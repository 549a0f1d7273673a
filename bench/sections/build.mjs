// Clean builds, each a whole process.
import fs from "node:fs";
import path from "node:path";
import { plainProject, quillonProject } from "../generate/builds.mjs";
import { below, singletons } from "../generate/graphs.mjs";
import { sampledLine, units } from "../support/report.mjs";
import { interleave } from "../support/statistics.mjs";
import { bench, createProject, execute, node, scripts } from "../support/workspace.mjs";

const thousand = singletons(1000);
/** Nine classes, which with the component make ten files. */
const few = below(thousand, "Service130");

const builds = {
  tsc: { files: () => plainProject(thousand), command: [scripts.tsc] },
  tspc: { files: () => quillonProject(thousand), command: [scripts.tspc], root: thousand[0] },
  "tspc-sparse": {
    files: () => quillonProject(thousand, few),
    command: [scripts.tspc],
    root: few[0],
  },
  "tspc-no-plugin": { files: () => plainProject(thousand), command: [scripts.tspc] },
  "native-tsc": {
    files: () => quillonProject(thousand),
    command: [scripts.nativeTsc],
    native: true,
  },
  "native-tsc-plain": {
    files: () => plainProject(thousand),
    command: [scripts.nativeTsc],
    native: true,
  },
  "native-quillon": {
    files: () => quillonProject(thousand),
    command: [scripts.quillon, "build"],
    root: thousand[0],
    native: true,
  },
  "tspc-10000": {
    files: () => quillonProject(singletons(10_000)),
    command: [scripts.tspc],
    root: thousand[0],
    isLong: true,
  },
};

export const buildRows = [
  {
    id: "clean",
    work: "1,000 classes: tspc, against tsc 6 with no decorators",
    pair: ["tspc", "tsc"],
    target: 1.15,
  },
  {
    id: "sparse",
    work: "1,000 files, 10 use Quillon: tspc, against tsc 6",
    pair: ["tspc-sparse", "tsc"],
    target: 1.05,
  },
  {
    id: "patch",
    work: "ts-patch alone: tspc with no plugin, against tsc 6",
    pair: ["tspc-no-plugin", "tsc"],
  },
  {
    id: "scale-time",
    work: "10,000 classes against 1,000, tspc: time",
    pair: ["tspc-10000", "tspc"],
    target: 11,
  },
  {
    id: "scale-memory",
    work: "10,000 classes against 1,000, tspc: peak memory",
    pair: ["tspc-10000", "tspc"],
    target: 11,
    quantity: "megabytes",
  },
  {
    id: "native",
    work: "1,000 classes: quillon build on 7, against tsc 7",
    pair: ["native-quillon", "native-tsc"],
    target: 2,
  },
  {
    id: "native-bare",
    work: "the same, against tsc 7 with no decorators",
    pair: ["native-quillon", "native-tsc-plain"],
  },
  {
    id: "native-vs-6",
    work: "1,000 classes: quillon build on 7, against tsc 6",
    pair: ["native-quillon", "tsc"],
    target: 1,
    strictly: true,
  },
];

function timeBuild(folder, args, { cpu }) {
  fs.rmSync(path.join(folder, "out"), { recursive: true, force: true });
  const command = [
    process.execPath,
    "--require",
    path.join(bench, "support/peak-memory.cjs"),
    ...args,
  ];
  const start = performance.now();
  // The last line of the shell's `times` is the user and system time of its children.
  const output = execute(folder, cpu ? ["sh", "-c", '"$@" && times', "sh", ...command] : command);
  const elapsed = performance.now() - start;
  const used = [...output.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + minutes * 60_000 + seconds * 1000, 0);
  return { ms: cpu ? used : elapsed, megabytes: /^peak (\d+)/m.exec(output)?.[1] / 1024 };
}

export async function measureBuilds(rows, options) {
  const names = Object.keys(builds).filter((name) => rows.some(({ pair }) => pair.includes(name)));
  const folders = new Map(
    names.map((name) => [name, createProject(`build/${name}`, builds[name].files(), builds[name])]),
  );
  // ts-patch patches the compiler at its first run, and keeps the result.
  node(bench, scripts.tspc, "--version");
  const roundsOf = (name) => (builds[name].isLong ? options.rounds(2, 1) : options.rounds(5, 2));
  const samples = await interleave(names, roundsOf, (name) =>
    timeBuild(folders.get(name), builds[name].command, options),
  );

  for (const [name, folder] of folders) {
    const { root, command } = builds[name];
    // A build in which Quillon did not run would be fast, and its `create()` would throw.
    if (root)
      node(folder, "-e", `require("./out/wiring.js").create().${root.name.toLowerCase()}()`);
    if (options.keep) console.error(`cd ${folder} && node ${command.join(" ")}`);
  }
  const lines = rows.map(({ pair, quantity = "ms", ...row }) => {
    const [measured, baseline] = pair.map((name) =>
      samples.get(name).map((sample) => sample[quantity]),
    );
    return sampledLine(row, measured, baseline, units[quantity]);
  });
  return [{ title: `Clean builds${options.cpu ? ", in processor time" : ""}`, lines }];
}
