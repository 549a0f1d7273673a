import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { compile } from "../support/compile.mjs";
import {
  checkout,
  errorNames,
  installOffline,
  node,
  project,
  tsconfig,
} from "../support/consumer.mjs";
import { manual, pages, tokens } from "./pages.mjs";
import { programsOf } from "./programs.mjs";

describe("the documentation's samples", () => {
  let root;
  before(() => (root = installOffline(6)));

  function build(files) {
    // Node's types take longer to load than a sample takes to compile.
    const types = Object.values(files).some((text) => /"node:|\bprocess\./.test(text))
      ? ["node"]
      : [];
    const options = {
      module: "nodenext",
      lib: ["es2022", "esnext.disposable", "dom"],
      types,
      jsx: "react-jsx",
      verbatimModuleSyntax: true,
      rootDir: ".",
    };
    const dir = project(root, {
      ...files,
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig(options, { include: ["**/*"] }),
    });
    return { dir, ...compile(dir) };
  }

  // The error reference is generated, and its generator compiles its examples.
  for (const page of pages.filter((page) => page !== "docs/errors.md")) {
    for (const [index, { files, prints, error }] of programsOf(page).entries()) {
      it(`${page}: program ${index + 1} ${error ? `gives ${error}` : prints.length > 0 ? "prints what the page says" : "compiles"}`, async () => {
        const { dir, output } = build(files);
        if (error) {
          expect(errorNames(output), output).to.eql([error]);
          expect(output.match(/error TS\d+/g), output).to.have.length(1);
          return;
        }
        expect(output).to.equal("");
        if (prints.length === 0) return;
        const imports = Object.keys(files).map(
          (file) => `await import("./out/${file.replace(/tsx?$/, "js")}");`,
        );
        const result = await node(dir, ["--input-type=module", "--eval", imports.join("")]);
        expect(result.output.trimEnd().split("\n")).to.eql(prints);
        expect(result.code).to.equal(0);
      });
    }
  }
});

describe("the documentation's links", () => {
  const anchorsOf = (page) =>
    tokens(page, "heading").map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const linksOf = (page) =>
    tokens(page, "link", "image")
      .map(({ href }) => href)
      .filter((href) => !/^[a-z]+:/.test(href));

  function resolves(page, link) {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return (
      fs.existsSync(path.join(checkout, target)) && (!anchor || anchorsOf(target).includes(anchor))
    );
  }

  it("lead to files and headings that exist", () => {
    const broken = pages.flatMap((page) =>
      linksOf(page)
        .filter((link) => !resolves(page, link))
        .map((link) => `${page}: ${link}`),
    );
    expect(broken).to.eql([]);
  });

  it("reach every page from the README", () => {
    const linked = linksOf("README.md");
    expect(manual.filter((page) => !linked.includes(page))).to.eql([]);
  });
});
