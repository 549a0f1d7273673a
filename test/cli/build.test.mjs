import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect } from "chai";
import { errorNames, node, project, write } from "../support/consumer.mjs";
import {
  app,
  config,
  contents,
  exists,
  printed,
  read,
  toolchain,
  typeError,
  unboundClock,
} from "./support.mjs";

for (const major of [5, 6, 7]) {
  describe(`quillon build on TypeScript ${major}`, () => {
    const { root, create, quillon, tsc } = toolchain(major);

    it("emits wiring that runs, from a folder below the tsconfig", async () => {
      const dir = create({}, { noEmitOnError: true });
      expect(await quillon(path.join(dir, "src"), "build")).to.include({ code: 0, output: "" });
      expect(await printed(dir)).to.equal("hello at noon");
      expect(read(dir, "out/clock.js")).to.not.match(/Inject|quillon|ecorate/);
      expect(read(dir, "out/main.js")).to.not.contain("__importStar");
    });

    it("writes nothing when the wiring has an error, and shows type errors beside it", async () => {
      const dir = create({ ...unboundClock, ...typeError });
      const { code, output } = await quillon(dir, "build");
      expect(code).to.equal(1);
      expect(output)
        .to.match(/^src\/\w+\.ts\(\d+,\d+\): error TS990001: quillon\(missing-binding\)/m)
        .and.contain("src/wrong.ts(1,14): error TS2322");
      expect(errorNames(output)).to.deep.equal(["missing-binding"]);
      expect(exists(dir, "out")).to.equal(false);
    });

    it("leaves an unknown type to the compiler's own error", async () => {
      const dir = create({
        "src/greeter.ts": app["src/greeter.ts"].replace("clock: Clock", "clock: Clokc"),
      });
      const { code, output } = await quillon(dir, "build");
      expect(code).to.equal(1);
      expect(output).to.contain("Cannot find name 'Clokc'");
      expect(errorNames(output)).to.deep.equal([]);
      expect(exists(dir, "out")).to.equal(false);
    });

    const likeTsc = {
      "a type error": { files: typeError },
      "a syntax error": { files: { ...typeError, "src/broken.ts": "export const = ;\n" } },
      noEmitOnError: { files: typeError, args: ["--noEmitOnError"] },
      "--noEmit": { files: typeError, args: ["--noEmit"] },
      "pretty output": {
        files: {
          ...typeError,
          "src/call.ts": 'export const far: number = [\n\t1,\n  "😀",\n  3,\n  4,\n  5,\n];\n',
        },
        args: ["--pretty"],
      },
      "options that clash": { options: { sourceMap: true, inlineSourceMap: true } },
      "output that would overwrite a source": {
        files: { "src/script.js": "/* mine */ exports.a = 1" },
        options: { allowJs: true, outDir: undefined },
      },
      "a mistyped option": { options: { strct: true } },
      "a declaration error": {
        files: { "src/hidden.ts": "export const Hidden = class { private x = 1; };\n" },
        options: { declaration: true },
      },
      "every kind of file": {
        files: {
          "src/uses.ts":
            'import data from "./data.json";\nimport { Size } from "@/size";\nexport const size = data.size + Size.Large;\n',
          "src/data.json": '{ "size": 1 }',
          "src/size.ts": "export const enum Size { Large = 3 }\n",
          "src/module.mts": "export default 1;\n",
          "src/script.js": "exports.plain = true;\n",
        },
        options: {
          resolveJsonModule: true,
          allowJs: true,
          emitBOM: true,
          newLine: "crlf",
          declarationMap: true,
          sourceMap: true,
          paths: { "@/*": ["./src/*"] },
        },
        args: ["--declaration", "--declarationDir", "out/types", "--target", "es2020"],
      },
    };
    for (const [title, { files, options, args = [] }] of Object.entries(
      major === 5 ? { "a type error": likeTsc["a type error"] } : likeTsc,
    )) {
      it(`gives the messages, exit code and files that tsc gives: ${title}`, async () => {
        const outcome = async (compile) => {
          const dir = project(root(), {
            "tsconfig.json": config(options),
            "src/plain.ts": "export const plain = 1;\n",
            ...files,
          });
          const { code, output } = await compile(dir);
          // The two compilers space their pretty output differently.
          return {
            code,
            output: output.replaceAll(dir, "").replace(/\s*\n/g, "\n").trim(),
            files: contents(dir),
          };
        };
        expect(await outcome((dir) => quillon(dir, "build", ...args))).to.deep.equal(
          await outcome((dir) => tsc(dir, ...args)),
        );
      });
    }

    it("fails on a tsconfig that is not valid JSON", async () => {
      const { code, output } = await quillon(
        create({ "tsconfig.json": JSON.stringify(config()).slice(0, -1) }),
        "build",
      );
      expect(code).to.equal(2);
      expect(output).to.match(/^tsconfig\.json\(1,\d+\): error TS1005/);
    });

    for (const kind of major === 5 ? ["sourceMap"] : ["sourceMap", "inlineSourceMap"]) {
      it(`maps back to the original text with ${kind}`, async () => {
        const main = `${app["src/main.ts"]}/* 😀 */ throw new Error("late");\n`.replaceAll(
          "\n",
          "\r\n",
        );
        const dir = create(
          { "src/main.ts": `\uFEFF${main}` },
          { [kind]: true, inlineSources: true },
        );
        expect(await quillon(dir, "build")).to.include({ code: 0, output: "" });
        expect((await node(dir, ["--enable-source-maps", "out/main.js"])).output).to.contain(
          `${path.join("src", "main.ts")}:6:16)`,
        );
        const mapOf = (name) =>
          JSON.parse(
            kind === "sourceMap"
              ? read(dir, `out/${name}.js.map`)
              : Buffer.from(read(dir, `out/${name}.js`).split("base64,")[1], "base64"),
          );
        expect(mapOf("main")).to.deep.include({
          file: "main.js",
          sources: ["../src/main.ts"],
          sourcesContent: [main],
        });
        const lines = read(dir, "out/clock.js").split("\n");
        const line = lines.findIndex((text) => text.includes("now()"));
        expect(
          originalPositionFor(new TraceMap(mapOf("clock")), {
            line: line + 1,
            column: lines[line].indexOf("now"),
          }),
        ).to.include({
          line: 4,
          column: 2,
        });
      });
    }

    const several = `import { Inject, Singleton, component } from "quillon";
import type { Greeter } from "./greeter.js";
import type Chime from "./chime.js";
export interface MyApp { greeter(): Greeter; chime(): Chime }
/* first */ export const MyApp = component<MyApp>({ scope: Singleton });
export interface App { greeter(): Greeter }
export const App = component<App>();
export const Local = @Inject class { readonly name = "local"; };
export interface Last { local(): InstanceType<typeof Local> }
export const Last = component<Last>();
console.log(MyApp.create().chime().sound, App.create().greeter().greet(), Last.create().local().name);
throw new Error("late");
`;
    const formats = {
      CommonJS: [{}],
      "ES modules with CRLF": [{ newLine: "crlf" }, { "package.json": { type: "module" } }],
      ES2017: [{ target: "es2017" }],
    };
    for (const [format, [options, files]] of Object.entries(formats)) {
      it(`writes and maps several components of one file as ${format}`, async () => {
        const chime = `import { Inject, Singleton } from "quillon";\n@Inject @Singleton export default class Chime { sound = "ding"; }\n`;
        const dir = create(
          { "src/main.ts": several, "src/chime.ts": chime, ...files },
          { sourceMap: true, ...options },
        );
        expect(await quillon(dir, "build")).to.include({ code: 0, output: "" });
        const { output } = await node(dir, ["--enable-source-maps", "out/main.js"]);
        expect(output).to.contain("ding hello at noon local").and.contain("main.ts:12:7");
        const script = read(dir, "out/main.js");
        expect(script.includes("??")).to.equal(!options.target);
        expect(new Set(script.match(/\r?\n/g))).to.deep.equal(
          new Set([options.newLine ? "\r\n" : "\n"]),
        );
      });
    }

    it("writes declarations of the original text, with metadata that another project wires from", async () => {
      const { "src/main.ts": main, ...library } = app;
      const dir = project(root(), {
        "tsconfig.json": config(),
        "src/console.d.ts": app["src/console.d.ts"],
        "src/main.ts": main.replace("./greeter.js", "../lib/out/greeter.js"),
      });
      write(path.join(dir, "lib"), {
        "tsconfig.json": config({ declaration: true, declarationMap: true }),
        ...library,
      });
      expect(await quillon(dir, "build", "-p", "lib")).to.include({ code: 0, output: "" });
      expect(read(dir, "lib/out/greeter.d.ts")).to.match(
        /\n\/\/# sourceMappingURL=greeter\.d\.ts\.map\s*$/,
      );
      expect(await quillon(dir, "build", "--project", "tsconfig.json")).to.include({
        code: 0,
        output: "",
      });
      expect(await printed(dir)).to.equal("hello at noon");
    });
  });
}
