import path from "node:path";
import type ts from "typescript";
import { locateWhole } from "../../compiler/locations.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";

const refusal = (headline: string, fix: string): Diagnostic => ({
  name: "unsupported-toolchain",
  headline,
  fix,
});
const relative = (fileName: string): string => path.relative(process.cwd(), fileName);

const programEntry =
  'With ts-patch, write the tsconfig entry as { "transform": "quillon/transformer", "transformProgram": true }.';
const ownIntegrations =
  "quillon/webpack for webpack, quillon/jest for Jest, or `node --import quillon/register` in place of ts-node";

export function unsupportedVersion(version: string): Diagnostic | undefined {
  const [major, minor] = version.split(".").map(Number);
  if (major >= 7) {
    return refusal(
      `TypeScript ${version} does not run transformers.`,
      "Build with `quillon build` in place of `tsc`.",
    );
  }
  if (major >= 5 || (major === 4 && minor >= 9)) return undefined;
  return refusal(
    `Quillon needs TypeScript 4.9 or later, and this is ${version}.`,
    "Upgrade to TypeScript 5 or 6 with ts-patch, or to 7 with `quillon build`.",
  );
}

export const noTypes = refusal(
  "This tool compiles each file alone, without the types that Quillon needs.",
  `Turn off its transpile-only mode (\`transpileOnly\`; \`isolatedModules\` for ts-jest), or use ${ownIntegrations}.`,
);

export const noProgram = refusal(
  "The transformer was not given a TypeScript program.",
  'Remove "type" from the tsconfig entry. In code, call it with the program: { before: [quillon(program)] }.',
);

export const runsTooLate = refusal(
  'With "after" or "afterDeclarations" alone, the transformer runs too late to wire anything.',
  "Remove that property from the tsconfig entry.",
);

export const incrementalPlainEntry = refusal(
  "A plain transformer cannot keep wiring fresh under --watch, --incremental, composite or -b.",
  `${programEntry} With any other tool, or TypeScript 4.9, run \`quillon build\`.`,
);

export const declarationsAlone = refusal(
  "Under emitDeclarationOnly a plain transformer does not run, so the declarations would lack Quillon's metadata.",
  programEntry,
);

export const oneDeclarationFile = refusal(
  "A declaration file made with outFile cannot hold Quillon's metadata.",
  "Use outDir in place of outFile, or turn declarations off.",
);

export const webpackFileCache = refusal(
  "With ts-loader, webpack's file cache would keep old wiring after an edit.",
  "Use the plugin quillon/webpack in place of the transformer, or turn that cache off.",
);

export const jestWatch = refusal(
  "With ts-jest, Jest's watch mode would keep old wiring after an edit.",
  "Use the transform quillon/jest in place of ts-jest.",
);

export const unknownJestCache = refusal(
  "Quillon cannot tell what this version of ts-jest has cached, and it may hold old wiring.",
  "Use the transform quillon/jest in place of ts-jest.",
);

export const heldStale = (fileName: string): Diagnostic =>
  refusal(
    `An edit elsewhere changed the wiring of ${relative(fileName)}, and this tool still holds the old one.`,
    `Start the tool again, after \`jest --clearCache\` if it is Jest. To have such edits followed, use ${ownIntegrations}.`,
  );

export const componentInOldLoop = (statement: ts.Node): Diagnostic => ({
  ...refusal(
    "Below ES2015, the wiring of a component in a loop would share its locals between iterations.",
    "Move the body of the loop into a function, or raise `target` to ES2015 or later.",
  ),
  location: locateWhole(statement),
});

export const rewrittenFirst = (fileName: string): Diagnostic =>
  refusal(
    `Another transformer replaced code in ${relative(fileName)} that Quillon has to change.`,
    'Run "quillon/transformer" first among the `before` transformers.',
  );
