import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { installExample } from "../examples/support.mjs";
import { errorNames } from "../support/consumer.mjs";
import { read } from "../tsc/toolchains.mjs";
import { startServer } from "./tsserver.mjs";

describe("the editor plugin on the examples", () => {
  for (const name of ["server", "web"])
    it(`follows typing in ${name}`, async () => {
      const dir = installExample(name, { typescript: "6.0.3" });
      const files = fs
        .readdirSync(path.join(dir, "src"), { recursive: true })
        .filter((file) => file.endsWith(".ts"))
        .map((file) => `src/${file}`)
        .sort();
      const edited = files.find((file) => /^@Inject\b/m.test(read(dir, file)));
      const line =
        read(dir, edited)
          .split("\n")
          .findIndex((text) => text.startsWith("@Inject")) + 1;
      const server = startServer(dir);
      const replace = (length, newText) =>
        server.request("updateOpen", {
          changedFiles: [
            {
              fileName: path.join(dir, edited),
              textChanges: [
                { start: { line, offset: 1 }, end: { line, offset: 1 + length }, newText },
              ],
            },
          ],
        });
      const found = async () =>
        (await Promise.all(files.map(server.diagnostics)))
          .flat()
          .flatMap(({ text }) => errorNames(text));
      try {
        await server.show(edited);
        expect(await found()).to.deep.equal([]);
        await replace("@Inject".length, "");
        expect(await found()).to.deep.equal(["missing-binding"]);
        await replace(0, "@Inject");
        expect(await found()).to.deep.equal([]);
      } finally {
        await server.stop();
      }
    });
});
