import path from "node:path";
import { tsconfig } from "../../test/support/consumer.mjs";
import { createProject, node, scripts } from "./workspace.mjs";

export const inFolder = (folder, files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );

/** Compiles sources with tspc and Quillon, to `type` "module" or "commonjs", and returns the folder of the output. */
export function compile(name, type, sources) {
  const folder = createProject(name, {
    "package.json": { type },
    "tsconfig.json": tsconfig(),
    ...inFolder("src", sources),
  });
  node(folder, scripts.tspc);
  return path.join(folder, "out");
}

/** The same with `quillon generate` and plain tsc. Quillon's decorators stay in the output. */
export function compileGenerated(name, type, sources) {
  const folder = createProject(name, {
    "package.json": { type },
    "tsconfig.json": tsconfig({ plugins: [] }),
    ...inFolder("src", sources),
  });
  node(folder, scripts.quillon, "generate");
  node(folder, scripts.tsc);
  return path.join(folder, "out");
}

/** Writes sources that esbuild compiles as it bundles them, and returns their folder. */
export function peerProject(name, sources) {
  return createProject(name, {
    "tsconfig.json": { compilerOptions: { target: "es2022", experimentalDecorators: true } },
    ...sources,
  });
}

export async function bundle(entry, options) {
  // Imported late, since the run may have just installed it.
  const { build } = await import("esbuild");
  return build({
    entryPoints: [entry],
    bundle: true,
    target: "es2022",
    logLevel: "error",
    ...options,
  });
}
