import fs from "node:fs";
import path from "node:path";
import { checkout, install, project } from "../support/consumer.mjs";

const generated = new Set(["node_modules", "out", "dist", "package-lock.json"]);

/** A copy of an example outside the checkout, with its own dependencies, or these `versions` of them, and the packed Quillon. */
export function installExample(name, versions = {}) {
  const source = path.join(checkout, "examples", name);
  const { dependencies, devDependencies } = JSON.parse(
    fs.readFileSync(path.join(source, "package.json"), "utf8"),
  );
  const others = Object.entries({ ...dependencies, ...devDependencies, ...versions }).filter(
    ([dependency]) => dependency !== "quillon",
  );
  const dir = project(install(others.map((entry) => entry.join("@"))), {});
  fs.cpSync(source, dir, {
    recursive: true,
    filter: (file) => !generated.has(path.basename(file)),
  });
  return dir;
}
