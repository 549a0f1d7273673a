// tsx beside tsc, with the options of `tsc --init`. Their target, esnext, leaves standard decorators in the output.
import { expect } from "chai";
import { write } from "../../support/consumer.mjs";
import { edit, graph, greeting, greetingAfterEdit, usingGraph } from "../graph.mjs";

export const files = {
  "package.json": {
    type: "module",
    scripts: {
      dev: "tsx watch src/main.ts",
      build: "tsc",
      start: "node dist/main.js",
      test: "tsx --test src/main.test.ts",
    },
  },
  "tsconfig.json": {
    compilerOptions: {
      rootDir: "./src",
      outDir: "./dist",
      module: "nodenext",
      target: "esnext",
      types: ["node"],
      sourceMap: true,
      declaration: true,
      declarationMap: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      strict: true,
      verbatimModuleSyntax: true,
      isolatedModules: true,
      moduleDetection: "force",
      skipLibCheck: true,
    },
  },
  "src/main.ts": `${usingGraph("./services.js")}console.log(greeting);\n`,
  "src/main.test.ts": `import assert from "node:assert";
import { test } from "node:test";
${usingGraph("./services.js")}
test("greets", () => assert.equal(greeting, "${greeting}"));
`,
  ...graph("src", ".js"),
};

export async function check(app) {
  await app.script("build");
  expect(await app.script("start")).to.contain(greeting);
  expect(await app.script("test")).to.contain("pass 1");

  const dev = app.start("dev");
  await dev.prints(greeting);
  write(app.dir, edit("src", ".js"));
  await dev.prints(greetingAfterEdit);
}
