// As `bun init` lays a project out, with the usual scripts added, and no TypeScript.
import { expect } from "chai";
import { write } from "../../support/consumer.mjs";
import { edit, graph, greeting, greetingAfterEdit, usingGraph } from "../graph.mjs";

export const runtime = "bun";

export const files = {
  "package.json": {
    module: "index.ts",
    type: "module",
    scripts: {
      dev: "bun --watch index.ts",
      build: "bun build index.ts --target bun --outdir dist",
      test: "bun test",
    },
  },
  "tsconfig.json": {
    compilerOptions: {
      lib: ["ESNext"],
      target: "ESNext",
      module: "Preserve",
      moduleDetection: "force",
      jsx: "react-jsx",
      allowJs: true,
      types: ["bun"],
      moduleResolution: "bundler",
      allowImportingTsExtensions: true,
      verbatimModuleSyntax: true,
      noEmit: true,
      strict: true,
      skipLibCheck: true,
      noUncheckedIndexedAccess: true,
      noImplicitOverride: true,
    },
  },
  "index.ts": `${usingGraph("./src/services")}console.log(greeting);\n`,
  "index.test.ts": `import { expect, test } from "bun:test";
${usingGraph("./src/services")}
test("greets", () => expect(greeting).toBe("${greeting}"));
`,
  ...graph("src"),
};

export async function check(app) {
  await app.script("build");
  expect(await app.run(["bun", "dist/index.js"])).to.equal(`${greeting}\n`);
  expect(await app.script("test")).to.contain("1 pass");

  const dev = app.start("dev");
  await dev.prints(greeting);
  write(app.dir, edit("src"));
  await dev.prints(greetingAfterEdit);
}
