/** A tool that `quillon init` recognises by its packages, and can say how to set up. */
export interface Tool {
  readonly title: string;
  readonly packages: readonly string[];
  readonly entry: string;
  /** It makes the JavaScript that is shipped, so the project needs no other build. */
  readonly bundles?: boolean;
  readonly setUp: readonly string[];
}

const plugin = (
  title: string,
  name: string,
  packages: readonly string[],
  bundles = true,
): Tool => ({
  title,
  packages,
  entry: `quillon/${name}`,
  bundles,
  setUp: [
    `Add the plugin to your ${title} configuration:`,
    `import quillon from "quillon/${name}";`,
    "plugins: [quillon()]",
  ],
});

export const tools: readonly Tool[] = [
  plugin("Vite", "vite", ["vite"]),
  plugin("Vitest", "vite", ["vitest"], false),
  plugin("esbuild", "esbuild", ["esbuild"]),
  plugin("Rollup", "rollup", ["rollup"]),
  plugin("Rolldown", "rolldown", ["rolldown", "tsdown"]),
  plugin("webpack", "webpack", ["webpack"]),
  plugin("Rspack", "rspack", ["@rspack/core", "@rspack/cli"]),
  {
    title: "Jest",
    packages: ["jest"],
    entry: "quillon/jest",
    setUp: [
      "Let Quillon compile TypeScript in your Jest configuration:",
      String.raw`transform: { "\\.[cm]?tsx?$": "quillon/jest" }`,
    ],
  },
  {
    title: "Node",
    packages: ["tsx", "ts-node", "mocha"],
    entry: "quillon/register",
    setUp: [
      "To run TypeScript files directly, or test them with mocha or `node --test`, use Quillon's loader:",
      "node --import quillon/register src/main.ts",
    ],
  },
];
