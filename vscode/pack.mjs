// Bundles the extension with its language client, and packs it as quillon.vsix.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";

const home = fileURLToPath(new URL(".", import.meta.url));

const { metafile } = buildSync({
  entryPoints: ["extension.ts"],
  absWorkingDir: home,
  outfile: "out/extension.js",
  bundle: true,
  platform: "node",
  target: "node22",
  external: ["vscode"],
  metafile: true,
});

function licenceOf(folder) {
  const name = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return fs.readFileSync(path.join(folder, name), "utf8");
}

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  ),
);
const licences = [...bundled].map(
  (folder) => `Includes ${path.basename(folder)}:\n\n${licenceOf(path.join(home, folder))}`,
);
fs.writeFileSync(
  path.join(home, "out/LICENSE.txt"),
  [licenceOf(path.dirname(home)), ...licences].join("\n\n"),
);

await createVSIX({
  cwd: home,
  packagePath: path.join(home, "quillon.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
