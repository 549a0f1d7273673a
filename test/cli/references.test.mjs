import { expect } from "chai";
import { node, write } from "../support/consumer.mjs";
import { config, printed, read, toolchain } from "./support.mjs";

const library = `import { bind, defineModule, Inject, intoSet, Singleton, subcomponent } from "quillon";
export interface Clock { now(): number }
export class SystemClock { now() { return 1; } }
export interface Check { name: string }
export const diskCheck = () => ({ name: "disk" });
export const slowCheck = () => ({ name: "slow" });
export interface Store<T> { items: T[]; size: number }
export function makeStore<T>({ clock }: { clock: Clock }, size = 3): Store<T> {
  return { items: [], size: size + clock.now() };
}
export class Letter { constructor(readonly to: string, readonly clock: Clock, readonly copies: number) {} }
export class View {
  @Inject private clock!: Clock;
  time() { return this.clock.now(); }
}
export interface Admin { checks(): Check[] }
export const Admin = subcomponent<Admin>({ lazy: true, provides: [intoSet<Check>(slowCheck)] });
export const Slow = defineModule({ provides: [intoSet<Check>(slowCheck)] });
export const Core = defineModule({
  includes: [Slow],
  classes: [Letter],
  provides: [bind<Clock>(Singleton.of(SystemClock)), intoSet<Check>(diskCheck)],
});
`;

const application = `import { bind, component, Singleton } from "quillon";
import { type Admin, type Check, type Clock, Core, type Letter, makeStore, Slow, type Store, View } from "../../src/library.js";
declare const console: { log(...values: unknown[]): void };
export class FixedClock { now() { return 7; } }
export interface Order { id: number }
export class Screens { constructor(readonly inject: (view: View) => void) {} }
interface App {
  orders(): Store<Order>;
  checks(): Check[];
  letter(copies: number, to: string): Letter;
  screens(): Screens;
}
const App = component<App>({
  scope: Singleton,
  modules: [Core],
  classes: [Screens],
  provides: [makeStore<Order>],
  overrides: [bind<Clock>(FixedClock)],
  without: [Slow],
});
const Tools = component<{ admin(): Promise<Admin> }>();
const app = App.create();
const view = new View();
app.screens().inject(view);
const { to, copies } = app.letter(2, "Ada");
void Tools.create().admin().then((admin) => {
  const names = (checks: Check[]) => checks.map(({ name }) => name).join("+");
  console.log(app.orders().size, names(app.checks()), to, copies, view.time(), names(admin.checks()));
});
`;

for (const major of [6, 7]) {
  describe(`functions, bindings and a lazy child from a referenced project, on TypeScript ${major}`, () => {
    const { create, quillon } = toolchain(major);

    it("are wired from its declaration files and from its sources, and follow an edit", async () => {
      const dir = await create({
        "tsconfig.json": config({ composite: true }),
        "src/library.ts": library,
        "user/tsconfig.json": config({}, { references: [{ path: ".." }] }),
        "user/src/main.ts": application.replaceAll("../../src/", "../../out/"),
      });
      const buildAndRun = async () => {
        const built = await quillon(dir, "build", "-b", "user");
        expect(built.code, built.output).to.equal(0);
        return printed(dir, "user/out/main.js");
      };
      expect(await buildAndRun()).to.equal("10 disk Ada 2 7 slow");

      const edited = read(dir, "src/library.ts").replace(
        "<Check>(diskCheck)",
        "<Check>(slowCheck)",
      );
      write(dir, { "src/library.ts": edited });
      expect(await buildAndRun()).to.equal("10 slow Ada 2 7 slow");

      write(dir, { "user/src/main.ts": application });
      const loaded = await node(`${dir}/user`, ["--import", "quillon/register", "src/main.ts"]);
      expect(loaded.output).to.equal("10 slow Ada 2 7 slow\n");
    });
  });
}
