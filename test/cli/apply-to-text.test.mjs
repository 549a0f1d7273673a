import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect } from "chai";
import { applyToText } from "../../dist/transformer/emit/apply/apply-to-text.js";

/** `makeEdits` is given a function that finds a piece of the text. */
function apply(text, makeEdits) {
  const bare = text.replace(/^\uFEFF/, "");
  const at = (piece) => ({ start: bare.indexOf(piece), end: bare.indexOf(piece) + piece.length });
  return applyToText("/app/file.ts", text, makeEdits(at));
}
const erasing = (text, ...pieces) =>
  apply(text, (at) => pieces.map((piece) => ({ kind: "erase", node: at(piece) }))).code;

describe("applying edits to text", () => {
  it("erases decorators on either side of `export`, after a byte-order mark and emoji", () => {
    expect(erasing("\uFEFF/* 😀 */ @A\r\nexport @B() class X {}", "@A", "@B()")).to.equal(
      "/* 😀 */ export class X {}",
    );
    expect(erasing("export@A class X {}", "@A")).to.equal("export class X {}");
  });

  it("keeps a member apart from a previous one that has no semicolon", () => {
    expect(erasing("class X {\n a = b\n @A [key]: T\n}", "@A")).to.equal(
      "class X {\n a = b\n public [key]: T\n}",
    );
    expect(erasing("class X {\n a = b\n @Other @A *run() {}\n}", "@A")).to.equal(
      "class X {\n a = b\n @Other public *run() {}\n}",
    );
    expect(erasing("class X {\n get /* a */ // b\n @A run() {}\n}", "@A")).to.equal(
      "class X {\n get /* a */ // b\n ;run() {}\n}",
    );
    expect(erasing("class X {\n @Other // is set\n @A run() {}\n}", "@A")).to.equal(
      "class X {\n @Other // is set\n run() {}\n}",
    );
  });

  it("erases the bindings of an import with their commas", () => {
    const text = 'import D, { A, B as C /* , */, E } from "q";';
    expect(erasing(text, "D", "B as C")).to.equal('import { A, E } from "q";');
    expect(erasing(text, "A", "E")).to.equal('import D, { B as C /* , */,  } from "q";');
    expect(erasing('import D, * as N from "q";', "* as N")).to.equal('import D, {} from "q";');
  });

  it("keeps statements apart, and the file a module, when an import goes", () => {
    const declaration = 'import { A } from "q"\n;';
    expect(erasing(`export const a = f\n${declaration}[1].map(f)`, declaration)).to.equal(
      "export const a = f\n;[1].map(f)",
    );
    expect(erasing(`${declaration}class X {}`, declaration)).to.equal("class X {}\nexport {};\n");
  });

  it("leaves a statement to carry a licence that stands above an erased import", () => {
    const declaration = 'import { A } from "q";';
    const rest = 'import type { T } from "t";\nexport class X {}';
    expect(erasing(`/*! MIT */\n${declaration}\n${rest}`, declaration)).to.equal(
      `/*! MIT */\n;\n${rest}`,
    );
    expect(erasing(`// plain\n${declaration}\n${rest}`, declaration)).to.equal(
      `// plain\n\n${rest}`,
    );
  });

  it("inserts in order, below a shebang, before a statement that is erased", () => {
    const declaration = 'import "q";';
    const { code } = apply(
      `#!/usr/bin/env node\n${declaration}\nexport const X = make();`,
      (at) => [
        { kind: "insert", before: at(declaration), code: "one();" },
        { kind: "erase", node: at(declaration) },
        { kind: "insert", before: at(declaration), code: "two();" },
        { kind: "replace", call: at("make()"), code: "Made" },
      ],
    );
    expect(code).to.equal("#!/usr/bin/env node\none();\ntwo();\n\nexport const X = Made;");
  });

  it("moves an expression with its edits and its mapping", () => {
    const [decorator, body] = ["@Host({ of: () => make() })", "class X { run() {} }"];
    const { code, map } = apply(`${decorator}\n${body}`, (at) => [
      { kind: "append", toClass: at(body), code: "first() {}" },
      {
        kind: "append",
        toClass: at(body),
        code: "second() { ()(this); }",
        moved: { offset: "second() { (".length, expression: at("() => make()") },
      },
      { kind: "append", toClass: at(body), code: "third() {}" },
      { kind: "erase", node: at(decorator) },
      { kind: "replace", call: at("make()"), code: "Made" },
      { kind: "rename", name: at("run"), to: "ownRun" },
    ]);
    expect(code).to.equal(
      "class X { ownRun() {} \nfirst() {}\nsecond() { (() => Made)(this); }\nthird() {}\n}",
    );
    expect(
      originalPositionFor(new TraceMap(map()), { line: 3, column: "second() { (() ".length }),
    ).to.include({
      line: 1,
      column: decorator.indexOf("=>"),
    });
  });
});
