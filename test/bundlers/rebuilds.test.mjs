import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { errorNames, node, write } from "../support/consumer.mjs";
import { checkEditSequence } from "../support/edit-sequence.mjs";
import { startWatcher } from "../support/watcher.mjs";
import { drive } from "./support/drive.mjs";
import {
  application,
  broken,
  bundle,
  config,
  drivers,
  expectWiredAndMapped,
  installed,
  onTypeScript,
  sources,
} from "./support/toolchains.mjs";

const sequence = (major, tool) =>
  checkEditSequence(onTypeScript(major), {
    type: "module",
    ...tool,
    files: { ...drivers, ...tool.files },
  });

describe("after each edit of a sequence, the result is that of a clean build", () => {
  for (const setup of ["vite", "rollup", "rolldown", "rspack", "webpack, esbuild-loader"]) {
    it(`in watch mode: ${setup}`, () =>
      sequence(7, { watches: true, start: (dir) => drive(dir, "watch", setup) }));
  }

  it("in esbuild's rebuild", () =>
    sequence(6, { start: (dir) => drive(dir, "rebuild", "esbuild") }));

  it("in Vite's dev server", () =>
    sequence(7, { watches: true, start: (dir) => drive(dir, "serve") }));

  it("in Vitest's watch mode", () =>
    sequence(7, {
      watches: true,
      start: (dir) => drive(dir, "vitest"),
      files: {
        "vitest.config.mjs": `import quillon from "quillon/vite";\nexport default { plugins: [quillon()] };\n`,
        "report.test.ts": `import { test } from "vitest";
        import { report } from "./src/report.js";
        test("report", ({ task }) => { task.meta.printed = report(); });`,
      },
    }));

  for (const setup of ["webpack, esbuild-loader", "rspack"]) {
    it(`with a cache on disk: ${setup}`, () =>
      sequence(7, { start: (dir) => ({ build: () => bundle(dir, setup, { cache: true }) }) }));
  }

  const jestProject = {
    type: "commonjs",
    files: {
      "jest.config.json": {
        transform: { "\\.ts$": "quillon/jest" },
        cacheDirectory: "<rootDir>/node_modules/.cache",
      },
      "report.test.ts": `import { report } from "./src/report.js";\ntest("report", () => void process.stdout.write(\`<\${report()}>\\n\`));\n`,
    },
  };
  const jest = (dir, ...flags) => [installed(dir, "jest/bin/jest.js"), "--runInBand", ...flags];
  const jestResult = (output) => ({
    code: output.includes("FAIL") ? 1 : 0,
    output,
    printed: /^<(.*)>$/m.exec(output)?.[1] ?? "",
  });

  it("with Jest's cache", () =>
    sequence(7, {
      ...jestProject,
      start: (dir) => ({ build: async () => jestResult((await node(dir, jest(dir))).output) }),
    }));

  it("in Jest's watch mode, in one process", () =>
    sequence(7, {
      ...jestProject,
      watches: true,
      start(dir) {
        const { output, stop } = startWatcher(dir, jest(dir, "--watchAll"));
        return {
          stop,
          build: () => jestResult(output().split("Ran all test suites").at(-2) ?? ""),
        };
      },
    }));
});

describe("a watcher", () => {
  const report = `import { App } from "./app.js";\nexport const report = (): string => App.create().car().drive();\n`;

  /** A tool reports a build before it has begun to watch that build's files, so `save` is repeated now and then. */
  async function eventually(session, errors, save) {
    let result;
    for (let attempt = 0; attempt < 400; attempt++, await sleep(200)) {
      if (attempt % 25 === 0) save?.();
      result = await session.build();
      if (
        result &&
        String(errorNames(result.output)) === String(errors) &&
        result.code === errors.length
      )
        return;
    }
    expect.fail(`expected [${errors}], got ${JSON.stringify(result)}`);
  }

  for (const setup of [
    "webpack, ts-loader",
    "rspack, ts-loader",
    "rollup, @rollup/plugin-typescript",
  ]) {
    it(`rewires beside a compiler that checks types: ${setup}`, async () => {
      const dir = application(6, {
        "tsconfig.json": config({ module: "esnext", moduleResolution: "bundler" }),
      });
      const session = await drive(dir, "watch", setup);
      try {
        await eventually(session, []);
        await eventually(session, ["missing-binding"], () => write(dir, broken));
        await eventually(session, [], () =>
          write(dir, { "src/engine.ts": sources["src/engine.ts"] }),
        );
        expectWiredAndMapped(await node(dir, ["--enable-source-maps", "out/main.js"]));
      } finally {
        await session.stop();
      }
    });
  }

  it("follows a second save that Vite's dev server is not told of", async () => {
    const dir = application(7, { "src/report.ts": report });
    const session = await drive(dir, "serve");
    try {
      await eventually(session, []);
      await eventually(session, ["missing-binding"], () => write(dir, broken));
      // So that the next change is the one below, and no echo of the last.
      await sleep(500);
      await session.build({
        onNextChange: { "src/engine.ts": sources["src/engine.ts"].replace("vroom", "second") },
      });
      write(dir, { "src/engine.ts": `${broken["src/engine.ts"]}\n` });
      await eventually(session, []);
      expect((await session.build()).printed).to.equal("second");
    } finally {
      await session.stop();
    }
  });

  const sessions = [
    ["serve"],
    ...["esbuild", "rollup", "rolldown", "webpack, esbuild-loader", "rspack"].map((setup) => [
      "watch",
      setup,
    ]),
  ];
  for (const [mode, setup] of sessions) {
    it(`recovers when a missing file appears, and follows types beyond its root and the tsconfig: ${setup ?? "Vite's dev server"}`, async () => {
      const dir = application(7, { "src/report.ts": report });
      const outside = `${dir}-types`;
      const alias = `../../${path.basename(outside)}/motor.js`;
      write(outside, {
        "package.json": { type: "module" },
        "motor.ts": `export type { Engine } from "../${path.basename(dir)}/src/engine.js";\n`,
      });
      write(dir, {
        "src/car.ts": sources["src/car.ts"].replace("./engine.js", alias),
        "src/engine.ts": null,
      });
      const session = await drive(dir, mode, setup);
      try {
        await eventually(session, ["invalid-key"]);
        await eventually(session, [], () =>
          write(dir, { "src/engine.ts": sources["src/engine.ts"] }),
        );
        await eventually(session, ["missing-binding"], () =>
          write(outside, { "motor.ts": "export interface Engine { sound: string }\n" }),
        );
        await eventually(session, [], () =>
          write(outside, {
            "motor.ts": `export type { Engine } from "../${path.basename(dir)}/src/engine.js";\n`,
          }),
        );
        await eventually(session, ["missing-binding"], () => write(dir, broken));
        await eventually(session, [], () =>
          write(dir, { "src/engine.ts": sources["src/engine.ts"] }),
        );
        await eventually(session, ["invalid-option"], () =>
          write(dir, {
            "tsconfig.json": config({
              plugins: [{ transform: "quillon/transformer", advise: {} }],
            }),
          }),
        );
      } finally {
        await session.stop();
        fs.rmSync(outside, { recursive: true });
      }
    });
  }
});
