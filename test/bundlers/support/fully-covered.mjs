// A test that runs every line that the user wrote, and only a part of what is generated from them.
import { config } from "./toolchains.mjs";

export const fullyCovered = (options) => ({
  "tsconfig.json": config({
    removeComments: true,
    lib: ["es2022", "esnext.disposable"],
    ...options,
  }),
  "src/ignored.ts": `export const one = 1;
/* istanbul ignore next */
/* c8 ignore next 3 */
export function never() {
  return 2;
}
`,
  "src/parts.ts": `import { Inject, Module, On, Provides, Singleton, type Provider } from "quillon";
export enum Gear { Low }
export interface Fuel { litres: number }
@Inject @Singleton
export class Engine {}
@Inject @Singleton
export class Spare {}
@Inject
export class Car {
  @Inject spare!: Provider<Spare>;
  constructor(readonly engine: Engine) {}
}
@Module
export class Station {
  @Provides @Singleton static async fuel(): Promise<Fuel> {
    return { litres: 1 };
  }
}
@Inject
export class Counter {
  @On("start") count() {}
  @On("stop") reset() {}
}
`,
  "src/host.ts": `import { Host, Listener, Inject } from "quillon";
import { App } from "./app.js";
import type { Counter } from "./parts.js";
class Base {
  start() {}
  stop() {}
}
@Host({ component: () => App.create(), injectOn: "start" })
export class Screen extends Base {
  @Inject @Listener counter!: Counter;
}
new Base().stop();
`,
  "src/app.ts": `import { Singleton, component, subcomponent } from "quillon";
import type { Screen } from "./host.js";
import { type Car, type Fuel, type Spare, Station } from "./parts.js";
export interface Trip { car(): Car }
export const Trip = subcomponent<Trip>();
export interface App extends Disposable {
  car(): Car;
  spare(): Spare;
  fuel(): Promise<Fuel>;
  trip(): Trip;
  inject(screen: Screen): void;
}
export const App = component<App>({ scope: Singleton, modules: [Station] });
export const Unused = component<{ spare(): Spare }>({ scope: Singleton });
`,
  "src/foreign.ts": `import { Engine } from "./parts.js";
const mark = (..._args: unknown[]) => {};
@mark
export class Marked {
  @mark field = 1;
  @mark method(engine: Engine) {
    return engine?.constructor;
  }
}
`,
  "src/index.ts": `import * as ignored from "./ignored.js";
export { App, Unused } from "./app.js";
export { Screen } from "./host.js";
export * from "./parts.js";
export * from "./foreign.js";
export const one = ignored.one;
`,
  "test/app.test.ts": `import { App, Counter, Marked, Screen, Station } from "../src/index.js";
test("runs every line", async () => {
  App.create().car();
  await Station.fuel();
  new Screen().start();
  new Counter().reset();
  new Marked().method({});
});
`,
});
