import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { compile, openProgram } from "../support/compile.mjs";
import { node, write } from "../support/consumer.mjs";
import {
  appOn,
  brokenCar,
  car,
  expectError,
  expectPass,
  plainEntry,
  printed,
  read,
  requireIn,
  tspc,
  ttsc,
} from "./toolchains.mjs";

/** What the program entry writes, which is the measure for the plain one. */
function declarationOfCar() {
  const dir = appOn("ts5", car, { declaration: true });
  expectPass(compile(dir));
  return read(dir, "out/car.d.ts");
}

for (const [tool, toolchain, build] of [
  ["ttypescript", "ts4", ttsc],
  ["ts-patch", "ts5", tspc],
]) {
  describe(`${tool} with a plain entry`, () => {
    it("writes wiring and metadata", async () => {
      const dir = appOn(toolchain, car, { ...plainEntry, declaration: true });
      expectPass(await build(dir));
      expect(await printed(dir)).to.equal("engine");
      expect(read(dir, "out/car.d.ts")).to.equal(declarationOfCar());
    });

    it("fails on an error, beside type errors, and under --noEmit", async () => {
      const dir = appOn(toolchain, brokenCar, plainEntry);
      expectError(await build(dir, "--noEmit"), "missing-binding", ".ts(");
      expect(fs.existsSync(path.join(dir, "out"))).to.equal(false);
      write(dir, { "src/other.ts": `export const count: number = "three";\n` });
      expectError(await build(dir), "missing-binding", "TS2322");
    });

    it("refuses an incremental build, each time", async () => {
      const dir = appOn(toolchain, car, { ...plainEntry, incremental: true });
      expectError(
        await build(dir),
        "unsupported-toolchain",
        '"transformProgram": true',
        "quillon build",
      );
      expectError(await build(dir), "unsupported-toolchain");
    });

    it("refuses to run after the compiler", async () => {
      expectError(
        await build(
          appOn(toolchain, car, { plugins: [{ transform: "quillon/transformer", after: true }] }),
        ),
        "unsupported-toolchain",
        '"after"',
      );
    });

    it("never writes declarations alone without metadata", async () => {
      const dir = appOn(toolchain, car, {
        ...plainEntry,
        declaration: true,
        emitDeclarationOnly: true,
      });
      const built = await build(dir);
      if (tool === "ts-patch")
        return expectError(built, "unsupported-toolchain", "emitDeclarationOnly");
      expectPass(built);
      expect(read(dir, "out/car.d.ts")).to.equal(declarationOfCar());
    });
  });
}

describe("program.emit", () => {
  const emit = (dir, earlier = () => []) => {
    const [ts, quillon] = ["typescript", "quillon/transformer"].map((name) => requireIn(dir)(name));
    const { program } = openProgram(ts, dir);
    return program.emit(undefined, undefined, undefined, false, {
      before: [...earlier(ts), quillon(program)],
    });
  };
  const replacing = (isTarget, replace) => (ts) => [
    (context) => (file) => {
      const visit = (each) =>
        isTarget(ts, each) ? replace(ts, each) : ts.visitEachChild(each, visit, context);
      return visit(file);
    },
  ];

  it("writes wiring and metadata, after another transformer", async () => {
    const dir = appOn("ts5", car, { declaration: true });
    const shout = replacing(
      (ts, each) => ts.isStringLiteral(each) && each.text === "engine",
      (ts) => ts.factory.createStringLiteral("ENGINE"),
    );
    expect(emit(dir, shout).diagnostics).to.deep.equal([]);
    expect(await printed(dir)).to.equal("ENGINE");
    expect(read(dir, "out/car.d.ts")).to.equal(declarationOfCar());
  });

  it("throws its errors, under noEmit too", () => {
    for (const noEmit of [false, true])
      expect(() => emit(appOn("ts6", brokenCar, { noEmit }))).to.throw(
        /\.ts:\d+:\d+: quillon\(missing-binding\)/,
      );
  });

  it("refuses code that another transformer has replaced", () => {
    const recreate = replacing(
      (ts, each) => ts.isCallExpression(each),
      (ts, call) => ts.factory.createCallExpression(call.expression, undefined, call.arguments),
    );
    expect(() => emit(appOn("ts6", car), recreate)).to.throw(/unsupported-toolchain.*app\.ts/);
  });

  it("is one function to require, .default and import, with types that compile", async () => {
    const dir = appOn("ts5", {
      "main.mts": `import ts from "typescript";
import quillon from "quillon/transformer";
export const transformers = (program: ts.Program): ts.CustomTransformers => ({ before: [quillon(program)], afterDeclarations: [quillon(program)] });
console.log(typeof quillon, quillon === quillon.default);
`,
    });
    expectPass(compile(dir));
    expect((await node(dir, ["out/main.mjs"])).output).to.equal("function true\n");
    expect(requireIn(dir)("quillon/transformer")).to.be.a("function");
  });
});
