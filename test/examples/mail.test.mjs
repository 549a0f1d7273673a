import { expect } from "chai";
import { run } from "../support/consumer.mjs";
import { installExample } from "./support.mjs";

describe("examples/mail", () => {
  let dir;
  before(() => (dir = installExample("mail")));

  it("shares one connection and one list of members", async () => {
    const { code, output } = await run(dir, "npm", ["start", "--silent"]);
    expect(output.trimEnd().split("\n")).to.eql([
      "connect to smtp://localhost",
      "team@example.com -> ada@example.com: Welcome",
      "team@example.com -> grace@example.com: Welcome",
      "team@example.com -> ada@example.com: What is new this month",
      "team@example.com -> grace@example.com: What is new this month",
    ]);
    expect(code).to.equal(0);
  });

  it("gets no advice", async () => {
    const { code, output } = await run(dir, "npx", ["--no", "quillon", "check", "--strict"]);
    expect(code, output).to.equal(0);
  });
});
