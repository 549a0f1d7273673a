// As `deno init` lays a project out: tasks in deno.json, no tsconfig and no TypeScript.
import { expect } from "chai";
import { write } from "../../support/consumer.mjs";
import { edit, graph, greeting, greetingAfterEdit, usingGraph } from "../graph.mjs";

export const runtime = "deno";

export const files = {
  "deno.json": {
    tasks: {
      dev: "deno run --watch main.ts",
      start: "deno run --check main.ts",
      test: "deno test",
    },
    imports: { "@/": "./src/" },
  },
  "main.ts": `${usingGraph("@/services.ts")}console.log(greeting);\n`,
  "main_test.ts": `${usingGraph("@/services.ts")}
Deno.test("greets", () => {
  if (greeting !== "${greeting}") throw new Error(greeting);
});
`,
  ...graph("src", ".ts"),
};

export async function check(app) {
  expect(await app.script("start"))
    .to.contain(greeting)
    .and.not.contain("Warning");
  expect(await app.script("test")).to.contain("1 passed");

  const dev = app.start("dev");
  await dev.prints(greeting);
  write(app.dir, edit("src", ".ts"));
  await dev.prints(greetingAfterEdit);
}
