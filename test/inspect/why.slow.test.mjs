import { expect } from "chai";
import { broken, classes, shop } from "./apps.mjs";
import { inspector } from "./support.mjs";

describe("quillon why", () => {
  const app = inspector(shop);

  it("says where a type is bound, who keeps it, how it is reached, and that there are two", async () => {
    expect(await app.answer("why", "Outbox")).to.equal(`Outbox, in Shop
  Bound by     SmtpOutbox, a class that the wiring constructs (src/store.ts:7:14)
  Listed at    src/store.ts:12:21
  Scope        Singleton
  Cached by    Shop: one object for each instance of Shop
  Needed by    Mailer needs outbox: Outbox (src/app.ts:6:44)
  Paths        Shop.mailer() -> Mailer -> SmtpOutbox
               Visit.checkout() -> Checkout [promise] -> Cart -> Mailer [lazy] -> SmtpOutbox

Outbox, in Jobs
  Bound by     SmtpOutbox, a class that the wiring constructs (src/store.ts:7:14)
  Listed at    src/store.ts:12:21
  Scope        Singleton
  Cached by    Jobs: one object for each instance of Jobs
  Needed by    Jobs.outbox() gives Outbox (src/app.ts:15:25)
  Paths        Jobs.outbox() -> SmtpOutbox

2 components each keep their own SmtpOutbox (src/store.ts:7:14): Shop, Jobs.
`);
  });

  for (const [name, heading] of [
    ["DbUrl", 'Named<"db", string>, in Shop'],
    ["Named<db,string>", 'Named<"db", string>, in Shop'],
    ["db", 'Named<"db", string>, in Shop'],
    ["StoreModule.db", "Db, in Shop"],
    ["Repo<Order>", "Repo<Order>, in Shop > Visit"],
    ["SmtpOutbox", "SmtpOutbox, in Shop"],
  ])
    it(`finds ${name}`, async () =>
      expect((await app.answer("why", name)).split("\n")[0]).to.equal(heading));

  it("finds a readonly collection by its plain form", async () => {
    const source = `import { component } from "quillon";
export interface Route { path: string }
export class Home implements Route { path = "/" }
export interface App { routes(): readonly Route[] }
export const App = component<App>({ classes: [Home] });`;
    expect(await inspector({ "src/app.ts": source }).answer("why", "Route[]")).to.include(
      "App.routes() -> readonly Route[]",
    );
  });

  it("explains what is unused, optional or missing", async () => {
    expect(await app.answer("why", "Audit"))
      .to.include("StoreModule.audit")
      .and.include("no entry point reaches");
    expect(await app.answer("why", "Coupon"))
      .to.include("get undefined")
      .and.include("Cart -> Coupon");
    expect(await inspector(broken).answer("why", "Clock"))
      .to.include("missing-binding")
      .and.include("Farm.report() -> Report -> Clock");
  });

  it("lists candidates for an unknown or ambiguous name", async () => {
    expect(await app.refusal("why", "Mailr"))
      .to.include("src/app.ts:6:Mailer")
      .and.not.include("Checkout");
    expect(await app.refusal("why", "Zebra"))
      .to.include("Mailer")
      .and.include("Checkout");
    expect(await app.refusal("why", "Repo"))
      .to.include("Repo<Order>")
      .and.include("Repo<User>");
    expect(await app.refusal("why")).to.include("needs the name of a type");
  });

  it("takes a candidate as it was listed", async () => {
    const clock = (scope) =>
      `import { Inject, Reusable } from "quillon";\n@Inject ${scope} export class Clock {}`;
    const twins = inspector({
      "src/a.ts": clock(""),
      "src/b.ts": clock("@Reusable"),
      "src/app.ts": `import { component } from "quillon";
export interface App { a(): import("./a.js").Clock; b(): import("./b.js").Clock }
export const App = component<App>();`,
    });
    const candidates = (await twins.refusal("why", "Clock"))
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.trim());
    expect(candidates).to.deep.equal(["src/a.ts:2:Clock", "src/b.ts:2:Clock"]);
    expect(await twins.answer("why", candidates[0]))
      .to.include("App.a()")
      .and.not.include("App.b()");
    expect(await twins.answer("why", "b.ts:Clock")).to.match(/Scope +Reusable/);
  });

  it("shows a few of the paths through sixty diamonds", async () => {
    const answer = await inspector(
      classes(121, (index) => (index % 2 ? [index + 2, index + 3] : [index + 1, index + 2])),
    ).answer("why", "C120");
    expect(answer.match(/App\.root\(\) -> .* -> C120$/gm)).to.have.length(10);
    expect(answer).to.include("... and more").and.have.length.below(2000);
  });

  it("does not go round a cycle", async () => {
    const answer = await inspector(broken).answer("why", "Hen");
    expect(answer.match(/Farm\.hen\(\) -> .*/g)).to.deep.equal(["Farm.hen() -> Hen"]);
    expect(answer).to.include("Egg needs hen").and.not.include("and more");
  });
});
