import path from "node:path";
import {
  buildLibraries,
  buildLibrary,
  expectApplicationWorks,
  installed,
  readTree,
  sourcesOf,
  storedFolder,
  sparseDeclarations,
  storedLibraries,
} from "./packages.mjs";

const tool = (version, command) => ({
  version,
  command,
  name: `${command} on TypeScript ${version}`,
});
const writers = [tool(5, "tspc"), tool(6, "quillon build"), tool(7, "quillon build")];
const readers = [tool(5, "quillon build"), tool(6, "tspc"), tool(7, "quillon build")];

describe("a library that uses every feature", () => {
  for (const writer of writers) {
    describe(`written by ${writer.name}, with removeComments, stripInternal and isolatedDeclarations`, () => {
      let libraries;
      before(
        async () =>
          (libraries = installed(await buildLibraries(writer, { options: sparseDeclarations }))),
      );
      for (const reader of readers)
        it(`is read by ${reader.name}`, () => expectApplicationWorks(reader, libraries));
    });
  }

  it("works as ES modules, with legacy decorators and declaration maps", async () => {
    const settings = {
      type: "module",
      options: {
        experimentalDecorators: true,
        verbatimModuleSyntax: true,
        declaration: true,
        declarationMap: true,
      },
    };
    await expectApplicationWorks(
      readers[2],
      installed(await buildLibraries(readers[1], settings)),
      settings,
    );
  });

  describe("as the first release built it", () => {
    it("is read, and runs, on TypeScript 6", () =>
      expectApplicationWorks(readers[1], installed(storedLibraries())));
    it("is read, and runs, from ES modules on TypeScript 7", () =>
      expectApplicationWorks(readers[2], installed(storedLibraries()), { type: "module" }));
  });

  describe("as it was stored in format 2", () => {
    const bundled = () => ({
      ...storedLibraries(2),
      kit: readTree(path.join(storedFolder(2), "bundled-kit")),
    });
    for (const application of ["app", "kit-app"]) {
      it(`is read by ${application}, and runs, on TypeScript 6`, () =>
        expectApplicationWorks(readers[1], installed(storedLibraries(2)), {}, application));
      it(`is read by ${application}, and runs, from ES modules on TypeScript 7`, () =>
        expectApplicationWorks(
          readers[2],
          installed(storedLibraries(2)),
          { type: "module" },
          application,
        ));
    }
    it("is read, and runs, with bundled declarations", () =>
      expectApplicationWorks(readers[0], installed(bundled()), {}, "kit-app"));
  });

  it("keeps its functions and bindings when TypeScript 7 writes it", async () => {
    const libraries = storedLibraries(2);
    const kit = await buildLibrary(writers[2], sourcesOf("kit"), libraries);
    await expectApplicationWorks(readers[2], installed({ ...libraries, kit }), {}, "kit-app");
  });
});
