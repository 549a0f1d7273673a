/** A tool that `quillon init` recognises, by its packages or by its commands in the scripts. */
export interface Tool {
  readonly title: string;
  /** Packages that show that the project uses it, whatever the scripts say. */
  readonly packages: readonly string[];
  readonly commands: readonly string[];
  /**
   * How it gets the wiring:
   * - `generate`: only from generated files.
   * - `transformer`: from generated files, unless the user has set it up with the transformer.
   * - `plugin`: from a plugin in its configuration.
   * - `loader`: from `quillon/register`.
   * - `compiler`: by giving way to `quillon build`.
   * - `none`: it needs none, but reads generated files if there are any.
   */
  readonly wiring: "generate" | "transformer" | "plugin" | "loader" | "compiler" | "none";
  /**
   * Which decorators it turns into plain JavaScript when Quillon has not removed them:
   * - `all`: both kinds.
   * - `by-target`: standard ones too, unless the target is `esnext`.
   * - `experimental`: only those of `experimentalDecorators`.
   * - `by-setting`: none, without a setting of its own.
   */
  readonly lowers: "all" | "by-target" | "experimental" | "by-setting";
  /** Matches the arguments with which it reads the sources. The default is any. */
  readonly compiles?: RegExp;
  /** Matches the arguments with which it keeps running, besides `--watch`. */
  readonly watches?: RegExp;
}

export const sourceFile = /\.[cm]?tsx?(\s|$)/;
const always = /^/;

function tool(title: string, command: string, settings: Partial<Tool>): Tool {
  const commands = command.split(" ").filter(Boolean);
  return { title, commands, packages: [], wiring: "generate", lowers: "experimental", ...settings };
}

function withPlugin(title: string, command: string, settings: Partial<Tool>): Tool {
  return tool(title, command, { wiring: "plugin", packages: [command], ...settings });
}

export const tools = {
  next: tool("Next", "next", {
    packages: ["next"],
    lowers: "all",
    compiles: /^(dev\b|build\b|-|$)/,
    watches: /^(dev\b|-|$)/,
  }),
  nest: tool("NestJS", "nest", {
    packages: ["@nestjs/cli"],
    lowers: "by-target",
    compiles: /^(build|start)\b/,
  }),
  angular: tool("Angular", "ng", {
    packages: ["@angular/cli"],
    lowers: "all",
    compiles: /^(build|b|serve|s|dev|test|t|e2e|run|deploy)\b/,
    watches: /^(serve|s|dev|test|t)\b/,
  }),
  expo: tool("Expo", "expo eas", {
    packages: ["expo"],
    lowers: "all",
    compiles: /^(start|run|export|build|update|deploy)\b|^$/,
    watches: /^(start|run)\b|^$/,
  }),
  reactNative: tool("React Native", "react-native", {
    lowers: "by-setting",
    compiles: /^(start|run|build|bundle)\b/,
    watches: /^(start|run)\b/,
  }),
  wrangler: tool("wrangler", "wrangler", {
    packages: ["wrangler"],
    lowers: "all",
    compiles: /^(pages |versions )?(dev|deploy|publish|upload)\b/,
    watches: /^(pages )?dev\b/,
  }),
  bun: tool("Bun", "bun", {
    lowers: "all",
    compiles: /^(test|build)(\s|$)|(\.[cm]?tsx?|\.html|(^|\s)\.)(\s|$)/,
    watches: /--hot\b|^(?!build).*\.html(\s|$)/,
  }),
  deno: tool("Deno", "deno", {
    lowers: "all",
    compiles: /^(run|serve|test|bench|check|compile|bundle)\b|^(?!fmt|lint|doc).*\.m?tsx?(\s|$)/,
    watches: /--(unstable-)?hmr\b/,
  }),
  tsx: tool("tsx", "tsx", {
    packages: ["tsx"],
    wiring: "loader",
    lowers: "all",
    watches: /^watch\b/,
  }),
  node: tool("Node", "node", { wiring: "loader", lowers: "all" }),
  mocha: tool("mocha", "mocha", { wiring: "loader", lowers: "all" }),
  tsNode: tool("ts-node", "ts-node ts-node-esm ts-mocha", {
    wiring: "transformer",
    lowers: "by-target",
  }),
  tsNodeDev: tool("ts-node-dev", "ts-node-dev tsnd", { lowers: "by-target", watches: always }),
  tsJest: tool("ts-jest", "", {
    packages: ["ts-jest"],
    wiring: "transformer",
    lowers: "by-target",
  }),
  astro: tool("Astro", "astro", { compiles: /^(dev|build|check)\b/, watches: /^dev\b/ }),
  electronVite: tool("electron-vite", "electron-vite", { watches: /^(?!build\b|preview\b)/ }),
  rsbuild: tool("Rsbuild", "rsbuild rslib", {
    compiles: /^(?!preview\b|inspect\b)/,
    watches: /^(dev\b|-|$)/,
  }),
  reactScripts: tool("Create React App", "react-scripts craco", {
    compiles: /^(start|build|test)\b/,
    watches: /^(start|test)\b/,
  }),
  tscWatch: tool("tsc-watch", "tsc-watch", { lowers: "by-target", watches: always }),
  tsup: tool("tsup", "tsup tsup-node", {}),
  parcel: tool("Parcel", "parcel", { watches: /^(?!build\b)/ }),
  swc: tool("SWC", "swc", { lowers: "by-setting" }),
  babel: tool("Babel", "babel babel-node", { lowers: "by-setting" }),

  nuxt: withPlugin("Nuxt", "nuxt nuxi", {
    packages: ["nuxt"],
    compiles: /^(dev|build|generate|typecheck)\b/,
    watches: /^dev\b/,
  }),
  svelteKit: tool("SvelteKit", "svelte-check", {
    packages: ["@sveltejs/kit"],
    wiring: "none",
    lowers: "all",
  }),
  vite: withPlugin("Vite", "vite", { compiles: /^(?!preview\b)/, watches: /^(?!build\b)/ }),
  vitest: withPlugin("Vitest", "vitest", { watches: /^(?!run\b|.*--run\b)/ }),
  esbuild: withPlugin("esbuild", "esbuild", { watches: /--serve/ }),
  rollup: withPlugin("Rollup", "rollup", { watches: /(^|\s)-(cw|wc)\b/ }),
  rolldown: withPlugin("Rolldown", "rolldown tsdown", { packages: ["rolldown", "tsdown"] }),
  webpack: withPlugin("webpack", "webpack webpack-cli webpack-dev-server", {
    packages: ["webpack"],
    watches: /^(serve|watch)\b/,
  }),
  rspack: withPlugin("Rspack", "rspack", {
    packages: ["@rspack/core", "@rspack/cli"],
    watches: /^(serve|dev)\b/,
  }),
  jest: withPlugin("Jest", "jest", { lowers: "all" }),

  tsc: tool("tsc", "tsc tsgo tspc ttsc", { wiring: "compiler", lowers: "by-target" }),
  typeCheck: tool("a type check", "vue-tsc", { wiring: "none", lowers: "all" }),
  quillon: tool("Quillon", "quillon", {
    wiring: "none",
    lowers: "all",
    compiles: /^(build|check)\b/,
  }),
  unknown: tool("a build of another kind", "", { wiring: "transformer" }),
} satisfies Record<string, Tool>;

/** The tools with a plugin that make the JavaScript that is shipped, so that no other build is needed. */
export const bundlers: readonly Tool[] = [
  tools.nuxt,
  tools.vite,
  tools.esbuild,
  tools.rollup,
  tools.rolldown,
  tools.webpack,
  tools.rspack,
];
