// Finds the tsconfigs that hold the application, and writes one for a project that has none.
import fs from "node:fs";
import path from "node:path";
import { getNodeValue } from "jsonc-parser";
import { buildOrder } from "../../integrations/build/build-order.js";
import {
  onlyListsReferences,
  property,
  readConfigChain,
  referencesOf,
} from "../../project/config-file.js";
import { forwardSlashes } from "../../project/text-file.js";
import { UsageError } from "../command.js";
import { tools } from "./known-tools.js";
import { entriesOf, type Survey } from "./survey.js";

/** Nuxt writes these again at each start, so an edit there would be lost. */
const isGenerated = (file: string): boolean => file.includes("/.nuxt/");

/** Options in a tsconfig that only lists references reach no file. */
export function projectsOf(root: string): string[] {
  if (!onlyListsReferences(root)) return [root];
  if (referencesOf(readConfigChain(root)[0]).every(isGenerated)) return [];
  const { projects, findings } = buildOrder([root]);
  if (findings.length > 0) throw new UsageError(findings[0].message);
  const withFiles = [...projects.keys()].filter(
    (configFile) => !onlyListsReferences(configFile) && !isGenerated(configFile),
  );
  const applications = withFiles.filter((configFile) => !holdsOnlyToolConfigs(configFile));
  return applications.length > 0 ? applications : withFiles;
}

/** As tsconfig.node.json does in Vite's templates. */
function holdsOnlyToolConfigs(configFile: string): boolean {
  const [{ root }] = readConfigChain(configFile);
  const patterns = ["files", "include"]
    .flatMap((name) => property(root, name)?.children ?? [])
    .map(getNodeValue);
  return patterns.length > 0 && patterns.every((pattern) => /\.config\.[^/]*$/.test(pattern));
}

/** The tsconfigs that the scripts build with, as in `tsc -p tsconfig.build.json`. */
export function configsInScripts({ folder, scripts }: Survey): string[] {
  const named = scripts
    .flatMap(({ uses }) => uses)
    .filter(({ tool }) => tool !== tools.typeCheck)
    .flatMap(({ words }) => words ?? [])
    .flatMap(({ text }) => /[^=]*tsconfig[^/]*\.json$/.exec(text) ?? []);
  const files = named.map((name) => forwardSlashes(path.resolve(folder, name)));
  return [...new Set(files)].filter((file) => fs.existsSync(file));
}

/** Deno, Bun and tsx need no tsconfig, but Quillon does. This one describes what they do without. */
export function newConfigText({ denoConfig }: Survey): string {
  const aliases = entriesOf(property(denoConfig?.root, "imports"))
    .filter(([, target]) => /^\.\.?\//.test(target.value))
    .map(([name, { value }]) =>
      name.endsWith("/") ? [`${name}*`, [`${value}*`]] : [name, [value]],
    );
  const compilerOptions = {
    target: "esnext",
    module: "preserve",
    allowImportingTsExtensions: true,
    noEmit: true,
    strict: true,
    skipLibCheck: true,
    ...(aliases.length > 0 && { paths: Object.fromEntries(aliases) }),
  };
  return `${JSON.stringify({ compilerOptions }, null, 2)}\n`;
}
