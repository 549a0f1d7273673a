// Random applications in which each class comes from another package layout. The application itself checks that what
// the wiring makes is an instance of the class that its own import gets.
import fc from "fast-check";
import { config, injectable } from "./support.mjs";

/** The condition that every application is run with, and then without. */
export const condition = "other";

const oneOf = fc.constantFrom;
const kind = (name, shape) => fc.record({ kind: fc.constant(name), ...shape });

const layout = fc.record({
  place: fc.oneof(
    kind("installed", {
      format: oneOf("module", "commonjs", "hidden", "dual", "dual, one declaration file"),
      entry: oneOf("main", "root", "subpath", "pattern"),
      isConditional: fc.boolean(),
    }),
    kind("own", { through: oneOf("path", "barrel", "imports", "switch", "barrel to a switch") }),
    kind("referenced", {
      through: oneOf("path", "name"),
      rootDir: oneOf(undefined, ".", "src"),
      outDir: oneOf("out", "build/js"),
      declarationDir: oneOf(undefined, "types"),
    }),
  ),
  form: oneOf("named", "renamed", "namespace", "default"),
  depth: oneOf("", "deep/er/"),
});

const application = fc.record({
  rootDir: oneOf("src", "."),
  layouts: fc.array(layout, { minLength: 16, maxLength: 16 }),
});

/** The files of an application, and the workspace links that it needs, as `[folder, installed as]`. */
export function generate(seed, type) {
  const [sample] = fc.sample(application, { seed, numRuns: 1 });
  const app = { ...sample, type, files: {}, links: [], imports: {}, references: [] };
  const checks = app.layouts.map((one, index) => addConsumer(app, one, `p${index}`));
  const names = checks.map(({ name }) => name);
  const dependencies = Object.fromEntries(names.map((name) => [name, "*"]));

  Object.assign(app.files, {
    "app/package.json": { name: "app", type, imports: app.imports, dependencies },
    "app/tsconfig.json": config({ rootDir: app.rootDir }, { references: app.references }),
    "app/src/main.ts": [
      'import { component } from "quillon";',
      ...checks.map(({ name, file }) => `import * as ${name} from "./${file}.js";`),
      "declare const console: { log(text: string): void };",
      `interface App { ${names.map((name) => `${name}(): ${name}.Consumer;`).join(" ")} }`,
      `const App = component<App>({ modules: [${names.map((name) => `${name}.Listing`)}] });`,
      "const app = App.create();",
      ...names.map((name) => `console.log("${name} " + app.${name}().isRight());`),
    ].join("\n"),
  });
  return {
    files: app.files,
    links: app.links,
    main: app.rootDir === "src" ? "out/main.js" : "out/src/main.js",
    expected: names.map((name) => `${name} true\n`).join(""),
    description: JSON.stringify(sample.layouts.map((one, index) => ({ index, ...one }))),
  };
}

/** A file that imports the class. The component's file does not. */
function addConsumer(app, { place, form, depth }, name) {
  const file = `${depth}${name}-consumer`;
  const toSource = "../".repeat(depth.split("/").length - 1) || "./";
  const add = { installed: addInstalled, own: addOwn, referenced: addReferenced }[place.kind];
  const {
    specifier,
    forms = ["named", "renamed", "namespace"],
    isType,
  } = add(app, place, name, toSource);
  const [clause, thing] = {
    named: ["{ Thing }", "Thing"],
    renamed: ["{ Thing as Other }", "Other"],
    namespace: ["* as all", "all.Thing"],
    default: ["whole", "whole.Thing"],
  }[forms.includes(form) ? form : forms[0]];

  // A path between two projects' sources does not hold between their outputs, so it can give only a type.
  const check = isType ? "this.thing.isOnlyCopy()" : `this.thing instanceof ${thing}`;
  const listed = place.kind === "installed" ? thing : "";
  app.files[`app/src/${file}.ts`] = `
    import { Inject, Module } from "quillon";
    import ${isType ? "type " : ""}${clause} from "${specifier}";
    @Module({ classes: [${listed}] }) export class Listing {}
    @Inject export class Consumer {
      constructor(private thing: ${thing}) {}
      isRight() { return ${check}; }
    }`;
  return { name, file };
}

function addInstalled(app, { format, entry, isConditional }, name) {
  const folder = `app/node_modules/${name}`;
  // CommonJS cannot import an ES module, and only `exports` can make a package dual.
  const isPlain =
    format === "module" ? app.type === "commonjs" : format.startsWith("dual") && entry === "main";
  const actual = isPlain ? "commonjs" : format;
  const declared = "export declare class Thing { constructor(); }";
  const code = {
    module: "export class Thing {}",
    commonjs: "exports.Thing = class {};",
    hidden: "module.exports = new (class { Thing = class {}; })();",
  };

  // Every file that could be loaded has a class of its own.
  function target(stem, types, extension, text) {
    for (const each of [stem, `${stem}-other`]) app.files[`${folder}/${each}.${extension}`] = text;
    app.files[`${folder}/${types}`] = declared;
    const other = isConditional ? { [condition]: `./${stem}-other.${extension}` } : {};
    return { types: `./${types}`, ...other, default: `./${stem}.${extension}` };
  }

  function targets(stem) {
    if (!actual.startsWith("dual")) return target(stem, "index.d.ts", "js", code[actual]);
    const [esm, cjs] =
      actual === "dual" ? ["index.d.mts", "index.d.cts"] : ["index.d.ts", "index.d.ts"];
    return {
      import: target(stem, esm, "mjs", code.module),
      require: target(stem, cjs, "cjs", code.commonjs),
    };
  }

  const root = targets("index");
  const edge = targets("entries/edge");
  const pattern = JSON.parse(JSON.stringify(edge).replaceAll("/edge", "/*"));
  const exports = entry === "main" ? undefined : { ".": root, "./edge": edge, "./any/*": pattern };
  const type = actual === "module" ? "module" : "commonjs";
  app.files[`${folder}/package.json`] = { name, version: "1.0.0", type, main: "index.js", exports };

  const specifier = name + { main: "", root: "", subpath: "/edge", pattern: "/any/edge" }[entry];
  if (actual === "hidden" && app.type === "module") return { specifier, forms: ["default"] };
  if (actual === "commonjs")
    return { specifier, forms: ["named", "renamed", "namespace", "default"] };
  return { specifier };
}

function addOwn(app, { through }, name, toSource) {
  const out = app.rootDir === "src" ? "./out" : "./out/src";
  app.files[`app/src/${name}/thing.ts`] = injectable("Thing");
  app.files[`app/src/${name}/other.ts`] = injectable("Thing");
  const [plain, other] = ["thing", "other"].map((stem) => `${out}/${name}/${stem}.js`);
  app.imports[`#${name}`] = through === "imports" ? plain : { [condition]: other, default: plain };
  const behindBarrel = through === "barrel" ? "./thing.js" : `#${name}`;
  app.files[`app/src/${name}/index.ts`] = `export * from "${behindBarrel}";`;

  if (through === "path") return { specifier: `${toSource}${name}/thing.js` };
  if (through.startsWith("barrel")) return { specifier: `${toSource}${name}/index.js` };
  return { specifier: `#${name}` };
}

function addReferenced(app, { through, rootDir, outDir, declarationDir }, name, toSource) {
  const built = rootDir === "src" ? "index" : "src/index";
  const exports = {
    types: `./${declarationDir ?? outDir}/${built}.d.ts`,
    default: `./${outDir}/${built}.js`,
  };
  app.files[`${name}/package.json`] = { name, type: app.type, exports };
  app.files[`${name}/tsconfig.json`] = config({ composite: true, rootDir, outDir, declarationDir });
  // Nobody in the application imports Part.
  app.files[`${name}/src/part.ts`] = injectable("Part");
  app.files[`${name}/src/index.ts`] =
    'import { Part } from "./part.js";\nexport { Part };\n' +
    injectable(
      "Thing",
      "constructor(private part: Part) {} isOnlyCopy() { return this.part instanceof Part; }",
    );
  app.references.push({ path: `../${name}` });
  app.links.push([name, `app/node_modules/${name}`]);

  if (through === "name") return { specifier: name };
  return { specifier: `${toSource}../../${name}/src/index.js`.replace(/^\.\//, ""), isType: true };
}
