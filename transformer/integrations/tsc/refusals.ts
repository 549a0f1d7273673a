import type { Diagnostic } from "../../diagnostics/diagnostic.js";

const refusal = (headline: string, fix: string): Diagnostic => ({ name: "unsupported-toolchain", headline, fix });

export function unsupportedVersion(version: string): Diagnostic | undefined {
  const [major, minor] = version.split(".").map(Number);
  if (major >= 7) return refusal(`TypeScript ${version} does not run transformers.`, "Build with `quillon build` in place of `tsc`.");
  if (major >= 5 || (major === 4 && minor >= 9)) return undefined;
  return refusal(`Quillon needs TypeScript 4.9.5 or later, and this is ${version}.`, "Upgrade TypeScript: `npm install --save-dev typescript`.");
}

export const rewrittenFirst = (fileName: string): Diagnostic =>
  refusal(
    `Another transformer replaced code in ${fileName} that Quillon has to change.`,
    'List "quillon/transformer" before the other transformers.',
  );
