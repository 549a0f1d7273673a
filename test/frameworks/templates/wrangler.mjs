// As create-cloudflare lays out its first Worker. `wrangler dev` runs it in workerd.
import { expect } from "chai";
import { write } from "../../support/consumer.mjs";
import { edit, graph, greeting, greetingAfterEdit } from "../graph.mjs";
import { freePort, loopback } from "../support.mjs";

export const files = {
  "package.json": {
    scripts: { deploy: "wrangler deploy", dev: "wrangler dev", "cf-typegen": "wrangler types" },
  },
  "wrangler.jsonc": { name: "greeter", main: "src/index.ts", compatibility_date: "2026-01-01" },
  "tsconfig.json": {
    compilerOptions: {
      target: "es2024",
      lib: ["es2024"],
      module: "es2022",
      moduleResolution: "Bundler",
      resolveJsonModule: true,
      allowJs: true,
      noEmit: true,
      isolatedModules: true,
      strict: true,
      skipLibCheck: true,
    },
    exclude: ["test"],
    include: ["worker-configuration.d.ts", "src/**/*.ts"],
  },
  "worker-configuration.d.ts": "declare class Response {\n  constructor(body: string);\n}\n",
  // `wrangler dev` exits if a Worker throws as it loads, as `create()` does while the graph has an error.
  "src/index.ts": `import { Services } from "./services";

let services: Services | undefined;

export default { fetch: () => new Response((services ??= Services.create()).greeter().greeting) };
`,
  ...graph("src"),
};

export async function check(app) {
  await app.script("deploy", "--dry-run", "--outdir", "dist");
  expect(app.read("dist/index.js")).to.contain("new Greeter(");

  const dev = await app.serve("dev", async (port) => ({
    args: ["--ip", loopback, "--port", port, "--inspector-port", String(await freePort())],
  }));
  await dev.answers("/", greeting);
  write(app.dir, edit("src"));
  await dev.answers("/", greetingAfterEdit);
}
