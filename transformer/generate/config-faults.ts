// A compiler reads what it can of a broken tsconfig, and takes defaults for the rest. Wiring that
// is written from those could have the wrong imports, and the wrong files could be edited.
import { type ParseError, parseTree } from "jsonc-parser";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  type ConfigFile,
  locate,
  missingBases,
  property,
  readConfigChain,
} from "../project/config-file.js";

/** An unknown option is no fault here, since the project may build with a newer compiler than Quillon's. */
export function configFaults(configFile: string): Diagnostic[] {
  return readConfigChain(configFile).flatMap((config) => syntaxFault(config) ?? baseFaults(config));
}

function syntaxFault(config: ConfigFile): Diagnostic | undefined {
  const errors: ParseError[] = [];
  // The compiler takes any kind of space.
  const text = config.text.replace(/[^\S\r\n]/g, " ");
  parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return undefined;
  return {
    name: "outside-project",
    location: locate(config, errors[0]),
    headline: "The tsconfig is not valid JSON, so Quillon cannot tell what the project holds.",
    fix: "Fix its syntax.",
  };
}

function baseFaults(config: ConfigFile): Diagnostic[] {
  return missingBases(config).map((base) => ({
    name: "outside-project",
    location: locate(config, property(config.root, "extends")!),
    headline: `The tsconfig extends "${base}", which is not found.`,
    fix: "Correct the path, install the package, or first run the command that writes the file.",
  }));
}
