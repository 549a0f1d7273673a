import { getNodeValue } from "jsonc-parser";
import { buildOrder } from "../integrations/build/build-order.js";
import { onlyListsReferences, property, readConfigChain } from "../project/config-file.js";
import { addEntry } from "./add-entry.js";
import { type Arguments, UsageError } from "./command.js";
import { findConfig, shortPath } from "./find-config.js";
import { nextSteps } from "./next-steps.js";

export function run(args: Arguments): number {
  const root = findConfig(args);
  for (const configFile of projectsOf(root)) {
    const changed = addEntry(configFile);
    console.log(
      changed
        ? `Added Quillon's plugin entry to ${shortPath(changed)}.`
        : `${shortPath(configFile)} already has Quillon's plugin entry.`,
    );
  }
  const { toolchain, steps } = nextSteps(root);
  if (toolchain.length > 0) console.log(`Found ${toolchain.join(", ")}.`);
  console.log(steps.length > 0 ? "\nLeft to do:" : "\nNothing is left to do.");
  for (const [index, [sentence, ...lines]] of steps.entries()) {
    console.log([`\n${index + 1}. ${sentence}`, ...lines.map((line) => `     ${line}`)].join("\n"));
  }
  return 0;
}

/** Options in a tsconfig that only lists references reach no file. */
function projectsOf(root: string): string[] {
  if (!onlyListsReferences(root)) return [root];
  const { projects, findings } = buildOrder([root]);
  if (findings.length > 0) throw new UsageError(findings[0].message);
  const withFiles = [...projects.keys()].filter((configFile) => !onlyListsReferences(configFile));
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
