import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import { diamond, endless, limits } from "./limits/programs.mjs";
import { Workshop } from "./support/workshop.mjs";

const script = fileURLToPath(new URL("limits/build-one.mjs", import.meta.url));

describe("limits", () => {
  let workshop;
  before(() => (workshop = new Workshop()));
  after(() => workshop.close());

  /** The cap on time is there to end a hang, not to measure speed. */
  function buildCapped(source, mode = "run", megabytes = 1024) {
    return workshop.inFolder(async (folder) => {
      write(folder, { "main.ts": source });
      const args = [
        `--max-old-space-size=${megabytes}`,
        script,
        path.join(folder, "main.ts"),
        mode,
      ];
      const { code, stdout, output } = await node(folder, args, { env: { TMPDIR: folder } });
      expect(code, output.slice(0, 3000)).to.equal(0);
      return JSON.parse(stdout);
    });
  }

  function expectRefusal({ errors, messages }) {
    expect(errors, messages.slice(0, 3000)).to.deep.equal(["limit-exceeded"]);
    expect(messages).to.match(/^src\/main\.ts:\d+:\d+: /);
    expect(messages.length, "a message that a person can read").to.be.below(10_000);
  }

  for (const [name, { limit, program }] of Object.entries(limits)) {
    it(`${name}: ${limit} builds and runs`, async () => {
      const { messages, measured } = await buildCapped(
        program(limit),
        "run",
        limit > 10_000 ? 2048 : 1024,
      );
      expect(messages).to.equal("");
      expect(measured).to.equal(limit);
    });

    it(`${name}: ${limit + 1} is refused`, async () =>
      expectRefusal(await buildCapped(program(limit + 1))));
  }

  for (const [name, source] of Object.entries(endless))
    it(`${name}: refused`, async () => expectRefusal(await buildCapped(source, "build")));

  describe("a diamond 30 levels deep", () => {
    const shapes = {
      unscoped: {},
      scoped: { scope: "@Singleton" },
      asynchronous: { bottom: "Promise<Bottom>", entry: "Promise<Left0>" },
    };
    for (const [name, shape] of Object.entries(shapes)) {
      it(`gives output linear in its ${name} classes`, async () => {
        const sizes = [];
        for (const levels of [10, 20, 30]) {
          const { messages, size } = await buildCapped(diamond(levels, shape), "build");
          expect(messages).to.equal("");
          sizes.push(size);
        }
        expect((sizes[2] - sizes[1]) / (sizes[1] - sizes[0])).to.be.within(0.9, 1.1);
      });
    }

    it("makes each scoped asynchronous class once", async () => {
      const { measured } = await buildCapped(
        diamond(30, { ...shapes.scoped, ...shapes.asynchronous }),
      );
      expect(measured).to.equal(59);
    });

    it("gives one error for one mistake at the bottom", async () => {
      const { errors } = await buildCapped(diamond(30, { bottom: "App[]" }));
      expect(errors).to.deep.equal(["missing-binding"]);
    });
  });
});
