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
  return validate([
    {
      value: entry ?? {},
      written: candidates.find(({ node }) => keys.every((key) => property(node, key))),
    },
  ]);
}

export function findEntries(chain: readonly ConfigFile[]): WrittenEntry[] {
  const plugins = findOption(chain, "plugins");
  if (plugins?.value.type !== "array") return [];
  return (plugins.value.children ?? [])
    .filter(isQuillonEntry)
    .map((node) => ({ config: plugins.config, node }));
}

function isQuillonEntry(node: Node): boolean {
  return ["transform", "name"].some((key) =>
    /(^|[\\/])quillon([\\/](.*[\\/])?(transformer|editor)(\.js)?)?$/.test(
      property(node, key)?.value,
    ),
  );
}

function validate(entries: readonly PluginEntry[]): PluginSettings {
  const errors: Diagnostic[] = [];
  let options = defaultOptions;
  for (const { value, written } of entries) {
    const complain: Complain = (at, headline, fix) => {
      const key = propertyPair(
        at.slice(0, -1).reduce(property, written?.node),
        at[at.length - 1],
      )[0];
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
    const meant = closest(key, [...ownKeys, ...toolKeys]);
    const fix = adviceNames.includes(key)
      ? `To turn this advice off, write "advice": { "${key}": false }.`
      : meant
        ? `Did you mean "${meant}"?`
        : `Remove it. The options are ${quoted(ownKeys)}.`;
    complain([key], `The plugin entry has an unknown option, ${JSON.stringify(key)}.`, fix);
  }
  return {};
}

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
  return Object.entries(value).flatMap(([name, shown]) => {
    if (adviceNames.includes(name)) {
      return readSwitch(["advice", name], shown, complain) === false ? [name] : [];
    }
    const meant = closest(name, adviceNames);
    const headline = Object.hasOwn(registry, name)
      ? `"${name}" is an error, and only advice can be turned off.`
      : `There is no advice named ${JSON.stringify(name)}.`;
    complain(
      ["advice", name],
      headline,
      meant && !Object.hasOwn(registry, name)
        ? `Did you mean "${meant}"?`
        : `Remove it. The advice is ${quoted(adviceNames)}.`,
    );
    return [];
  });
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
