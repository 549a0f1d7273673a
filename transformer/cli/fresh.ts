// Ends a `quillon generate` that has nothing to do. Loading the rest of the command would take as long as all of this.
import { isKnownFresh } from "../generate/freshness.js";
import { parseArguments } from "./arguments.js";
import { commands } from "./commands.js";
import { findConfig } from "./find-config.js";

/** `args` are those after `generate`. */
export function hasNothingToGenerate(args: readonly string[]): boolean {
  try {
    const generate = commands.find(({ name }) => name === "generate")!;
    const parsed = parseArguments(generate, args);
    return !parsed.flags.watch && !parsed.command && isKnownFresh(findConfig(parsed));
  } catch {
    // The command itself says what is wrong, or shows its help.
    return false;
  }
}
