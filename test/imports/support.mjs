// Small projects that are analysed in this process, to see what their wiring imports.
import fs from "node:fs";
import path from "node:path";
import { openProject } from "../../dist/transformer/project/open.js";
import { installOffline, project, tsconfig } from "../support/consumer.mjs";

/** A tsconfig with no `@types`, which would take most of a test's time. */
export const config = (options = {}, rest = {}) =>
  tsconfig({ module: "nodenext", types: [], plugins: [], ...options }, rest);

export const injectable = (name, body = "") =>
  `import { Inject } from "quillon";\n@Inject export class ${name} { ${body} }\n`;

/** The text of a file whose component gives `type`. */
export const componentOf = (imports, type, options = "") =>
  `import { component } from "quillon";\n${imports}\n` +
  `export const App = component<{ it(): ${type} }>(${options});\n`;

/** Links a folder of the project into a node_modules, as a workspace does. */
export function link(dir, folder, installedAs) {
  const target = path.join(dir, installedAs);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.symlinkSync(path.join(dir, folder), target, "junction");
}

export function layOut(files, major = 7) {
  const defaults = { "package.json": { name: "app", type: "module" }, "tsconfig.json": config() };
  return project(installOffline(major), { ...defaults, ...files });
}

/** The errors of a project, and the specifiers and text of each root component's wiring. */
export function inspect(dir, { importsFrom = "output", folder = ".", ...settings } = {}) {
  const opened = openProject(path.join(dir, folder, "tsconfig.json"), settings);
  try {
    const analysis = opened.analyze(importsFrom);
    const wirings = analysis.graphs.map((graph) => analysis.wiring(graph));
    return {
      errors: analysis.errors.map(({ name, headline }) => `${name}: ${headline}`),
      specifiers: wirings.map((code) => [...code.matchAll(/ from "(.*)";/g)].map(([, it]) => it)),
      code: wirings.join("\n"),
    };
  } finally {
    opened.close();
  }
}
