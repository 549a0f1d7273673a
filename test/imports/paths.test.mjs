import { expect } from "chai";
import {
  directoryOf,
  isInside,
  outputDirectoryOf,
  relativeSpecifier,
} from "../../dist/transformer/read/imports/paths.js";
import { exportedSubpaths } from "../../dist/transformer/read/imports/subpaths.js";

describe("the paths of generated imports", () => {
  const specifiers = [
    ["a sibling, with backslashes", "C:\\repo\\src", "C:\\repo\\src\\db.ts", "./db.js"],
    ["as the compiler writes them", "C:/repo/src/app", "C:/repo/src/data/db.ts", "../data/db.js"],
    ["mixed separators", "C:\\repo\\src\\app", "C:/repo/src/data/db.mts", "../data/db.mjs"],
    [
      "another case of the drive and folders",
      "c:/Repo/src",
      "C:/repo/src/Data/Db.cts",
      "./Data/Db.cjs",
    ],
    [
      "spaces and accents",
      "D:\\My Code\\café",
      "D:\\My Code\\naïve lib\\index.d.ts",
      "../naïve lib/index.js",
    ],
    ["a network share", "\\\\server\\share\\app", "//server/share/lib/db.tsx", "../lib/db.js"],
    ["the root of a drive", "C:/", "C:/db.ts", "./db.js"],
    [
      "a folder whose name starts with dots",
      "C:/repo",
      "C:/repo/..hidden/db.ts",
      "./..hidden/db.js",
    ],
    ["another drive", "C:/repo", "D:/repo/db.ts", undefined],
    ["another server", "//one/share/app", "//two/share/db.ts", undefined],
    ["another share of one server", "//server/one/app", "//server/two/db.ts", undefined],
    ["case on POSIX", "/repo/Src", "/repo/src/db.ts", "../src/db.js"],
  ];
  for (const [name, directory, file, expected] of specifiers)
    it(`${name}: ${expected ?? "no relative path"}`, () =>
      expect(relativeSpecifier(directory, file, "output")).to.equal(expected));

  it("keeps or drops the extension as the project does", () => {
    const written = (style, file, preservesJsx) =>
      relativeSpecifier("C:\\repo", `C:\\repo\\${file}`, style, preservesJsx);
    expect([
      written("source", "a.ts"),
      written("source", "a.d.ts"),
      written("none", "a.ts"),
      written("none", "a.mts"),
      written("output", "a.tsx", true),
    ]).to.deep.equal(["./a.ts", "./a.js", "./a", "./a.mjs", "./a.jsx"]);
  });

  it("reaches a referenced project from the output folder", () => {
    const output = outputDirectoryOf(
      "C:/repo/app/src/ui/main.ts",
      "c:\\repo\\app\\src",
      "C:\\repo\\app\\build\\js",
    );
    expect(output).to.equal("C:/repo/app/build/js/ui");
    expect(relativeSpecifier(output, "C:/repo/core/lib/db.d.ts", "output")).to.equal(
      "../../../../core/lib/db.js",
    );
    expect(directoryOf("C:\\repo\\app\\main.ts")).to.equal("C:/repo/app");
  });

  it("tells what is inside a package", () => {
    const files = [
      "c:/repo/shop/lib/a.d.ts",
      "C:/repo/shop-two/a.d.ts",
      "C:/repo",
      "D:/repo/shop/a.d.ts",
    ];
    expect(files.map((file) => isInside("C:\\repo\\shop", file))).to.deep.equal([
      true,
      false,
      false,
      false,
    ]);
  });

  it("finds the subpaths of an exports map that may lead to a file", () => {
    const exports = {
      ".": "./lib/index.js",
      "./mail": "./lib/mail.js",
      "./ui/*": { types: "./lib/screens/*.d.ts" },
      "./hidden/*": null,
      "./package.json": "./package.json",
    };
    expect(exportedSubpaths(exports, "lib/screens/home/view.d.ts"))
      .to.include.members(["", "/mail", "/ui/home/view"])
      .and.not.include("/package.json");
  });
});
