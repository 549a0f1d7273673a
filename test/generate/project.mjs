// A small project with the built runtime and a compiler, for tests of the files that are written.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Generator } from "../../dist/transformer/generate/generator.js";
import { tsconfig } from "../support/consumer.mjs";
import { checkout, installRuntime, linkPackages, write } from "../support/files.mjs";

export const command = path.join(checkout, "dist/transformer/cli/main.js");

export const services = `import { Inject } from "quillon";
@Inject export class Db {}
@Inject export class Log {}
@Inject export class Signup { constructor(readonly db: Db) {} }
`;

export const withLog = services.replace("db: Db", "db: Db, readonly log: Log");

export const app = `import { component } from "quillon";
import type { Signup } from "./services.js";

export interface App { signup(): Signup }
export const App = component<App>();
`;

/** Registers hooks in the current suite, and gives a function that makes a project. */
export function useProjects(packages = { typescript: "typescript-7" }) {
  let root;
  before(() => {
    root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-generate-"));
    installRuntime(root);
    linkPackages(root, packages);
  });
  after(() => fs.rmSync(root, { recursive: true, force: true }));
  return (files = {}, compilerOptions = {}) => {
    const project = new Project(fs.mkdtempSync(path.join(root, "app-")));
    project.write({
      "package.json": {},
      "tsconfig.json": tsconfig({ types: [], plugins: [], ...compilerOptions }),
      "src/services.ts": services,
      "src/app.ts": app,
      ...files,
    });
    return project;
  };
}

class Project {
  constructor(dir) {
    this.dir = dir;
    this.configFile = this.path("tsconfig.json").replaceAll("\\", "/");
  }

  path(name) {
    return path.join(this.dir, name);
  }

  write(files) {
    write(this.dir, files);
  }

  read(name) {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), "utf8") : undefined;
  }

  edit(name, change) {
    this.write({ [name]: change(this.read(name)) });
  }

  /** Runs in this process. Gives each change as `kind file`, and each error's message. */
  generate({ check = false, config = "tsconfig.json" } = {}) {
    const generator = new Generator(this.path(config).replaceAll("\\", "/"), check);
    const { changes, errors } = generator.runOnce();
    generator.close();
    return {
      changes: changes.map(({ kind, file }) => `${kind} ${path.basename(file)}`),
      errors: errors.map(({ message }) => message),
    };
  }
}
