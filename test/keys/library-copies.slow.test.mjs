// Types that a library's declaration files write out anew, or leave out.
import { expect } from "chai";
import { app, config, printed, toolchain } from "../cli/support.mjs";
import { errorNames, project, write } from "../support/consumer.mjs";

/** What a provider of the library returns, and another spelling of that type. */
const spellings = [
  ["frozen", "typeof lib.frozen"],
  ["merged.db", "typeof lib.merged.db"],
  ["assigned", "typeof lib.assigned"],
  ["users", "ReturnType<typeof lib.makeRepo<lib.User>>"],
  ["makeRepo<Date>()", "typeof lib.dates"],
  ["mapper", "typeof lib.mapper"],
  ["new Service().run()", 'ReturnType<lib.Service["run"]>'],
  ["new Holder<User>().inner", 'lib.Holder<lib.User>["inner"]'],
  ["load()", "ReturnType<typeof lib.Values.value8>"],
];
const providers = spellings.map(
  ([value], index) => `@Provides static value${index}() { return ${value}; }`,
);
const requests = spellings.map(([, type], index) => `value${index}?: ${type}`);

const values = `export interface User { id: string }
export function makeRepo<T>() { return { all(): T[] { return []; } }; }
function makeMapper<T>() { return { map<U>(change: (value: T) => U): U[] { return []; } }; }
export function makeClass<T>() { return class { item?: T }; }
export function load() { return { port: 80 }; }
const base = { db: { url: "" } };
export const merged = { ...base, more: true };
export const frozen = Object.freeze({ limits: { most: 1 } });
export const assigned = Object.assign(() => 1, { size: 1 });
export const users = makeRepo<User>();
export const dates = makeRepo<Date>();
export const mapper = makeMapper<User>();
export const Users = makeClass<User>();
export class Service { run() { return { done: true }; } }
export class Holder<T> { inner = { value: null as T | null }; }
export namespace Units { export const metre = 1; }
`;
const index = `import { Inject, Module, Provides } from "quillon";
import { Holder, Service, Units, type User, Users, assigned, frozen, load, makeRepo, mapper, merged, users } from "./values.js";
export * from "./values.js";
@Module export class Values {
  ${providers.join("\n  ")}
  @Provides static user() { return new Users(); }
}
interface Unbound { quiet: boolean }
@Inject export class Ruler {
  @Inject private units?: typeof Units;
  @Inject private unbound?: Unbound;
  constructor(readonly lookalike?: { port: number }) {}
  metre() { return this.units?.metre; }
}
@Inject export class Job { constructor(readonly options: { id: string }) {} }
interface Fitting { id: string; extra: number }
interface Misfit { id: number }
@Inject export class Queue { @Inject private job!: (options: Fitting) => Job; run() { return this.job({ id: "a", extra: 1 }).options.id; } }
@Inject export class WrongQueue { @Inject private job!: (options: Misfit) => Job; }
`;

for (const major of [6, 7]) {
  describe(`types that declaration files do not keep, on TypeScript ${major}`, () => {
    const { root, quillon } = toolchain(major);
    let dir;
    before(async () => {
      dir = project(root(), {
        "lib/tsconfig.json": config({ declaration: true }),
        "lib/src/values.ts": values,
        "lib/src/index.ts": index,
        "tsconfig.json": config(),
        "src/console.d.ts": app["src/console.d.ts"],
      });
      expect(await quillon(dir, "build", "-p", "lib")).to.include({ code: 0, output: "" });
    });

    function build(source) {
      const imports = `import { Inject, component } from "quillon";\nimport * as lib from "../lib/out/index.js";\n`;
      write(dir, { "src/main.ts": imports + source });
      return quillon(dir, "build");
    }

    it("are one key by every spelling", async () => {
      const built = await build(`@Inject class Asks {
          given: boolean[];
          constructor(${requests.join(", ")}) { this.given = [...arguments].map(Boolean); }
        }
        interface App { asks(): Asks; ruler(): lib.Ruler; queue(): lib.Queue }
        const App = component<App, [typeof lib.Units]>({ modules: [lib.Values] });
        const app = App.create(lib.Units);
        console.log(app.asks().given.join(), app.ruler().metre(), app.queue().run());`);
      expect(built).to.include({ code: 0, output: "" });
      expect(await printed(dir)).to.equal(`${spellings.map(() => true).join()} 1 a`);
    });

    it("are an error where that cannot be told, or where a factory's parameter does not fit", async () => {
      const { output } = await build(`
        @Inject class Asks { constructor(user?: InstanceType<typeof lib.Users>) {} }
        interface App { asks(): Asks; queue(): lib.WrongQueue }
        export const App = component<App>({ modules: [lib.Values] });`);
      expect(errorNames(output)).to.have.members(["invalid-key", "invalid-factory"]);
    });
  });
}
