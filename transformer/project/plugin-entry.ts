import { getNodeValue, type Node } from "jsonc-parser";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { registry } from "../diagnostics/registry.js";
import { closest } from "../diagnostics/spelling.js";
import { defaultOptions, type PluginOptions } from "../model/options.js";
import {
  type ConfigFile,
  findOption,
  locate,
  property,
  propertyPair,
  readConfigChain,
} from "./config-file.js";

export interface PluginSettings {
  readonly options: PluginOptions;
  /** Each is an `invalid-option`, and must fail the build. */
  readonly errors: readonly Diagnostic[];
}

/** One of Quillon's entries in the `plugins` list that is in force. */
export interface WrittenEntry {
  readonly config: ConfigFile;
  readonly node: Node;
}

interface PluginEntry {
  readonly value: object;
  readonly written?: WrittenEntry;
}

/** `at` leads from the entry to the faulty property. */
type Complain = (at: readonly string[], headline: string, fix: string) => void;

const ownKeys = ["allowMultipleScopedDependencies", "advice"];
/** What ts-patch, ttypescript and tsserver read from the same entry. */
const toolKeys = [
  "transform",
  "transformProgram",
  "name",
  "after",
  "afterDeclarations",
  "beforeEmit",
  "type",
  "import",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "global",
];
const commentKey = /^(\/\/|\$comment$)/;
const adviceNames = Object.entries(registry).flatMap(([name, { category }]) =>
  category === "advice" ? [name] : [],
);

/** The options that a tsconfig's plugin entry sets, or the defaults if it has none. */
export function readPluginOptions(configFile: string): PluginSettings {
  return validate(
    findEntries(readConfigChain(configFile)).map((written) => ({
      value: getNodeValue(written.node),
      written,
    })),
  );
}

/** Validates an entry that a tool has already parsed. Faults that are written in `configFile` are located there. */
export function validatePluginEntry(
  entry: object | undefined,
  configFile?: string,
): PluginSettings {
  const candidates = configFile === undefined ? [] : findEntries(readConfigChain(configFile));
  const keys = Object.keys(entry ?? {}).filter((key) => !toolKeys.includes(key));
  const written = candidates.find(({ node }) => keys.every((key) => property(node, key)));
  return validate([{ value: entry ?? {}, written }]);
}

export function findEntries(chain: readonly ConfigFile[]): WrittenEntry[] {
  const plugins = findOption(chain, "plugins");
  if (plugins?.value.type !== "array") return [];
  return (plugins.value.children ?? [])
    .filter(isQuillonEntry)
    .map((node) => ({ config: plugins.config, node }));
}

/** Matches `quillon`, `quillon/transformer` and `quillon/editor`, and paths that end in the files behind those. */
const quillonEntry = /(^|[\\/])quillon([\\/](.*[\\/])?(transformer|editor)(\.js)?)?$/;

function isQuillonEntry(node: Node): boolean {
  return ["transform", "name"].some((key) => quillonEntry.test(property(node, key)?.value));
}

function validate(entries: readonly PluginEntry[]): PluginSettings {
  const errors: Diagnostic[] = [];
  let options = defaultOptions;
  for (const { value, written } of entries) {
    const complain: Complain = (at, headline, fix) => {
      const holder = at.slice(0, -1).reduce(property, written?.node);
      const [key] = propertyPair(holder, at[at.length - 1]);
      errors.push({
        name: "invalid-option",
        location: written && locate(written.config, key ?? written.node),
        headline,
        fix,
      });
    };
    for (const [key, setting] of Object.entries(value)) {
      if (setting !== undefined) options = { ...options, ...readOption(key, setting, complain) };
    }
  }
  return { options, errors };
}

function readOption(key: string, value: unknown, complain: Complain): Partial<PluginOptions> {
  if (key === "advice") return { mutedAdvice: readAdvice(value, complain) };
  if (key === "allowMultipleScopedDependencies") {
    return { allowMultipleScopedDependencies: readSwitch([key], value, complain) ?? false };
  }
  if (!toolKeys.includes(key) && !commentKey.test(key)) {
    const headline = `The plugin entry has an unknown option, ${JSON.stringify(key)}.`;
    complain([key], headline, fixForUnknownOption(key));
  }
  return {};
}

function fixForUnknownOption(key: string): string {
  if (adviceNames.includes(key)) {
    return `To turn this advice off, write "advice": { "${key}": false }.`;
  }
  const meant = closest(key, [...ownKeys, ...toolKeys]);
  return meant ? `Did you mean "${meant}"?` : `Remove it. The options are ${quoted(ownKeys)}.`;
}

/** The names of the advice that is turned off. */
function readAdvice(value: unknown, complain: Complain): string[] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    const fix = `Name the advice to turn off, as in "advice": { "unused-binding": false }.`;
    complain(
      ["advice"],
      `The option "advice" must be an object, and is ${JSON.stringify(value)}.`,
      fix,
    );
    return [];
  }
  const muted: string[] = [];
  for (const [name, shown] of Object.entries(value)) {
    if (!adviceNames.includes(name)) complainOfAdviceName(name, complain);
    else if (readSwitch(["advice", name], shown, complain) === false) muted.push(name);
  }
  return muted;
}

function complainOfAdviceName(name: string, complain: Complain): void {
  const at = ["advice", name];
  const remove = `Remove it. The advice is ${quoted(adviceNames)}.`;
  if (Object.hasOwn(registry, name)) {
    complain(at, `"${name}" is an error, and only advice can be turned off.`, remove);
    return;
  }
  const meant = closest(name, adviceNames);
  const fix = meant ? `Did you mean "${meant}"?` : remove;
  complain(at, `There is no advice named ${JSON.stringify(name)}.`, fix);
}

function readSwitch(
  at: readonly string[],
  value: unknown,
  complain: Complain,
): boolean | undefined {
  if (typeof value === "boolean") return value;
  complain(
    at,
    `The option "${at.join(".")}" must be true or false, and is ${JSON.stringify(value)}.`,
    "Write true or false, without quotes.",
  );
  return undefined;
}

function quoted(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ");
}
