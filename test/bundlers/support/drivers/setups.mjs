// Each tool as its users configure it. Every set-up bundles src/main.ts to out/main.js, an ES module with a source map.
import fs from "node:fs";
import path from "node:path";

const entry = "src/main.ts";
const output = { dir: "out", format: "es", sourcemap: true };
const load = async (name) => (await import(name)).default;
const passed = { code: 0, output: "" };
const failed = (error) => ({ code: 1, output: error.message });

/** A plugin that changes every source before any other sees it. */
const meddler = {
  name: "meddler",
  enforce: "pre",
  transform: { order: "pre", handler: (code, id) => (id.endsWith(".ts") ? `/**/${code}` : null) },
};

function followWatcher(watcher, report) {
  watcher.on("event", async (event) => {
    if (event.code === "BUNDLE_START") report(undefined);
    if (event.code === "BUNDLE_END") report(passed);
    if (event.code === "ERROR") report(failed(event.error));
    await event.result?.close();
  });
}

async function vite({ options, meddle, browser, root, alias, conditions }) {
  const { build } = await import("vite");
  const quillon = await load("quillon/vite");
  const config = (watch) => ({
    root,
    logLevel: "silent",
    resolve: { alias },
    ssr: { resolve: { conditions } },
    plugins: [meddle && meddler, quillon(options)],
    build: {
      ...(browser ? { rollupOptions: { input: entry } } : { ssr: entry }),
      outDir: "out",
      sourcemap: true,
      minify: false,
      watch,
    },
  });
  return {
    build: () => build(config()).then(() => passed, failed),
    watch: async (report) => followWatcher(await build(config({})), report),
  };
}

async function esbuild({ options, meddle, unbundled, splitting, root, alias, conditions }) {
  const { context, formatMessages } = await import("esbuild");
  const loadsFirst = {
    name: "meddler",
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, (file) => ({
        contents: fs.readFileSync(file.path),
        loader: "ts",
      })),
  };
  const judge = async ({ errors }) => ({
    code: errors.length > 0 ? 1 : 0,
    output: (await formatMessages(errors, { kind: "error" })).join(""),
  });
  const plugins = [...(meddle ? [loadsFirst] : []), (await load("quillon/esbuild"))(options)];
  const settings = {
    entryPoints: [unbundled ? "src/*.ts" : entry],
    absWorkingDir: root,
    outdir: "out",
    alias,
    conditions,
    bundle: !unbundled,
    splitting,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: true,
    logLevel: "silent",
  };
  let kept;
  return {
    build: async () =>
      (kept ??= await context({ ...settings, plugins })).rebuild().then(judge, judge),
    async watch(report) {
      const reporter = {
        name: "reporter",
        setup: (build) => build.onEnd(async (result) => report(await judge(result))),
      };
      await (await context({ ...settings, plugins: [...plugins, reporter] })).watch();
    },
    close: () => kept.dispose(),
  };
}

function rollupStyle(name, compiler) {
  return async ({ options, last, meddle, root = "", alias }) => {
    const tool = await import(name);
    const plugins = [
      meddle && meddler,
      (await load(`quillon/${name}`))(options),
      compiler && (await load(compiler))(),
      alias && { name: "alias", resolveId: (specifier) => alias[specifier] },
    ];
    const input = {
      input: path.join(root, entry),
      external: alias ? [/^quillon/] : [/^quillon/, "lib"],
      plugins: last ? plugins.reverse() : plugins,
      onwarn() {},
    };
    return {
      build: () =>
        tool[name](input)
          .then((bundle) => bundle.write(output).finally(() => bundle.close()))
          .then(() => passed, failed),
      watch: (report) => followWatcher(tool.watch({ ...input, output }), report),
    };
  };
}

function webpackStyle(name, rule) {
  return async ({
    options,
    cache,
    loaderOptions,
    transformers,
    threads,
    root,
    alias,
    conditions,
  }) => {
    const create =
      name === "webpack" ? await load("webpack") : (await import("@rspack/core")).rspack;
    const custom = transformers && { getCustomTransformers: () => ({}) };
    const loader = { ...rule, options: { ...rule.options, ...loaderOptions, ...custom } };
    const threadLoader = { loader: "thread-loader", options: { workers: 1 } };
    const compiler = create({
      context: root,
      mode: "development",
      devtool: "source-map",
      target: "node20",
      entry: `./${entry}`,
      output: {
        path: path.resolve("out"),
        module: true,
        chunkFormat: "module",
        filename: "main.js",
      },
      ...(name === "webpack" && { experiments: { outputModule: true } }),
      resolve: {
        extensions: [".ts", ".js"],
        extensionAlias: { ".js": [".ts", ".js"] },
        ...(alias && { alias }),
        ...(conditions && { conditionNames: [...conditions, "..."] }),
      },
      module: {
        rules: [
          { resourceQuery: /raw/, type: "asset/source" },
          {
            test: /\.ts$/,
            resourceQuery: { not: [/raw/] },
            ...(threads ? { use: [threadLoader, loader] } : loader),
          },
        ],
      },
      plugins: [(await load(`quillon/${name}`))(options)],
      ...(cache && { cache: name === "webpack" ? { type: "filesystem" } : { type: "persistent" } }),
    });
    const judge = (error, stats) =>
      error
        ? failed(error)
        : { code: stats.hasErrors() ? 1 : 0, output: stats.toString("errors-only") };
    return {
      build: () => new Promise((resolve) => compiler.run((...result) => resolve(judge(...result)))),
      watch: (report) => compiler.watch({}, (...result) => report(judge(...result))),
      close: () => new Promise((resolve) => compiler.close(resolve)),
    };
  };
}

const swc = { jsc: { parser: { syntax: "typescript" }, target: "es2022" } };

export const setups = {
  vite,
  esbuild,
  rolldown: rollupStyle("rolldown"),
  rollup: rollupStyle("rollup"),
  "rollup, @rollup/plugin-typescript": rollupStyle("rollup", "@rollup/plugin-typescript"),
  "rollup, rollup-plugin-esbuild": rollupStyle("rollup", "rollup-plugin-esbuild"),
  "webpack, ts-loader": webpackStyle("webpack", { loader: "ts-loader" }),
  "webpack, swc-loader": webpackStyle("webpack", { loader: "swc-loader", options: swc }),
  "webpack, esbuild-loader": webpackStyle("webpack", {
    loader: "esbuild-loader",
    options: { target: "es2022" },
  }),
  rspack: webpackStyle("rspack", { loader: "builtin:swc-loader", options: swc }),
  "rspack, esbuild-loader": webpackStyle("rspack", {
    loader: "esbuild-loader",
    options: { target: "es2022" },
  }),
  "rspack, ts-loader": webpackStyle("rspack", { loader: "ts-loader" }),
};
