import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { until } from "../cli/support.mjs";
import { Application } from "../frameworks/support.mjs";
import { checkout, write } from "../support/consumer.mjs";
import { launch, open } from "./support.mjs";

const source = path.join(checkout, "examples/next");
const generated = /^(node_modules|\.next|next-env\.d\.ts|package-lock\.json|.*\.tsbuildinfo)$/;
const timeout = 180_000;

/** `next dev` asks the registry for its newest version, and has no switch for that. */
const loopbackOnly = `const { fetch } = globalThis;
globalThis.fetch = (input, ...rest) => {
  const { hostname } = new URL(input.url ?? input);
  const isLocal = ["", "localhost", "127.0.0.1"].includes(hostname);
  return isLocal ? fetch(input, ...rest) : Promise.reject(new Error("The test is offline."));
};
`;

function copyOfExample() {
  const manifest = JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8"));
  const { dependencies, devDependencies } = manifest;
  delete dependencies.quillon;
  const app = new Application({ dependencies, devDependencies }, { "offline.cjs": loopbackOnly });
  fs.cpSync(source, app.dir, {
    recursive: true,
    filter: (file) => !generated.test(path.basename(file)),
  });
  return app;
}

describe("the Next example", () => {
  let app;
  before(() => (app = copyOfExample()));
  after(() => app?.remove());

  it("has fresh wiring, and nothing for init to do", async () => {
    await app.quillon("generate", "--check");
    expect(await app.quillon("init")).to.contain("Nothing is left to do.");
  });

  it("passes its own tests", async () => {
    expect(await app.script("test")).to.contain("pass 2");
  });

  describe("under next dev", () => {
    let browser, server;
    before(async () => {
      server = await app.serve("dev", (port) => ({
        args: ["--port", port],
        env: { NODE_OPTIONS: "--require ./offline.cjs" },
      }));
      await server.answers("/", "stranger");
      browser = await launch();
    });
    after(() => browser?.close());

    const visitNumber = async (page) => Number(/\d+/.exec(await page.textContent("main p"))[0]);

    it("gives each request a scope, and disposes it", async () => {
      const visit = (name) => fetch(server.url, { headers: { cookie: `name=${name}` } });
      const [ada, grace] = await Promise.all(
        ["Ada", "Grace"].map(async (name) => (await visit(name)).text()),
      );
      expect(ada).to.contain(", Ada</h1>").and.contain("visit number 1.");
      expect(grace).to.contain(", Grace</h1>").and.contain("visit number 1.");
      expect(await (await visit("Ada")).text()).to.contain("visit number 2.");
      await until(() => server.output().includes("Visit 2 of Ada has ended."), server.output);
    });

    it("disposes the client screen when the user leaves it", async () => {
      const { page, errors } = await open(browser, `${server.url}/timer`);
      // A click before hydration does nothing, and a second one does no harm.
      await until(
        async () => {
          await page.click("text=Start");
          return (await page.textContent("h1")) !== "0 s";
        },
        () => errors.join("\n"),
      );
      const stopped = page.waitForEvent("console", {
        predicate: (message) => message.text() === "The ticker has stopped.",
        timeout,
      });
      await page.click("text=Home");
      await stopped;
      expect(errors).to.deep.equal([]);
      await page.close();
    });

    it("follows an edit of a constructor, and keeps its singletons", async () => {
      const page = await browser.newPage();
      const connected = page.waitForEvent("console", {
        predicate: (message) => message.text().includes("[HMR] connected"),
        timeout,
      });
      await page.goto(server.url, { timeout });
      await connected;
      const before = await visitNumber(page);

      const weather = '@Inject\nexport class Weather {\n  readonly today: string = "sunny";\n}\n\n';
      const edited = app
        .read("server/welcome.ts")
        .replace("@Inject", `${weather}@Inject`)
        .replace("clock: Clock)", "clock: Clock, weather: Weather)")
        .replace("${visit.name}", "${visit.name}. It is ${weather.today}");
      write(app.dir, { "server/welcome.ts": edited });

      await page.waitForSelector("h1:has-text('It is sunny')", { timeout });
      expect(app.read("server/app.wiring.ts")).to.contain("new Weather()");
      expect(await visitNumber(page)).to.be.above(before);
    });
  });
});
