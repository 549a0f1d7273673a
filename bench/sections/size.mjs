// What Quillon adds to a program, in bytes.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { camel, construct, importsOf, text } from "../generate/classes.mjs";
import { hand } from "../generate/containers/hand.mjs";
import { peers } from "../generate/containers/peers.mjs";
import { quillon } from "../generate/containers/quillon.mjs";
import { diamond, singletons } from "../generate/graphs.mjs";
import { applicationFiles } from "../generate/workloads.mjs";
import { bundle, compile, inFolder, peerProject } from "../support/compile.mjs";
import { line, units } from "../support/report.mjs";
import { node } from "../support/workspace.mjs";

const three = singletons(3);
const root = three[0].name;
const graphs = {
  singletons: three,
  unscoped: three.map(({ name, needs }) => ({ name, needs })),
  diamond15: diamond(15),
  diamond30: diamond(30),
};

function programFiles(container, graph) {
  const { name } = graph[0];
  const main = text(
    'import { create } from "./app.wiring.js";',
    importsOf([name], "./classes"),
    `console.log(${container.get("create()", name)}.describe());`,
  );
  return { ...applicationFiles(container, "app", { graph, entries: [name] }), "main.ts": main };
}

/** The baseline: the three classes and three `new` calls. */
const bareFiles = () => ({
  ...programFiles(hand, three),
  "main.ts": text(
    importsOf(
      three.map(({ name }) => name),
      "./classes",
    ),
    three.toReversed().map((each) => `const ${camel(each.name)} = ${construct(each, camel)};`),
    `console.log(${camel(root)}.describe());`,
  ),
});

async function gzippedSize(entry) {
  const outfile = `${entry}.min.mjs`;
  await bundle(entry, { outfile, minify: true, format: "esm", legalComments: "none" });
  return { outfile, bytes: gzipSync(fs.readFileSync(outfile), { level: 9 }).length };
}

async function programSize(entry) {
  const { outfile, bytes } = await gzippedSize(entry);
  assert.equal(node(path.dirname(outfile), outfile).trim(), root, `${outfile} does not work`);
  return bytes;
}

const folderSize = (folder, names) =>
  names.reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);

const differenceLine = (row, measured, baseline) =>
  line({
    ...row,
    measured: units.bytes(measured),
    baseline: units.bytes(baseline),
    result: { value: measured - baseline },
    resultUnit: units.bytes,
  });

async function addedBytes(row, out, folder) {
  return differenceLine(
    row,
    await programSize(path.join(out, folder, "main.js")),
    await programSize(path.join(out, "bare/main.js")),
  );
}

async function exportedBytes(row, out, entryPoints) {
  const entry = path.join(out, "exports.js");
  fs.writeFileSync(entry, text(entryPoints.map((name) => `export * from "${name}";`)));
  const { bytes } = await gzippedSize(entry);
  return line({
    ...row,
    measured: units.bytes(bytes),
    result: { value: bytes },
    resultUnit: units.bytes,
    target: 1500,
  });
}

async function peerLines({ id }, out) {
  const baseline = await programSize(path.join(out, "bare/main.js"));
  const smallest = new Map();
  for (const [index, peer] of peers
    .filter(({ survivesMinifying = true }) => survivesMinifying)
    .entries()) {
    const bytes = await programSize(
      path.join(peerProject(`size/peer-${index}`, programFiles(peer, three)), "main.ts"),
    );
    smallest.set(peer.name, Math.min(bytes, smallest.get(peer.name) ?? Infinity));
  }
  return [...smallest].map(([name, bytes]) =>
    differenceLine({ id, work: `the same with ${name}` }, bytes, baseline),
  );
}

export const sizeRows = [
  {
    id: "bundle",
    measure: async (row, out, options) => [
      await addedBytes(
        { ...row, work: "added to a bundle of 3 unscoped classes", target: 200 },
        out,
        "unscoped",
      ),
      await addedBytes(
        { ...row, work: "added to a bundle of 3 singletons", target: 200 },
        out,
        "singletons",
      ),
      await addedBytes({ ...row, work: "the same with hand wiring" }, out, "hand"),
      ...(options["no-peers"] ? [] : await peerLines(row, out)),
    ],
  },
  {
    id: "whole-runtime",
    measure: async (row, out) => [
      await exportedBytes({ ...row, work: "quillon/runtime, all that wiring can call" }, out, [
        "quillon/runtime",
      ]),
      await exportedBytes({ ...row, work: "with quillon and quillon/elements" }, out, [
        "quillon",
        "quillon/runtime",
        "quillon/elements",
      ]),
    ],
  },
  {
    id: "diamond",
    measure(row, out) {
      const wiring = (name) => folderSize(path.join(out, name), ["app.wiring.js"]);
      const perClass = (name) => wiring(name) / graphs[name].length;
      const classes = folderSize(
        path.join(out, "diamond30/classes"),
        graphs.diamond30.map(({ name }) => `${name}.js`),
      );
      const ratio = (details, measured, baseline) =>
        line({
          ...row,
          ...details,
          measured: units.bytes(measured),
          baseline: units.bytes(baseline),
          result: { value: measured / baseline },
        });
      return [
        ratio(
          { work: "wiring for each class, 30 levels against 15", target: 1.1 },
          perClass("diamond30"),
          perClass("diamond15"),
        ),
        ratio({ work: "wiring of 30 levels against its 61 classes" }, wiring("diamond30"), classes),
      ];
    },
  },
];

export async function measureSizes(rows, options) {
  const out = compile("size/compiled", "module", {
    ...Object.assign(
      {},
      ...Object.entries(graphs).map(([name, graph]) =>
        inFolder(name, programFiles(quillon, graph)),
      ),
    ),
    ...inFolder("hand", programFiles(hand, three)),
    ...inFolder("bare", bareFiles()),
  });
  const lines = [];
  for (const { id, measure } of rows) lines.push(...(await measure({ id }, out, options)));
  return [{ title: "Size, with bundles minified and gzipped", lines }];
}
