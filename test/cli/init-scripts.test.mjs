import { expect } from "chai";
import { applied, inProject, installed, manifest } from "./init-support.mjs";

const once = (command) => [command, `quillon generate && ${command}`];
const watched = (command) => [command, `quillon generate --watch -- ${command}`];
const kept = (command) => [command, command];

/** Each project has its packages, and its scripts before and after. */
const projects = {
  Next: [
    ["next@16.4.3"],
    {
      dev: watched("next dev --turbopack"),
      build: once("next build"),
      start: kept("next start"),
      lint: kept("eslint ."),
      types: once("tsc --noEmit"),
      test: once("vitest run"),
      "test:watch": watched("vitest"),
    },
  ],
  NestJS: [
    ["@nestjs/cli", "jest", "ts-jest"],
    {
      build: once("nest build"),
      start: once("nest start"),
      "start:debug": watched("nest start --debug --watch"),
      "start:prod": kept("node dist/main"),
      format: kept('prettier --write "src/**/*.ts"'),
      test: once("node --experimental-vm-modules ./node_modules/jest/bin/jest.js"),
      "test:watch": watched("jest --watchAll"),
    },
  ],
  Angular: [
    ["@angular/cli"],
    {
      ng: kept("ng"),
      start: watched("ng serve"),
      build: once("ng build"),
      watch: watched("ng build --watch --configuration development"),
      test: watched("ng test"),
      "test:ci": once("ng test --watch=false"),
    },
  ],
  Expo: [
    ["expo"],
    {
      start: watched("expo start"),
      ios: watched("expo run:ios"),
      export: once("expo export"),
      lint: kept("expo lint"),
    },
  ],
  wrangler: [
    ["wrangler"],
    {
      dev: watched("wrangler dev"),
      deploy: once("wrangler deploy"),
      types: kept("wrangler types"),
    },
  ],
  Bun: [
    ["@types/bun"],
    {
      dev: watched("bun --hot src/index.ts"),
      start: once("bun run src/index.ts"),
      build: once("bun build src/index.ts --outdir dist"),
      test: once("bun test"),
      all: kept("bun run build && bun run test"),
    },
  ],
  tsx: [
    ["tsx"],
    {
      dev: watched("tsx watch src/main.ts"),
      build: once("tsc -p ."),
      test: once("node --import tsx --test src/a.test.ts"),
      start: kept("node dist/main.js"),
      postinstall: kept("tsx scripts/hooks.ts"),
    },
  ],
  "ts-node under nodemon": [
    ["ts-node", "nodemon"],
    { dev: watched("nodemon src/main.ts"), test: once("mocha -r ts-node/register test/*.ts") },
  ],
  "esbuild with no script of its own": [
    ["esbuild"],
    { build: once("esbuild src/main.ts --bundle") },
  ],
  "tsc 7.0, which keeps the build": [["typescript@~7.0.2"], { build: once("tsc") }],
  "longer command lines": [
    ["next@16"],
    {
      env: ["A=1 B='x y' next dev", "A=1 B='x y' quillon generate --watch -- next dev"],
      envOnce: once("A=1 next build"),
      crossEnv: watched("cross-env A=1 npx next dev"),
      dotenv: once("dotenv -e .env -- next build"),
      byBun: watched("bun run --bun next dev"),
      after: ["prisma generate && next build", "prisma generate && quillon generate && next build"],
      both: [
        "tsc && next dev 2>&1 | tee log",
        "quillon generate && tsc && quillon generate --watch -- next dev 2>&1 | tee log",
      ],
      or: once("test -d .next || next build"),
      elsewhere: once("cd site && next dev"),
      back: ["(cd a && b) && next dev", "(cd a && b) && quillon generate --watch -- next dev"],
      wrapped: watched("doppler run -- next dev"),
      parallel: watched('concurrently "next dev" "stripe listen"'),
      quoted: kept('echo "next build && done"'),
      otherPackage: kept("pnpm --filter site next build"),
      dev: watched("node server.js"),
      build: kept("npm run both"),
    },
  ],
  "plain tsc": [
    [],
    {
      build: ["rimraf out && tsc -p . && cp a b", "rimraf out && quillon build -p . && cp a b"],
      watch: ["npx tsc -w", "npx quillon build -w"],
      types: kept("tsc --noEmit"),
      test: kept("node --test out/"),
      exec: ["npm exec tsc", "npm exec quillon build"],
      version: kept("tsc -v"),
      config: kept("tsc --showConfig"),
      argument: kept("node out/cli.js src/a.ts"),
    },
  ],
  "a script that is named tsc": [
    [],
    { tsc: ["yarn tsc", "yarn quillon build"], build: kept("yarn tsc && pnpm run tsc") },
  ],
  "tsc with file names": [[], { build: once("tsc src/main.ts --outDir out") }],
  "tsc with a flag that the watcher refuses": [[], { dev: watched("tsc -w --diagnostics") }],
  "electron-vite, which reads no configuration of Vite's": [
    ["vite"],
    { dev: watched("electron-vite dev"), build: once("electron-vite build") },
  ],
  "Create React App": [[], { start: watched("react-scripts start") }],
  "a tool that Quillon does not know, with Vite only for Vitest": [
    ["vite", "vitest"],
    { build: once("gulp"), test: once("vitest run") },
  ],
  "tsc, with Vite only for Vitest": [
    ["vite", "vitest"],
    { build: ["tsc", "quillon build"], test: kept("vitest run") },
  ],
  "Vite with a server that tsc builds": [
    ["vite"],
    { build: ["vite build && tsc -p server.json", "vite build && quillon build -p server.json"] },
  ],
  "a tool that Quillon does not know": [[], { dev: watched("gulp serve"), build: once("gulp") }],
  "a project that has begun to generate": [
    ["vite"],
    { dev: kept("quillon generate -w -- vite"), build: once("quillon check && vite build") },
  ],
  "ts-patch": [["ts-patch"], { build: ["tsc -b", "tspc -b"] }],
  "Node's type stripping and mocha": [
    ["mocha"],
    {
      dev: ["node --watch src/main.ts", "node --import quillon/register --watch src/main.ts"],
      test: ["node --test", "node --import quillon/register --test"],
      mocha: ['mocha "test/*.ts"', 'mocha --import=quillon/register "test/*.ts"'],
      built: kept("mocha out/test"),
    },
  ],
  "Vite with a script for tsx": [
    ["vite", "tsx", "@types/bun"],
    {
      dev: kept("bunx --bun vite"),
      build: kept("tsc -b && vite build"),
      seed: ["tsx seed.ts", "tsx --import quillon/register seed.ts"],
    },
  ],
  "a project that has the transformer already": [
    ["tsx"],
    { build: kept("quillon build"), dev: kept("tsx --import quillon/register src/main.ts") },
  ],
  "SvelteKit on Cloudflare": [
    ["@sveltejs/kit", "vite", "wrangler"],
    { dev: kept("vite dev"), deploy: kept("vite build && wrangler deploy") },
  ],
};

describe("quillon init --apply, on the scripts of", () => {
  for (const [title, [packages, scripts]] of Object.entries(projects)) {
    it(title, async () => {
      const side = (index) =>
        Object.fromEntries(Object.entries(scripts).map(([name, pair]) => [name, pair[index]]));
      const { json, output, left } = await applied({
        ...manifest(packages, side(0)),
        ...installed("typescript-for-quillon", "6.0.3"),
      });
      expect(json("package.json").scripts).to.deep.equal(side(1));
      for (const [name, [before, after]] of Object.entries(scripts)) {
        expect(output.includes(`"${name}": ${JSON.stringify(after)}`), name).to.equal(
          before !== after,
        );
      }
      expect(left).to.equal("");
    });
  }

  it("Deno, which has no tsconfig or package.json", async () => {
    const tasks = (dev, test) => `{
  // the tasks
  "tasks": { "dev": "${dev}", "test": { "command": "${test}" }, "lint": "deno lint main.ts" },
  "imports": { "@/": "./src/", "@std/assert": "jsr:@std/assert@1" }
}`;
    const [dev, test] = [watched("deno run --watch main.ts"), once("deno test")];
    const { text, json, left } = await applied({
      "tsconfig.json": null,
      "deno.jsonc": tasks(dev[0], test[0]),
    });
    expect(text("deno.jsonc")).to.equal(tasks(dev[1], test[1]));
    expect(json("tsconfig.json").compilerOptions.paths).to.deep.equal({ "@/*": ["./src/*"] });
    expect(json("package.json").devDependencies).to.have.keys("typescript-for-quillon");
    expect(left).to.contain("deno install");
  });

  it("a project whose nodemon.json names the command", async () => {
    const { json } = await applied({
      ...manifest(["nodemon", "ts-node"], { dev: "nodemon", build: "tsc" }),
      "nodemon.json": { exec: "ts-node src/main.ts" },
    });
    expect(json("package.json").scripts).to.deep.equal({
      dev: "quillon generate --watch -- nodemon",
      build: "quillon generate && tsc",
    });
  });

  it("a project with another tsconfig", async () => {
    const files = { ...manifest(["next"], { build: "next build" }), "config/app.json": {} };
    const { json } = await applied(files, ["-p", "config/app.json"]);
    expect(json("package.json").scripts.build).to.equal(
      "quillon generate -p config/app.json && next build",
    );
    expect(json("tsconfig.json")).to.deep.equal({});
  });

  it("one package of a workspace", async () => {
    const site = manifest(["next"], { build: "next build" })["package.json"];
    const files = {
      ...manifest([], { build: "tsc" }),
      "site/package.json": site,
      "site/tsconfig.json": {},
      "site/app/page.tsx": "",
    };
    const { json } = await applied(files, [], "site/app");
    expect(json("site/package.json").scripts.build).to.equal("quillon generate && next build");
    expect(json("package.json").scripts.build).to.equal("tsc");
  });

  it("a project with a host, which generated files cannot wire", async () => {
    const files = manifest(["vite"], { build: "vite build", release: "bun release.ts" });
    const { json, left } = await applied({
      ...files,
      "src/page.ts": 'import { Host } from "quillon";',
    });
    expect(json("package.json")).to.deep.equal(files["package.json"]);
    expect(left).to.contain("src/page.ts").and.contain("Bun");
  });

  it("the root of a workspace", async () => {
    const files = manifest([], { build: "turbo build" }, { workspaces: ["packages/*"] });
    const { json, left } = await applied(files);
    expect(json("package.json")).to.deep.equal(files["package.json"]);
    expect(left).to.contain("in each package");
  });

  it("a package that others import as source", async () => {
    const { left } = await applied(manifest(["typescript@~7.0.2"], {}, { exports: "./index.ts" }));
    expect(left)
      .to.match(/npm install[^]*npx quillon generate/)
      .and.not.contain("quillon build");
  });

  it("a project with none", async () => {
    expect((await applied(manifest(["@types/bun"]))).left).to.contain(
      "npx quillon generate --watch --",
    );
  });
});

describe("quillon init without --apply", () => {
  it("changes only the tsconfig's plugins, and prints the rest", () => {
    const files = manifest(["next@15.5.0", "typescript@~7.0.2"], { dev: "next dev" });
    return inProject(files, async (run, snapshot) => {
      const before = snapshot();
      const { output } = await run([]);
      const after = snapshot();
      expect({ ...after, "tsconfig.json": 0 }).to.deep.equal({ ...before, "tsconfig.json": 0 });
      expect(JSON.parse(after["tsconfig.json"]).compilerOptions).to.have.keys("plugins");
      expect(output)
        .to.contain('"dev": "quillon generate --watch -- next dev"')
        .and.contain('"typescript-for-quillon": "npm:typescript@')
        .and.contain('"experimentalDecorators": true')
        .and.contain("quillon init --apply");
    });
  });
});
