import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { install, node, project, tsconfig, write } from "../support/consumer.mjs";
import { launch, open, serve } from "./support.mjs";

const viteConfig = `import react from "@vitejs/plugin-react";
import quillon from "quillon/vite";
export default { plugins: [quillon(), react()], server: { fs: { strict: false } } };`;

const buildServer = `import { build } from "vite";
await build({ logLevel: "error", build: { ssr: "src/server.tsx", outDir: "out" } });`;

for (const version of [18, 19]) {
  describe(`quillon/react, on React ${version} in Strict Mode`, () => {
    let dir, server, browser, page, errors;

    before(async () => {
      const react = ["react", "react-dom", "@types/react", "@types/react-dom"];
      const tools = ["typescript@7", "vite@8", "@vitejs/plugin-react", "@types/node@20"];
      dir = project(install([...react.map((name) => `${name}@${version}`), ...tools]), {
        "package.json": { type: "module" },
        "tsconfig.json": tsconfig({
          module: "preserve",
          jsx: "react-jsx",
          lib: ["es2022", "esnext.disposable", "dom"],
        }),
        "vite.config.mjs": viteConfig,
        "build-server.mjs": buildServer,
        "index.html": `<link rel="icon" href="data:,"><main></main><script type="module" src="/src/main.tsx"></script>`,
      });
      fs.cpSync(new URL("react", import.meta.url), path.join(dir, "src"), { recursive: true });
      server = await serve(dir, "dev");
      browser = await launch();
    });
    after(() => Promise.all([browser?.close(), server?.close()]));

    beforeEach(async () => {
      ({ page, errors } = await open(browser, server.url));
      await page.waitForFunction(() => window.steps);
    });
    afterEach(async () => {
      await page.close();
      expect(errors).to.deep.equal([]);
    });

    const step = (name, argument) =>
      page.evaluate(([name, argument]) => window.steps[name](argument), [name, argument]);
    const shown = (text) => page.getByText(text, { exact: true }).waitFor();
    const allDisposed = () => page.waitForFunction(() => window.steps.live().length === 0);

    /** Waits until the presenter on the page is the only live one, and gives its number. */
    async function onlyLivePresenter() {
      await page.waitForFunction(
        () => window.steps.live().join() === document.querySelector("p").dataset.presenter,
      );
      return (await step("live"))[0];
    }

    async function expectCleanUnmount() {
      await step("unmount");
      await allDisposed();
      const events = await page.evaluate(() => window.steps.events);
      expect(events).to.have.lengthOf.at.least(2);
      expect(new Set(events).size, events.join()).to.equal(events.length);
    }

    it("keeps one component until the unmount", async () => {
      await step("show", "one");
      await shown("one");
      const first = await onlyLivePresenter();
      await step("show", "one");
      expect(await onlyLivePresenter()).to.equal(first);
      await expectCleanUnmount();
    });

    it("replaces the component when a dependency changes", async () => {
      await step("show", "one");
      await shown("one");
      const first = await onlyLivePresenter();
      await step("show", "two");
      await shown("two");
      expect(await onlyLivePresenter()).to.be.above(first);
      await expectCleanUnmount();
    });

    it("disposes what a suspended render made", async () => {
      await step("showSuspended", "late");
      await shown("waiting");
      await step("resume");
      await shown("late");
      await onlyLivePresenter();
      await expectCleanUnmount();
    });

    it("disposes what a render made that never commits", async () => {
      await step("showSuspended", "never");
      await shown("waiting");
      await expectCleanUnmount();
    });

    it("disposes on an unmount while Suspense hides the tree", async () => {
      await step("show", "one");
      await shown("one");
      const first = await onlyLivePresenter();
      await step("showSuspended", "one");
      await shown("waiting");
      expect(await step("live")).to.deep.equal([first]);
      await expectCleanUnmount();
    });

    it("disposes the result of a promise", async () => {
      await step("showPromised");
      await shown("promised");
      await expectCleanUnmount();
    });

    if (version >= 19) {
      it("ends a transition that waits for the promise of new dependencies", async () => {
        await step("showSlowly", "quick");
        await shown("quick");
        await step("showSlowly", "slow");
        await shown("slow");
        await onlyLivePresenter();
        await expectCleanUnmount();
      });

      it("keeps the component of a finished render that waits for a style sheet", async () => {
        // The delay outlasts the grace period of a render that was thrown away.
        await page.route("**/late.css", async (route) => {
          await sleep(1500);
          await route.fulfill({ contentType: "text/css", body: "" });
        });
        await step("show", "one");
        await shown("one");
        await step("showWithStyles");
        await shown("styled");
        await onlyLivePresenter();
        await expectCleanUnmount();
      });

      it("keeps the component while an Activity hides it", async () => {
        await step("showInActivity", "visible");
        await shown("tab");
        const first = await onlyLivePresenter();
        await step("showInActivity", "hidden");
        await page.getByText("tab").waitFor({ state: "hidden" });
        await step("showInActivity", "visible");
        await shown("tab");
        expect(await onlyLivePresenter()).to.equal(first);
        await step("showInActivity", "hidden");
        await page.getByText("tab").waitFor({ state: "hidden" });
        await expectCleanUnmount();
      });
    }

    it("disposes what a server rendered, streamed or not, and hydrates it", async () => {
      const built = await node(dir, ["build-server.mjs"]);
      expect(built.code, built.output).to.equal(0);
      const ran = await node(dir, ["out/server.js"]);
      expect(ran.code, ran.output).to.equal(0);
      const { whole, streamed } = JSON.parse(ran.output);
      expect(streamed).to.include("waiting").and.include(">streamed</p>");

      await step("hydrate", whole);
      await page.waitForFunction(() => window.steps.live().length === 1);
      await shown("served");
      await expectCleanUnmount();
    });

    it("replaces the component on a Fast Refresh", async () => {
      await step("show", "one");
      await shown("one");
      const first = await onlyLivePresenter();
      const source = fs.readFileSync(path.join(dir, "src/page.tsx"), "utf8");
      write(dir, { "src/page.tsx": source.replace("create(title)", "create(`${title}!`)") });
      await shown("one!");
      expect(await onlyLivePresenter()).to.be.above(first);
      await expectCleanUnmount();
    });
  });
}
