// Builds the programs of the run-time section: each workload, for each container, in each format.
import path from "node:path";
import { eager, hand, nested } from "../generate/containers/hand.mjs";
import { peers } from "../generate/containers/peers.mjs";
import { generated, quillon } from "../generate/containers/quillon.mjs";
import { disposalFiles, disposals } from "../generate/disposal.mjs";
import { hookFiles, hooks } from "../generate/hooks.mjs";
import { applications, workloadFiles } from "../generate/workloads.mjs";
import { bundle, compile, compileGenerated, inFolder, peerProject } from "../support/compile.mjs";
import { scratch } from "../support/workspace.mjs";

export const formats = [
  { label: "ESM", type: "module" },
  { label: "ESM, bundled", type: "module", bundled: true },
  { label: "CommonJS", type: "commonjs" },
  { label: "CommonJS, bundled", type: "commonjs", bundled: true },
];

/** The format in which the peers run: it starts fastest, and puts the least between modules. */
export const peerFormat = formats[1];

const wiringOf = new Map([
  [quillon, "quillon"],
  [generated, "quillon"],
  [hand, "lazy"],
  [eager, "eager"],
]);

function workloadOf(container, name) {
  if (name in hooks) return hookFiles(name, container === quillon);
  if (name in disposals) return disposalFiles(name, wiringOf.get(container));
  return workloadFiles(container, name);
}

/** A hook has one form by hand, and needs the transformer. Only a tree of unscoped objects can be one nested expression. */
function takesPart(container, workload) {
  if (container === nested) return workload === "tree";
  return ![eager, generated].includes(container) || !(workload in hooks);
}

const filesOf = (container, workloads) =>
  Object.assign(
    {},
    ...workloads
      .filter((name) => takesPart(container, name))
      .map((name) => workloadOf(container, name)),
  );

async function bundled(entry, name, { type }) {
  const outfile = path.join(
    scratch,
    "runtime/bundles",
    `${name}.${type === "module" ? "mjs" : "cjs"}`,
  );
  // A peer may bring CommonJS modules that require Node's own.
  const banner =
    type === "module"
      ? 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);'
      : "";
  await bundle(entry, {
    outfile,
    platform: "node",
    format: type === "module" ? "esm" : "cjs",
    banner: { js: banner },
  });
  return outfile;
}

/** Compiles the workloads of some containers, a folder for each, and gives the output's folder by type. */
function compileAll(compiler, name, containers, workloads) {
  const sources = Object.assign(
    {},
    ...Object.entries(containers).map(([folder, container]) =>
      inFolder(folder, filesOf(container, workloads)),
    ),
  );
  if (Object.keys(sources).length === 0) return {};
  return Object.fromEntries(
    ["module", "commonjs"].map((type) => [type, compiler(`${name}/${type}`, type, sources)]),
  );
}

/** Returns a list of `{ workload, container, format, file }`. */
export async function buildPrograms(workloads, withPeers) {
  const programs = [];
  const compiled = { hand, eager, nested, quillon };
  const byTspc = compileAll(compile, "runtime", compiled, workloads);
  const byTsc = compileAll(compileGenerated, "runtime/generated", { generated }, workloads);
  for (const workload of workloads) {
    for (const format of formats) {
      for (const [folder, container] of Object.entries({ ...compiled, generated })) {
        if (!takesPart(container, workload)) continue;
        const outputs = container === generated ? byTsc : byTspc;
        const entry = path.join(outputs[format.type], folder, `${workload}.js`);
        programs.push({
          workload,
          container,
          format,
          file: format.bundled ? await bundled(entry, `${workload}-${folder}`, format) : entry,
        });
      }
    }
  }

  const injected = workloads.filter((name) => name in applications);
  for (const container of withPeers && injected.length > 0 ? peers : []) {
    const name = `${container.name} ${container.form ?? ""}`
      .trim()
      .toLowerCase()
      .replace(/\W+/g, "-");
    const folder = peerProject(`runtime/${name}`, filesOf(container, injected));
    for (const workload of injected) {
      programs.push({
        workload,
        container,
        format: peerFormat,
        file: await bundled(path.join(folder, `${workload}.ts`), `${workload}-${name}`, peerFormat),
      });
    }
  }
  return programs;
}
