// What an ES module gets when it imports TypeScript that compiles to CommonJS.
//
// Node needs text from which it can read the names of the exports. But it runs text from a hook with
// a reduced `require`, and it does not follow `export *` into a TypeScript file. So it gets a facade
// that lists the names, and leaves the loading to the real CommonJS loader:
//
//     require("node:module")._load(__filename, undefined, isMain);
//     0 && (module.exports = { "Car": _, "Engine": _, ...require("/app/node_modules/parts/index.js") });
import { parse } from "cjs-module-lexer";
import type { Sources } from "./sources.js";

/** `_load` is the call that Node itself makes for an imported CommonJS file. */
export const facadeWithoutNames = `const isMain = process.mainModule === module;
if (isMain) module.id = ".";
require("node:module")._load(__filename, undefined, isMain);`;

export function facadeOf(file: string, sources: Sources): string {
  const members = new Set<string>();
  // The loop also visits the files that are added to the set on the way.
  const reached = new Set([file]);
  for (const current of reached) {
    const { exports, reexports } = readExports(sources.scriptOf(current).code);
    for (const name of exports) members.add(`${JSON.stringify(name)}: _`);
    for (const specifier of reexports) {
      const target = sources.resolver.findRequired(specifier, current);
      if (target === undefined) continue;
      if (sources.handles(target)) reached.add(target);
      else members.add(`...require(${JSON.stringify(target)})`);
    }
  }
  return `${facadeWithoutNames}\n0 && (module.exports = { ${[...members].join(", ")} });\n`;
}

/** As Node does, this finds no names in a script that it cannot read. Running it shows the error. */
function readExports(script: string): { exports: string[]; reexports: string[] } {
  try {
    return parse(script);
  } catch {
    return { exports: [], reexports: [] };
  }
}
