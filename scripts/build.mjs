// Builds dist/: the runtime as CommonJS and as ES modules, the transformer as CommonJS, and the page of `quillon graph`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");

// The native compiler emits in a fraction of the time; `npm run typecheck` checks with TypeScript 6.
function tsc(...args) {
  const compiler = path.join(root, "node_modules/typescript-7/bin/tsc");
  const { status } = spawnSync(process.execPath, [compiler, "--noCheck", ...args], {
    cwd: root,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}

function licenceComment(packageName, title = packageName) {
  const licence = fs.readFileSync(path.join(root, "node_modules", packageName, "LICENSE"), "utf8");
  return `/* Includes ${title}:\n\n${licence.replaceAll("\r", "")}*/`;
}

// npm runs `prepare` for a linked folder without installing that folder's dependencies.
if (!fs.existsSync(path.join(root, "node_modules/typescript-7"))) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(local_|global_)?prefix$/i.test(name),
    ),
  );
  spawnSync("npm ci --ignore-scripts --include=dev --no-audit --no-fund", {
    cwd: root,
    env,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
}

fs.rmSync(dist, { recursive: true, force: true });
tsc("-p", "runtime");
// tsc re-exports through getters, and each call from CommonJS wiring would pay 10 ns for one.
const support = path.join(dist, "cjs/support.js");
const getter = /Object\.defineProperty\(exports, "(\w+)", .* return (\S+); \} \}\);/g;
fs.writeFileSync(support, fs.readFileSync(support, "utf8").replace(getter, "exports.$1 = $2;"));
tsc("-p", "runtime", "--module", "es2020", "--moduleResolution", "bundler", "--outDir", "dist/esm");
fs.writeFileSync(
  path.join(dist, "esm/package.json"),
  '{ "type": "module", "sideEffects": false }\n',
);
tsc("-p", ".");

// Imported late, since it may only just have been installed.
const { buildSync } = await import("esbuild");

const licences = ["magic-string", "@jridgewell/sourcemap-codec"].map((name) =>
  licenceComment(name),
);
const forNode = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  banner: { js: licences.join("\n") },
};

// magic-string is an ES module only, which CommonJS cannot require under Yarn Plug'n'Play.
const magicString = "transformer/vendor/magic-string";
buildSync({
  ...forNode,
  entryPoints: [`${magicString}.ts`],
  outfile: path.join(dist, `${magicString}.js`),
});

// A build with wiring would load 290 modules. One without loads none of them, and never parses this file.
const singleBuild = "transformer/integrations/build/single-build";
const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
buildSync({
  ...forNode,
  entryPoints: [`${singleBuild}.ts`],
  outfile: path.join(dist, `${singleBuild}.js`),
  external: Object.keys(dependencies),
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
});

// The page is one script with its layout library inside, so that a user installs nothing for it.
const [page, builtPage] = [root, dist].map((folder) =>
  path.join(folder, "transformer/inspect/page"),
);
buildSync({
  entryPoints: ["main.ts", "page.css"],
  absWorkingDir: page,
  outdir: builtPage,
  bundle: true,
  minify: true,
  target: "es2022",
  legalComments: "none",
  banner: { js: licenceComment("@dagrejs/dagre", "dagre and graphlib") },
});
fs.copyFileSync(path.join(page, "body.html"), path.join(builtPage, "body.html"));
fs.chmodSync(path.join(dist, "transformer/cli/main.js"), 0o755);
