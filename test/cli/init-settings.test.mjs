import { expect } from "chai";
import { applied, inProject, installed, manifest } from "./init-support.mjs";

describe("quillon init --apply, on the compiler,", () => {
  const vite = (typescript) => manifest(["vite", `typescript@${typescript}`], { dev: "vite" });
  const cases = {
    "adds one beside TypeScript 7.0": [vite("~7.0.2"), true],
    "adds one where there is none": [vite("none"), true],
    "adds one beside TypeScript 7 under Bun": [
      manifest(["typescript@7.1.2"], { test: "bun test" }),
      true,
    ],
    "goes by the installed version": [
      { ...vite("^7.0.2"), ...installed("typescript", "7.0.2") },
      true,
    ],
    "adds none if the install will bring 7.1": [vite("^7.0.2"), false],
    "adds none beside the workspace's": [
      { ...vite("none"), ...installed("typescript", "5.9.3") },
      false,
    ],
  };
  for (const [title, [files, isAdded]] of Object.entries(cases)) {
    it(title, async () => {
      const { json, left } = await applied(files);
      const { "typescript-for-quillon": added, ...others } = json("package.json").devDependencies;
      expect(added !== undefined).to.equal(isAdded);
      expect(others).to.deep.equal(files["package.json"].devDependencies);
      expect(left.includes("npm install")).to.equal(isAdded);
    });
  }

  for (const [lock, manager] of Object.entries({
    "pnpm-lock.yaml": "pnpm",
    "yarn.lock": "yarn",
    "bun.lock": "bun",
  })) {
    it(`asks for the install of ${manager}`, async () => {
      expect((await applied({ ...vite("none"), [lock]: "" })).left).to.contain(
        ` ${manager} install`,
      );
    });
  }
});

describe("quillon init --apply, on decorators,", () => {
  const esnext = { "tsconfig.json": { compilerOptions: { target: "ESNext" } } };
  const tsxAndTsc = { ...manifest(["tsx"], { build: "tsc" }), ...esnext };
  const cases = {
    "tsc with the target esnext": [tsxAndTsc, true],
    "tsc with an older target": [manifest(["tsx"], { build: "tsc" }), undefined],
    "quillon build, which removes them": [
      { ...manifest([], { build: "tsc" }), ...esnext },
      undefined,
    ],
    Bun: [{ ...manifest([], { test: "bun test" }), ...esnext }, undefined],
    "Next on Turbopack": [manifest(["next@^16.4.0"], { dev: "next dev" }), undefined],
    "Next on webpack": [manifest(["next@^16.4.0"], { dev: "next dev --webpack" }), true],
    "Vitest without the plugin": [manifest(["wrangler", "vitest"], { test: "vitest" }), true],
    "TypeScript 4.9": [manifest(["typescript@4.9.5"], { build: "tsc" }), true],
  };
  for (const [title, [files, expected]] of Object.entries(cases)) {
    it(`${expected ? "sets" : "does not set"} the option for ${title}`, async () => {
      const { json } = await applied(files);
      expect(json("tsconfig.json").compilerOptions.experimentalDecorators).to.equal(expected);
    });
  }

  it("asks first if the option would change other decorators", async () => {
    const { json, left } = await applied({
      ...tsxAndTsc,
      "src/a.ts": "class A {\n  @logged run() {}\n}\n",
    });
    expect(json("tsconfig.json").compilerOptions).to.not.have.property("experimentalDecorators");
    expect(left).to.contain("src/a.ts").and.contain('"experimentalDecorators": true');
  });

  it("says what Babel needs", async () => {
    const { left } = await applied(manifest([], { build: "babel src -d lib" }));
    expect(left).to.contain("@babel/plugin-proposal-decorators");
  });
});

describe("quillon init --apply, on files,", () => {
  const next = (script) =>
    `{\r\n\t"description": "café",\r\n\t"scripts": {\r\n\t\t"build":   "${script}"\r\n\t},\r\n\t"dependencies": { "typescript": "6" }\r\n}`;
  const encodings = {
    "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
    "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "a legacy code page": (text) => Buffer.from(text, "latin1"),
  };
  for (const [title, encode] of Object.entries(encodings)) {
    it(`keeps ${title}, tabs and CRLF`, async () => {
      const comment = "// Größe\r\n";
      const { bytes } = await applied({
        "package.json": encode(next("next build")),
        "tsconfig.json": encode(`${comment}{}`),
      });
      expect(bytes["package.json"]).to.deep.equal(encode(next("quillon generate && next build")));
      expect(bytes["tsconfig.json"].indexOf(encode(`${comment}{\r\n`))).to.equal(0);
    });
  }

  it("edits the tsconfig that a script builds with", async () => {
    const files = {
      ...manifest([], { build: "tsc -p tsconfig.lib.json" }),
      "tsconfig.lib.json": {},
    };
    expect((await applied(files)).text("tsconfig.lib.json")).to.contain("quillon/transformer");
  });

  it("changes nothing if package.json is malformed", () =>
    inProject({ "package.json": '{\n  "scripts": { "dev" "next" }\n}' }, async (run, snapshot) => {
      const before = snapshot();
      const { code, output } = await run(["--apply"]);
      expect(code).to.equal(1);
      expect(output).to.contain("package.json:2:22");
      expect(snapshot()).to.deep.equal(before);
    }));
});
