import { expect } from "chai";
import { installExample } from "../examples/support.mjs";
import { run } from "../support/consumer.mjs";
import { launch, open, serve } from "./support.mjs";

describe("examples/web", () => {
  let dir, browser;
  before(async () => {
    dir = installExample("web");
    const { code, output } = await run(dir, "npm", ["run", "build"]);
    expect(code, output).to.equal(0);
    expect(output).to.not.include("quillon(");
    browser = await launch();
  });
  after(() => browser?.close());

  for (const mode of ["preview", "dev"]) {
    describe(mode === "dev" ? "on the dev server" : "as built", () => {
      let server, page, errors;
      const click = (name, within = page) => within.getByRole("button", { name }).click();
      const activity = () => page.locator("aside li").allTextContents();
      const notes = () => page.locator("main li").allTextContents();
      const editor = (index) => page.locator("note-editor").nth(index);

      async function logIn(name) {
        await page.getByLabel("Name").fill(name);
        await click("Log in");
      }

      async function startNote(text) {
        await click("New note");
        await page.getByRole("textbox", { name: "Note" }).last().fill(text);
      }

      before(async () => (server = await serve(dir, mode)));
      after(() => server?.close());
      beforeEach(async () => {
        ({ page, errors } = await open(browser, server.url));
        await logIn("Ada");
      });
      afterEach(async () => {
        await page.close();
        expect(errors).to.eql([]);
      });

      it("gives each editor its own draft, and all of them one notebook", async () => {
        for (const text of ["Buy milk", "Call Grace", "Fix the bicycle"]) await startNote(text);
        await click("Save", editor(1));
        await click("Save", editor(0));
        expect(await notes()).to.eql(["Call Grace", "Buy milk"]);
        expect(await editor(0).getByRole("textbox").inputValue()).to.equal("Fix the bicycle");
        if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
      });

      it("disposes an editor's scope when the element is removed", async () => {
        await click("New note");
        await click("Close");
        expect(await activity()).to.eql([
          "Ada logged in",
          "Notebook of Ada created",
          "Draft created",
          "Draft disposed",
        ]);
      });

      it("fetches the statistics screen at the first click, and only then", async () => {
        const holdsScreen = async (url) =>
          (await (await page.request.get(url)).text()).includes("Words written");
        const screenRequests = async () => {
          const urls = await page.evaluate(() =>
            performance.getEntriesByType("resource").map(({ name }) => name),
          );
          const holds = await Promise.all(urls.map(holdsScreen));
          return urls.filter((_, index) => holds[index]);
        };
        await startNote("Buy oat milk");
        await click("Save");
        expect(await screenRequests()).to.eql([]);

        const fetched = [];
        page.on("request", (request) => fetched.push(request.url()));
        const statistics = page.getByRole("region", { name: "Statistics" });
        await click("Statistics");
        await statistics.getByText("Words written: 3").waitFor();
        const requests = await screenRequests();
        expect(requests).to.have.length(1);
        if (mode === "preview") expect(fetched).to.eql(requests);

        fetched.length = 0;
        await click("Log out");
        await logIn("Grace");
        await click("Statistics");
        await statistics.getByText("Words written: 0").waitFor();
        expect(fetched).to.eql([]);
      });

      it("calls super only once the user has confirmed", async () => {
        await startNote("Half a thought");
        const questions = [];
        page.on("dialog", (dialog) =>
          questions.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept(),
        );
        await click("Close");
        expect(await page.locator("note-editor").count()).to.equal(1);
        expect(await activity()).to.not.include("Draft disposed");
        await click("Close");
        expect(await page.locator("note-editor").count()).to.equal(0);
        expect(questions).to.eql(["Discard this note?", "Discard this note?"]);
      });

      it("ends the user scope at logout, editors first, and keeps the application's", async () => {
        await startNote("Private");
        await click("Save");
        await startNote("Unsaved");
        await click("Log out");
        await logIn("Grace");
        expect(await notes()).to.eql([]);
        expect(await activity()).to.eql([
          ...[
            "Ada logged in",
            "Notebook of Ada created",
            "Draft created",
            "Ada saved a note",
            "Draft disposed",
            "Draft created",
          ],
          ...[
            "Ada logged out",
            "Draft disposed",
            "Notebook of Ada disposed",
            "Grace logged in",
            "Notebook of Grace created",
          ],
        ]);
      });
    });
  }
});
