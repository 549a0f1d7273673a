import fs from "node:fs";
import { getNodeValue, type Node, type ParseError, parseTree } from "jsonc-parser";
import {
  type ConfigFile,
  findOption,
  locate,
  parseConfig,
  property,
  readConfigChain,
} from "../project/config-file.js";
import { findEntries } from "../project/plugin-entry.js";
import { encode, encodingOf } from "../project/text-file.js";
import { UsageError } from "./command.js";
import { shortPath } from "./find-config.js";
import { insertLast } from "./json-insert.js";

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
  let config = withRoot(target);
  refuseMalformed(config);
  if (findOption([config], "plugins") === undefined) {
    config = withPlugins(config, inheritedPlugins(chain));
  }
  for (let addition = nextAddition(config); addition; addition = nextAddition(config)) {
    config = insert(config, ...addition);
  }
  try {
    fs.writeFileSync(config.file, encode(config.text, encodingOf(fs.readFileSync(config.file))));
  } catch (error) {
    throw new UsageError(`Could not write ${shortPath(config.file)}: ${(error as Error).message}`);
  }
  return config.file;
}

/** A tsconfig may be empty, or hold only comments. */
function withRoot(config: ConfigFile): ConfigFile {
  const { file, text, root } = config;
  if (root) return parseConfig(file, text);
  const separator = text.trim() ? "\n" : "";
  return parseConfig(file, `${text}${separator}{}\n`);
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

function refuseMalformed(config: ConfigFile): void {
  const errors: ParseError[] = [];
  parseTree(config.text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw malformed(config, errors[0], "This is not valid JSON");

  const options = property(config.root, "compilerOptions");
  const expected = [
    [config.root, "object"],
    [options, "object"],
    [property(options, "plugins"), "array"],
  ] as const;
  for (const [node, type] of expected) {
    if (node && node.type !== type) throw malformed(config, node, `This must be an ${type}`);
  }
}

function malformed(config: ConfigFile, at: Node | ParseError, problem: string): UsageError {
  const { line, column } = locate(config, at);
  const place = `${shortPath(config.file)}:${line}:${column}`;
  return new UsageError(`${place}: ${problem}. Fix it, and run \`quillon init\` again.`);
}
