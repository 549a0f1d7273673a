import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { installExample } from "../examples/support.mjs";
import { run, tsconfig, write } from "../support/consumer.mjs";
import { launch, open, serve } from "./support.mjs";

/** Runs in the page. Takes an element through its life, and gives the events of each step. */
async function live(tag) {
  const element = document.createElement(tag);
  const steps = {
    create: () => element.setAttribute("label", "one"),
    connect: () => document.body.append(element),
    change: () => element.setAttribute("label", "two"),
    remove: () => element.remove(),
    reconnect: () => document.body.append(element),
    move: () => document.implementation.createHTMLDocument().body.append(element),
  };
  const result = { events: {}, text: {} };
  for (const [name, step] of Object.entries(steps)) {
    step();
    // Lit renders in a microtask.
    await new Promise((resolve) => setTimeout(resolve));
    result.events[name] = window.events.splice(0);
    result.text[name] = element.shadowRoot?.textContent ?? null;
  }
  return result;
}

for (const experimentalDecorators of [false, true]) {
  describe(`quillon/elements, with ${experimentalDecorators ? "legacy" : "standard"} decorators`, () => {
    let browser, server;
    before(async () => {
      // The example supplies the tools and the Vite configuration.
      const dir = installExample("web");
      fs.rmSync(path.join(dir, "src"), { recursive: true });
      fs.cpSync(new URL("elements", import.meta.url), path.join(dir, "src"), { recursive: true });
      write(dir, {
        "src/main.ts": 'import "./hosts.js";',
        "tsconfig.json": tsconfig({
          module: "preserve",
          lib: ["es2022", "esnext.disposable", "dom"],
          types: [],
          experimentalDecorators,
        }),
      });
      const { code, output } = await run(dir, "npm", ["run", "build"]);
      expect(code, output).to.equal(0);
      server = await serve(dir, "preview");
      browser = await launch();
    });
    after(() => Promise.all([browser?.close(), server?.close()]));

    async function lifeOf(tag) {
      const { page, errors } = await open(browser, server.url);
      const result = await page.evaluate(live, tag);
      expect(errors).to.eql([]);
      return result;
    }

    it("hooks the callbacks of a plain HTMLElement, with a scope for each stay in a document", async () => {
      expect((await lifeOf("plain-host")).events).to.eql({
        create: [],
        connect: ["made", "hook connected"],
        change: ["hook label: one -> two"],
        remove: ["hook disconnected", "disposed"],
        reconnect: ["made", "hook connected"],
        move: ["hook disconnected", "disposed", "made", "hook connected"],
      });
    });

    it("reports adoption to an element that is injected", async () => {
      const { page } = await open(browser, server.url);
      const events = await page.evaluate(() => {
        const element = document.createElement("own-callbacks-host");
        element.setAttribute("label", "one");
        document.implementation.createHTMLDocument().adoptNode(element);
        return window.events;
      });
      expect(events).to.eql(["made", "hook label: null -> one", "hook adopted"]);
    });

    it("keeps the element's own callbacks, and injects on the first of several methods", async () => {
      expect((await lifeOf("own-callbacks-host")).events).to.deep.include({
        create: ["made", "hook label: null -> one"],
        connect: ["own connected", "hook connected"],
        remove: ["hook disconnected", "own disconnected", "disposed"],
      });
    });

    it("keeps a LitElement rendering", async () => {
      const { events, text } = await lifeOf("lit-host");
      expect(text).to.include({ create: null, connect: "one", change: "two" });
      expect(events).to.deep.include({
        connect: ["made", "lit connected", "hook connected"],
        change: ["hook label: one -> two"],
        remove: ["hook disconnected", "lit disconnected", "disposed"],
        reconnect: ["made", "lit connected", "hook connected"],
      });
    });

    it('stops a LitElement rendering when a hook says super: "never"', async () => {
      const { events, text } = await lifeOf("broken-lit-host");
      expect(events.connect).to.eql(["hook connected"]);
      expect(text).to.include({ connect: null, change: null });
    });
  });
}
