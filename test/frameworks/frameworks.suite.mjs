// Each framework from its template to a running program, with no step but `quillon init --apply` and an install.
import { expect } from "chai";
import { Application } from "./support.mjs";
import { toolchains } from "./toolchains.mjs";

/** CI runs the first group. */
const groups = {
  core: ["next", "nest", "bun", "deno", "tsx", "wrangler"],
  extra: ["expo", "angular", "nuxt", "vite", "sveltekit"],
};

for (const [group, names] of Object.entries(groups)) {
  describe(`${group} frameworks:`, () => {
    let app;
    afterEach(async () => {
      await app?.remove();
      app = undefined;
    });

    for (const name of names) {
      it(`${name} works after init`, async function () {
        this.timeout(1_800_000);
        const { files, runtime, check } = await import(`./templates/${name}.mjs`);
        app = new Application(toolchains[name], files, runtime);
        await app.quillon("init", "--apply");
        app.installAdded();
        const again = await app.quillon("init", "--apply");
        expect(again)
          .to.contain("Nothing is left to do.")
          .and.not.match(/Added|Changed|Wrote/);
        await check(app);
      });
    }
  });
}
