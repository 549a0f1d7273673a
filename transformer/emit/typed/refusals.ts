// What a wiring file exports for a component that has errors, so that no old wiring runs.
import { wiringHeader } from "../../model/wiring-file.js";

export function printRefusal(exportName: string): string {
  return [
    `export const ${exportName}: { create(): never } = {`,
    "  create() {",
    "    throw new Error(",
    '      "This component has errors. Run `quillon generate` to see them.",',
    "    );",
    "  },",
    "};",
  ].join("\n");
}

export function printRefusals(exportNames: readonly string[]): string {
  const exported = exportNames.length > 0 ? exportNames.map(printRefusal) : ["export {};"];
  return `${[wiringHeader, ...exported].join("\n\n")}\n`;
}

/** The names that a wiring file exports, on either side of a merge conflict. */
export function exportsOf(wiring: string): string[] {
  const matches = [...wiring.matchAll(/^export const ([\p{ID_Continue}$]+)/gmu)];
  return [...new Set(matches.map(([, name]) => name))];
}
