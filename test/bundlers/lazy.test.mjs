import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import { drive } from "./support/drive.mjs";
import { application, bundle, installed } from "./support/toolchains.mjs";

const lazyApp = {
  "src/archive.ts": `import { Inject, Singleton } from "quillon";
import { loaded } from "./log.js";
loaded.push("archive");
@Inject @Singleton
export class Archive { readonly text = "ONLY_IN_ARCHIVE"; }
`,
  "src/reports.ts": `import { Inject } from "quillon";
import type { Archive } from "./archive.js";
import type { Engine } from "./engine.js";
@Inject
export class Reports {
  readonly text = "ONLY_IN_REPORTS";
  constructor(readonly engine: Engine, readonly archive: Archive) {}
}
`,
  "src/log.ts": `export const loaded: string[] = [];\n`,
  "src/admin.ts": `import { subcomponent } from "quillon";
import type { Reports } from "./reports.js";
export interface Admin { onlyInWiring(): Reports }
export const Admin = subcomponent<Admin>({ lazy: true });
`,
  "src/app.ts": `import { Singleton, component } from "quillon";
import type { Admin } from "./admin.js";
import type { Engine } from "./engine.js";
export interface App { engine(): Engine; admin(): Promise<Admin> }
export const App = component<App>({ scope: Singleton });
`,
  "src/report.ts": `import { App } from "./app.js";
import { loaded } from "./log.js";
export async function report(): Promise<string> {
  const app = App.create();
  const before = loaded.length;
  const [admin] = await Promise.all([app.admin(), app.admin()]);
  const reports = admin.onlyInWiring();
  return [before, loaded.length, reports.engine === app.engine(), reports.archive?.text].join();
}
`,
  "src/main.ts": `import { report } from "./report.js";\nvoid report().then(console.log);\n`,
};
const expected = "0,1,true,ONLY_IN_ARCHIVE";

/** Only the chunk's wiring changes: the text of `app.ts` stays, and so does the root's class. */
const withoutArchive = {
  "src/reports.ts": lazyApp["src/reports.ts"]
    .replace(", readonly archive: Archive", "")
    .replace("  constructor", "  readonly archive?: Archive;\n  constructor"),
};
const unscopedArchive = {
  "src/archive.ts": lazyApp["src/archive.ts"].replace(" @Singleton", ""),
};
const expectedWithoutArchive = "0,0,true,";

/** The entry, with the files that it imports statically, and then all the other scripts. */
function readOutput(dir) {
  const out = path.join(dir, "out");
  const read = (file) => fs.readFileSync(file, "utf8");
  const entry = new Set([path.join(out, "main.js")]);
  for (const file of entry) {
    for (const [, specifier] of read(file).matchAll(/(?:from|^import) ["'](\.[^"']+)["']/gm)) {
      entry.add(path.resolve(path.dirname(file), specifier));
    }
  }
  const rest = fs
    .readdirSync(out, { recursive: true })
    .map((name) => path.join(out, name))
    .filter((file) => /\.m?js$/.test(file) && !entry.has(file));
  return { entry: [...entry].map(read).join("\n"), chunks: rest.map(read) };
}

async function printed(dir, ...args) {
  const { output } = await node(dir, args);
  return output.trim();
}

describe("a lazy subcomponent", () => {
  const setups = [
    [7, "vite"],
    [5, "vite"],
    [7, "esbuild", { splitting: true }],
    [7, "rolldown"],
    [7, "rollup"],
    [6, "rollup, @rollup/plugin-typescript"],
    [7, "webpack, esbuild-loader"],
    [7, "webpack, swc-loader", { threads: true }],
    [6, "webpack, ts-loader"],
    [6, "webpack, ts-loader", { loaderOptions: { transpileOnly: true } }],
    [7, "rspack"],
  ];
  for (const [major, setup, settings] of setups) {
    it(`is one chunk in ${setup} on TypeScript ${major} ${JSON.stringify(settings) ?? ""}`, async () => {
      const dir = application(major, lazyApp);
      const built = await bundle(dir, setup, settings);
      expect(built.code, built.output).to.equal(0);
      expect(await printed(dir, "out/main.js")).to.equal(expected);

      const { entry, chunks } = readOutput(dir);
      expect(chunks).to.have.length(1);
      for (const lazyPart of [/ONLY_IN_REPORTS/, /ONLY_IN_ARCHIVE/, /onlyInWiring\(\) \{/]) {
        expect(entry).to.not.match(lazyPart);
        expect(chunks[0]).to.match(lazyPart);
      }
    });
  }

  it("can be loaded again after its chunk could not be fetched", async () => {
    const dir = application(7, {
      ...lazyApp,
      "src/main.ts": `export { App } from "./app.js";\n`,
      "retry.mjs": `import fs from "node:fs";
        import { App } from "./out/main.js";
        fs.renameSync("out/assets", "out/away");
        const app = App.create();
        console.log(await app.admin().catch((error) => error.code));
        fs.renameSync("out/away", "out/assets");
        console.log((await app.admin()).onlyInWiring().text);`,
    });
    await bundle(dir, "vite");
    expect(await printed(dir, "retry.mjs")).to.equal("ERR_MODULE_NOT_FOUND\nONLY_IN_REPORTS");
  });

  it("works where esbuild does not bundle", async () => {
    const dir = application(7, lazyApp);
    await bundle(dir, "esbuild", { unbundled: true });
    expect(await printed(dir, "out/main.js")).to.equal(expected);
  });

  for (const type of ["module", "commonjs", undefined]) {
    it(`loads under quillon/register, where the package's type is ${type}`, async () => {
      const dir = application(7, { ...lazyApp, "package.json": { type } });
      expect(await printed(dir, "--import", "quillon/register", "src/main.ts")).to.equal(expected);
    });
  }

  for (const type of ["module", "commonjs"]) {
    it(`loads in Jest, as ${type}`, async () => {
      const isModule = type === "module";
      const jest = {
        transform: { "\\.ts$": "quillon/jest" },
        cacheDirectory: "<rootDir>/cache",
        extensionsToTreatAsEsm: isModule ? [".ts"] : [],
      };
      const dir = application(7, {
        ...lazyApp,
        "package.json": { type, jest },
        "test/lazy.test.ts": `import { report } from "../src/report.js";
          test("loads", async () => expect(await report()).toBe("${expected}"));`,
      });
      const flags = isModule ? ["--experimental-vm-modules"] : [];
      const output = await printed(dir, ...flags, installed(dir, "jest/bin/jest.js"), "-i");
      expect(output).to.match(/Tests: +1 passed/);
    });
  }

  describe("follows an edit that changes only its chunk", () => {
    const before = { ...lazyApp, ...unscopedArchive };

    it("with webpack's cache on disk", async () => {
      const dir = application(7, before);
      await bundle(dir, "webpack, esbuild-loader", { cache: true });
      write(dir, withoutArchive);
      await bundle(dir, "webpack, esbuild-loader", { cache: true });
      expect(await printed(dir, "out/main.js")).to.equal(expectedWithoutArchive);
    });

    const watchers = [["serve"], ["watch", "vite"], ["watch", "rollup"], ["watch", "rspack"]];
    for (const [mode, setup] of watchers) {
      it(setup ? `in watch mode: ${setup}` : "in Vite's dev server", async () => {
        const dir = application(7, before);
        const tool = await drive(dir, mode, setup);
        // The driver answers with its latest result, so this asks until that is the wanted one.
        const reaches = async (wanted) => {
          const giveUpAt = Date.now() + 120_000;
          for (;;) {
            const result = await tool.build();
            const isBuilt = result?.code === 0;
            const latest = isBuilt && (result.printed ?? (await printed(dir, "out/main.js")));
            if (latest === wanted) return;
            expect(Date.now(), `${latest} ${result?.output}`).to.be.below(giveUpAt);
            await sleep(100);
          }
        };
        try {
          await reaches(expected);
          write(dir, withoutArchive);
          await reaches(expectedWithoutArchive);
        } finally {
          await tool.stop();
        }
      });
    }
  });
});
