// Finds wiring files that a run does not own, and that would go stale without a word if it left them:
// those of a workspace package that the program imports as source, and those under a second tsconfig
// of the same package, such as `test/tsconfig.json`. Their own projects then join the run.
import path from "node:path";
import { buildOrder } from "../integrations/build/build-order.js";
import { foldersUpFrom, isFile, isInstalled } from "../integrations/shared/file-kinds.js";
import { hasWiringName, isGeneratedWiring, sourcesOfWiring } from "../model/wiring-file.js";
import { onlyListsReferences } from "../project/config-file.js";
import { questions } from "../project/disk.js";
import type { Project } from "../project/project.js";
import { forwardSlashes, readText } from "../project/text-file.js";
import { includedFolders } from "./included.js";
import { type ListedFolders, listSources } from "./listing.js";

const mainName = "tsconfig.json";
/** A `tsconfig.base.json` is there to be extended, and would seem to include everything. */
const otherName = /^tsconfig\.(?!base\.).+\.json$/;

/** The other tsconfigs of a package, and the folders in which they or their files can appear. */
interface Companions {
  readonly configFiles: readonly string[];
  readonly listed: ListedFolders;
}

/** Only a `tsconfig.json` has any: one such as `tsconfig.build.json` is named to leave the tests out. */
export function companionsOf(configFile: string): Companions {
  if (path.posix.basename(configFile) !== mainName) {
    return { configFiles: [], listed: { trees: [], folders: [] } };
  }
  const home = path.posix.dirname(configFile);
  const subfolders = namesIn(home)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .map((name) => `${home}/${name}`)
    .filter((folder) => questions.kind(folder) === "directory");
  const inPackage = subfolders.filter((folder) => !isFile(`${folder}/package.json`));
  const configFiles = [home, ...inPackage].flatMap(configsIn).filter((file) => file !== configFile);
  const trees = configFiles.flatMap((file) => includedFolders(file)?.trees ?? []);
  return { configFiles, listed: { trees, folders: [home, ...subfolders] } };
}

export function wiringOfCompanions(configFile: string): string[] {
  const { trees } = companionsOf(configFile).listed;
  const home = packageOf(questions.realPath(configFile));
  const found = wiringAmong(listSources({ trees, folders: [] }));
  return found.filter((file) => packageOf(file) === home);
}

/** It includes those that an import names and that are missing, as after a clone that ignores them. */
export function wiringLoadedBy({ disk }: Project): string[] {
  const hasSource = (file: string): boolean => sourcesOfWiring(file).some(isFile);
  const missing = disk.missing().filter((file) => hasWiringName(file) && hasSource(file));
  return wiringAmong([...disk.files.keys(), ...missing]);
}

/** The tsconfigs that may hold a wiring file, the nearest first, up to the top of its package. A user's own file has none. */
export function configsAround(wiringFile: string): string[] {
  const text = readText(wiringFile) ?? "";
  if (text.trim() !== "" && !isGeneratedWiring(wiringFile, text)) return [];
  const found: string[] = [];
  for (const folder of foldersUpFrom(path.dirname(wiringFile)).map(forwardSlashes)) {
    for (const configFile of configsIn(folder)) {
      const isList = onlyListsReferences(configFile);
      found.push(...(isList ? buildOrder([configFile]).projects.keys() : [configFile]));
    }
    if (isFile(`${folder}/package.json`)) break;
  }
  return [...new Set(found)].filter((file) => isFile(file) && !onlyListsReferences(file));
}

/** An orphan has no source, so it goes with the project that lists it. */
export function holdsSourceOf(project: Project, wiringFile: string): boolean {
  const source = sourcesOfWiring(wiringFile).find(isFile) ?? wiringFile;
  if (project.rootFiles().includes(source)) return true;
  // A tsconfig with only `files` holds whatever those import.
  const onlyListsFiles = includedFolders(project.configFile)?.trees.length === 0;
  return onlyListsFiles && project.textOf(source) !== undefined;
}

function wiringAmong(files: readonly string[]): string[] {
  return files
    .filter(hasWiringName)
    .map((file) => questions.realPath(file))
    .filter((file) => !isInstalled(file));
}

function packageOf(file: string): string | undefined {
  return foldersUpFrom(path.dirname(file)).find((folder) => isFile(`${folder}/package.json`));
}

function configsIn(folder: string): string[] {
  const names = namesIn(folder);
  const main = names.filter((name) => name === mainName);
  const others = names.filter((name) => otherName.test(name));
  return [...main, ...others].map((name) => `${folder}/${name}`);
}

function namesIn(folder: string): string[] {
  return questions.entries(folder).split("/").filter(Boolean);
}
