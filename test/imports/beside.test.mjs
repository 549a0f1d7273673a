// References for a new source file beside an existing one, which names functions and types as well as classes.
import path from "node:path";
import { expect } from "chai";
import { openProject } from "../../dist/transformer/project/open.js";
import { References } from "../../dist/transformer/read/imports/references.js";
import { Specifiers } from "../../dist/transformer/read/imports/specifiers.js";
import { openReader } from "../../dist/transformer/metadata/open-reader.js";
import { config, layOut } from "./support.mjs";

const bundled = { module: "esnext", moduleResolution: "bundler", noEmit: true };

describe("a reference from a file beside a component's", () => {
  let project;
  let reader;
  let dir;
  before(() => {
    dir = layOut({
      "tsconfig.json": config({ ...bundled, paths: { "@/*": ["./src/*"] } }),
      "src/app.ts": `
        import { named } from "@/parts/functions";
        import type { Shape } from "@/parts/types";
        export class Own { it?: Shape; made = named(); }
        class Hidden {}
        export const App = 1;
        interface App {}`,
      "src/parts/functions.ts": `
        export function named() {}
        export const arrow = () => {};
        export default () => {};`,
      "src/parts/types.ts": `
        export interface Shape {}
        class OnlyType {}
        export type { OnlyType };`,
      "src/parts/unimported.ts": "export type Alias = { a: 1 };",
    });
    project = openProject(path.join(dir, "tsconfig.json"));
    reader = openReader(project.compiler(), () => {});
  });
  after(() => project.close());

  function reference(meaning, file, pick) {
    const fileNamed = (name) => reader.sources.find(({ fileName }) => fileName.endsWith(name));
    const declaration = reader.declarations.of(pick([...fileNamed(file).statements]));
    const references = new References(reader, new Specifiers(reader, "written"), meaning);
    return references.to(declaration, fileNamed("/app.ts").fileName);
  }

  const functions = "@/parts/functions";
  const arrow = (statements) => statements[1].declarationList.declarations[0].initializer;
  for (const [name, meaning, file, pick, specifier] of [
    ["Own", "value", "/app.ts", (statements) => statements[2], "./app"],
    ["named", "value", "/functions.ts", (statements) => statements[0], functions],
    ["arrow", "value", "/functions.ts", arrow, functions],
    ["default", "value", "/functions.ts", (statements) => statements[2].expression, functions],
    ["Shape", "type", "/types.ts", (statements) => statements[0], "@/parts/types"],
    ["OnlyType", "type", "/types.ts", (statements) => statements[1], "@/parts/types"],
    ["Alias", "type", "/unimported.ts", (statements) => statements[0].type, "./parts/unimported"],
  ]) {
    it(`imports the ${meaning} ${name} from ${specifier}`, () => {
      expect(reference(meaning, file, pick)).to.eql({ specifier, path: [name] });
    });
  }

  it("does not take an exported value for the type of the same name", () => {
    const { fix } = reference("type", "/app.ts", (statements) => statements[5]);
    expect(fix).to.equal("Write export before interface App.");
  });

  it("needs the component's file to export what it declares", () => {
    const { fix } = reference("value", "/app.ts", (statements) => statements[3]);
    expect(fix).to.equal("Write export before class Hidden.");
  });
});
