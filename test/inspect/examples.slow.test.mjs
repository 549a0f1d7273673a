import { expect } from "chai";
import { createRequire } from "node:module";
import path from "node:path";
import { installExample } from "../examples/support.mjs";
import { node } from "../support/consumer.mjs";

describe("graph, why and show on the examples", () => {
  for (const name of ["server", "web"])
    it(`explain what each component keeps, in ${name}`, async () => {
      const dir = installExample(name);
      const home = path.dirname(
        createRequire(path.join(dir, "package.json")).resolve("quillon/package.json"),
      );
      const quillon = async (...args) => {
        const { code, stdout, output } = await node(dir, [
          path.join(home, "dist/transformer/cli/main.js"),
          ...args,
        ]);
        expect({ code, output }).to.deep.equal({ code: 0, output: stdout });
        return stdout;
      };
      const { components, bindings, errors } = JSON.parse(
        await quillon("graph", "App", "--format", "json"),
      );
      expect(errors).to.deep.equal([]);
      expect(components.length).to.be.above(1);
      expect(await quillon("check", "--strict")).to.not.include("quillon(");
      const wiring = await quillon("show", "App");
      for (const { id, name: owner, scope } of components) {
        const kept = bindings.find(
          (binding) => binding.component === id && binding.scope === scope,
        );
        expect(wiring).to.match(new RegExp(`class \\w*${owner}`));
        const sharing = scope ? `one object for each instance of ${owner}` : `> ${owner}`;
        expect(await quillon("why", kept.type)).to.include(sharing);
      }
    });
});
