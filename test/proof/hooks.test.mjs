import { expect } from "chai";
import fc from "fast-check";
import { bodies, layersOf, print, stack } from "./hooks/stack.mjs";
import { subclassed } from "./hooks/subclasses.mjs";
import { forAll } from "./support/runs.mjs";
import { Workshop } from "./support/workshop.mjs";

async function observe(method, make, throwing) {
  const log = [];
  const host = make(bodies(method, log, throwing));
  try {
    const result = host.act?.("first", ...(method.rest ? [1, 2, 3] : [1]));
    log.push(`result ${JSON.stringify(method.isAsync ? await result : result)}`);
  } catch (error) {
    log.push(`threw ${error.message}`);
  }
  return log;
}

describe("random stacks of hooks", function () {
  this.timeout(0);
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  it("run as ordinary subclasses do", () =>
    forAll(120, [stack, fc.boolean(), fc.boolean()], (method, experimentalDecorators, onTree) =>
      workshop.inFolder(async (folder) => {
        const source = print(method);
        const build = workshop.compile(folder, { "main.ts": source }, { experimentalDecorators });
        expect(build.typeErrors() + build.messages, source).to.equal("");
        const { make } = build.load(onTree ? build.emitted() : build.scripts());
        for (const throwing of [undefined, ...layersOf(method).map(({ name }) => name)]) {
          const expected = await observe(method, (body) => subclassed(method, body), throwing);
          expect(
            await observe(method, make, throwing),
            `${source}\n${JSON.stringify(method)}\n`,
          ).to.deep.equal(expected);
        }
      }),
    ));
});
