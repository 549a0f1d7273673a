import type { TypeScript } from "../../project/typescript.js";
import type { Overrides } from "./layout.js";

/** What the command line asks of every project. */
export interface BuildSettings {
  readonly typescript: TypeScript;
  /** The versions of Quillon and of TypeScript: other versions may emit differently. */
  readonly tools?: string;
  /** `check` adds advice and writes nothing. `solution` is `build -b`, which always keeps build info. */
  readonly mode: "build" | "solution" | "check";
  readonly overrides: Overrides;
  readonly watch?: boolean;
  readonly force?: boolean;
  /** Skip a project when one that it references has any error, and not only when that one wrote nothing. */
  readonly stopOnErrors?: boolean;
}

export interface TscBuildSettings extends BuildSettings {
  /** The flags to hand to `tsc`. `overrides` holds the same, parsed. */
  readonly tscFlags: readonly string[];
  /** How many projects may be built at once. */
  readonly builders: number;
}

/**
 * Flags that only a `tsc` process obeys, and the compiler's API does not. Those that only tune how the work is done, such
 * as `checkers` and `watchFile`, are not among them: the result is the same without them.
 */
export const processFlags = [
  "diagnostics",
  "explainFiles",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "locale",
  "pprofDir",
  "traceResolution",
];

export function isAtLeast({ version }: TypeScript, major: number, minor: number): boolean {
  const [actualMajor, actualMinor] = version.split(".").map(Number);
  return actualMajor === major ? actualMinor >= minor : actualMajor > major;
}
