import { expect } from "chai";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { broken, classes, odd, oddNames, shop } from "../inspect/apps.mjs";
import { inspector } from "../inspect/support.mjs";
import { install } from "../support/consumer.mjs";
import { launch, open } from "./support.mjs";

describe("the page of quillon graph", () => {
  let browser, page, errors;
  before(async () => (browser = await launch()));
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    expect(errors).to.deep.equal([]);
  });

  async function draw(files, ...args) {
    const app = inspector(files);
    await app.answer("graph", ...args);
    ({ page, errors } = await open(
      browser,
      pathToFileURL(path.join(app.dir(), "quillon-graph.html")).href,
    ));
  }
  const shape = (name) => page.locator("svg").getByRole("button", { name, exact: true });
  const listed = (heading) =>
    page.getByRole("list", { name: heading, exact: true }).locator("span").allTextContents();
  const style = (locator, property) =>
    locator.evaluate((element, name) => getComputedStyle(element)[name], property);
  const frame = (name) => page.locator(".box", { hasText: name }).locator(".frame");
  async function holds(outer, inner) {
    const [a, b] = [await outer.boundingBox(), await inner.boundingBox()];
    return (
      a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height
    );
  }

  it("nests components, colours by scope and marks arrows, with nothing fetched", async () => {
    await draw(shop, "Shop");
    expect(await holds(frame("Shop"), frame("Visit"))).to.be.true;
    expect(await holds(frame("Visit"), shape("Cart"))).to.be.true;
    expect(await holds(frame("Visit"), shape("Db"))).to.be.false;
    const [db, outbox, cart, mailer] = await Promise.all(
      ["Db", "SmtpOutbox", "Cart", "Mailer"].map((name) =>
        style(shape(name).locator("rect"), "fill"),
      ),
    );
    expect(db).to.equal(outbox);
    expect(new Set([db, cart, mailer]).size).to.equal(3);
    const arrow = (label) => page.locator(".arrow", { hasText: label }).first().locator("path");
    expect(await style(arrow("lazy"), "strokeDasharray")).not.to.equal(
      await style(arrow("async"), "strokeDasharray"),
    );
    expect(await style(arrow("lazy"), "stroke")).not.to.equal(
      await style(arrow("async"), "stroke"),
    );
    expect(await page.evaluate(() => performance.getEntriesByType("resource"))).to.deep.equal([]);
  });

  it("shows a binding's source, what it needs and what needs it, and follows them", async () => {
    await draw(shop, "Shop");
    await shape("Cart").click();
    expect(await page.locator("#panel dl").innerText())
      .to.include("src/app.ts:8:14")
      .and.include("PerVisit");
    expect(await listed("Needs")).to.deep.equal(["User", "Mailer", "undefined"]);
    expect(await listed("Needed by")).to.deep.equal(["Checkout"]);
    await page.locator("#panel").getByRole("button", { name: "Mailer" }).click();
    expect(await listed("Needed by")).to.deep.equal(["Shop.mailer()", "Cart"]);
    await page.getByRole("searchbox").fill("repo");
    expect(await listed("Found")).to.deep.equal(["Repo<User>", "Repo<Order>"]);
  });

  it("marks the faults of a broken graph", async () => {
    await draw(broken);
    expect(await page.locator(".shape.faulty").allTextContents()).to.deep.equal([
      "Clockmissing-binding",
    ]);
    expect(await page.locator(".arrow.faulty").allTextContents()).to.have.members([
      "",
      "dependency-cycle",
      "dependency-cycle",
    ]);
    await page.getByRole("button", { name: "Go to it" }).first().click();
    expect(await listed("Needed by")).to.deep.equal(["Report"]);
  });

  it("shows names as text", async () => {
    await draw(odd);
    for (const name of oddNames) {
      await shape(`end.${name}()`).click();
      expect(await page.locator("#panel h2").textContent()).to.equal(`end.${name}()`);
      expect(await listed("Needs")).to.deep.equal([`Named<${JSON.stringify(name)}, string>`]);
    }
    expect(await page.locator("#odd").count()).to.equal(0);
  });

  it("draws 1,000 bindings, and brings one that is searched for into view", async () => {
    await draw(
      classes(1000, (index) => [
        3 * index + 1,
        3 * index + 2,
        3 * index + 3,
        ...(index < 995 ? [995 + (index % 5)] : []),
      ]),
    );
    expect(await page.locator(".shape.binding").count()).to.equal(1000);
    await page.getByRole("searchbox").fill("C200");
    await page.keyboard.press("Enter");
    const found = page.locator(".shape.selected");
    expect(await holds(page.locator("#viewport"), found)).to.be.true;
    expect(await holds(frame("App"), found)).to.be.true;
    expect((await found.boundingBox()).height).to.be.above(20);
    await page.getByText("Show only its neighbours").click();
    expect(await page.locator(".shape .title").allTextContents()).to.have.members([
      "C66",
      "C200",
      "C601",
      "C602",
      "C603",
      "C995",
    ]);
    await page.getByText("Show whole graph").click();
    expect(await page.locator(".shape.binding").count()).to.equal(1000);
  });

  it("writes Mermaid in which Mermaid finds the names as they are", async () => {
    ({ page, errors } = await open(browser, "about:blank"));
    await page.addScriptTag({
      path: path.join(
        install(["@mermaid-js/tiny@12.4.0"]),
        "node_modules/@mermaid-js/tiny/dist/mermaid.tiny.js",
      ),
    });
    const render = async (files) => {
      const source = await inspector(files).answer("graph", "--format", "mermaid");
      await page.evaluate(
        async (text) =>
          (document.body.innerHTML = (
            await window.mermaid.render(`drawing${text.length}`, text)
          ).svg),
        source,
      );
      return page.locator(".nodeLabel").allTextContents();
    };
    expect(await render(odd)).to.include.members(
      oddNames.flatMap((name) => [`end.${name}()`, `Named<${JSON.stringify(name)}, string>input`]),
    );
    expect(await render(shop)).to.include.members(["Visit · PerVisit", "Repo<Order>async"]);
    expect(await render(broken)).to.include("Clockmissing-binding");
  });
});
