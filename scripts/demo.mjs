// Installs and starts an example: `npm run demo [mail|next|server|web]`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const examples = fileURLToPath(new URL("../examples", import.meta.url));
const names = fs
  .readdirSync(examples)
  .filter((entry) => fs.existsSync(path.join(examples, entry, "package.json")));
const name = process.argv[2] ?? "mail";
if (!names.includes(name)) {
  console.error(`There is no example "${name}". Choose from: ${names.join(", ")}.`);
  process.exit(1);
}
const folder = path.join(examples, name);

const heading = (text) => console.log(`\n== ${text} ==\n`);

function run(command) {
  // Through a shell, since npm is a batch file on Windows.
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function show(title, file) {
  heading(`${title}: examples/${name}/${file}`);
  console.log(fs.readFileSync(path.join(folder, file), "utf8").trimEnd());
}

heading(`Installing examples/${name}`);
run("npm install --no-audit --no-fund --loglevel error");

if (name === "mail") {
  run("npm run --silent build");
  show("The component", "src/app.ts");
  show("The generated wiring", "out/app.js");
  heading("Running it");
  run("node out/main.js");
} else {
  heading("Starting it (Ctrl+C stops it)");
  // Next's `start` only serves a finished build.
  run(name === "next" ? "npm run --silent dev" : "npm start --silent");
}
