import { getNodeValue, type Node } from "jsonc-parser";
import {
  type ConfigFile,
  findOption,
  parseConfig,
  property,
  readConfigChain,
} from "../../project/config-file.js";
import { findEntries } from "../../project/plugin-entry.js";
import { refuseMalformed, withRoot } from "./json-edits.js";
import { insertLast } from "./json-insert.js";
import { editFile } from "./step.js";

const properties = {
  name: '"name": "quillon/editor"',
  transform: '"transform": "quillon/transformer"',
  transformProgram: '"transformProgram": true',
};
const wholeEntry = `{ ${Object.values(properties).join(", ")} }`;

/** Makes the plugin entry complete for one tsconfig. Returns the file that had to change, if any. */
export function addEntry(configFile: string): string | undefined {
  const chain = readConfigChain(configFile);
  const [own] = chain;
  const [entry] = findEntries(chain);
  if (entry && !nextAddition(entry.config)) return undefined;
  // An entry in a shared base of the user's is completed there, for every project that extends it.
  const target = entry && !entry.config.file.includes("/node_modules/") ? entry.config : own;
  editFile(target.file, (text) => withEntry(parseConfig(target.file, withRoot(text)), chain));
  return target.file;
}

function withEntry(original: ConfigFile, chain: readonly ConfigFile[]): string {
  let config = original;
  const options = property(config.root, "compilerOptions");
  refuseMalformed(config, [
    [options, "object"],
    [property(options, "plugins"), "array"],
  ]);
  if (findOption([config], "plugins") === undefined) {
    config = withPlugins(config, inheritedPlugins(chain));
  }
  for (let addition = nextAddition(config); addition; addition = nextAddition(config)) {
    config = insert(config, ...addition);
  }
  return config.text;
}

/** Where to put what next, until the entry is complete. The editor's and the compiler's parts may be two entries. */
function nextAddition(config: ConfigFile): [Node, string] | undefined {
  const plugins = findOption([config], "plugins")!.value;
  const entries = findEntries([config]).map(({ node }) => node);
  if (entries.length === 0) return [plugins, wholeEntry];
  const transforming = entries.find((node) => property(node, "transform"));
  if (!transforming) return [entries[0], properties.transform];
  if (!property(transforming, "transformProgram")) {
    return [transforming, properties.transformProgram];
  }
  if (entries.some((node) => property(node, "name")?.value === "quillon/editor")) return undefined;
  return property(transforming, "name")
    ? [plugins, `{ ${properties.name} }`]
    : [transforming, properties.name];
}

/** A `plugins` list replaces an inherited one, so the new list starts as a copy of that. */
function inheritedPlugins(chain: readonly ConfigFile[]): string[] {
  const inherited = findOption(chain, "plugins");
  if (inherited?.value.type !== "array") return [];
  return inherited.value.children!.map((plugin) =>
    JSON.stringify(getNodeValue(plugin), null, 1).replace(/\n */g, " "),
  );
}

function withPlugins(config: ConfigFile, inherited: readonly string[]): ConfigFile {
  const holder = property(config.root, "compilerOptions")
    ? config
    : insert(config, config.root!, '"compilerOptions": {}');
  const list = inherited.length > 0 ? `[\n\t${inherited.join(",\n\t")}\n]` : "[]";
  return insert(holder, property(holder.root, "compilerOptions")!, `"plugins": ${list}`);
}

function insert({ file, text }: ConfigFile, container: Node, item: string): ConfigFile {
  return parseConfig(file, insertLast(text, container, item));
}
