import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { run, write } from "../support/consumer.mjs";
import { installExample } from "./support.mjs";

describe("examples/server", () => {
  let dir;
  before(() => (dir = installExample("server")));
  const check = () => run(dir, "npx", ["--no", "quillon", "check", "--strict"]);

  it("passes its own tests", async () => {
    const { code, output } = await run(dir, "npm", ["test"]);
    expect(code, output).to.equal(0);
    expect(output).to.match(/\bpass 6$/m);
  });

  it("gets no advice", async () => {
    const { code, output } = await check();
    expect(code, output).to.equal(0);
  });

  it("keeps Quillon, and every other package, out of its domain", () => {
    const domain = path.join(dir, "src/domain");
    const text = fs
      .readdirSync(domain)
      .map((file) => fs.readFileSync(path.join(domain, file), "utf8"))
      .join("\n");
    const specifiers = [...text.matchAll(/from "(.*)"/g)].map((match) => match[1]);
    expect(specifiers).to.not.be.empty;
    expect(specifiers.filter((specifier) => !specifier.startsWith("./"))).to.eql([]);
  });

  it("fails the build when a singleton asks for the request's author", async () => {
    const file = "src/notes/sql-note-store.ts";
    write(dir, {
      [file]: fs
        .readFileSync(path.join(dir, file), "utf8")
        .replace("database: PGlite)", "database: PGlite, author: Author)"),
    });
    const { code, output } = await check();
    expect(code).to.equal(1);
    expect(output).to.include("quillon(captive-dependency)");
  });
});
