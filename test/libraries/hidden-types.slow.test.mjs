// Types that a library's declaration files leave out, and only its metadata has.
import { expect } from "chai";
import { errorNames, project, write } from "../support/consumer.mjs";
import { app, config, printed, toolchain } from "../cli/support.mjs";

const library = `import { Inject, IntoMap, Module, On, Provides } from "quillon";
export class Meter {
  @On("resize") private measure(width: number): number { return width; }
}
export interface Codec { readonly name: string }
enum Format { Json = "json" }
@Module export class Codecs {
  @Provides @IntoMap(Format.Json) static json(): Codec { return { name: "JSON" }; }
}
@Inject export class Job { constructor(readonly options: { id: string }) {} }
@Inject export class Queue<Services extends { codecs: unknown }> {
  @Inject private job!: (options: { id: string }) => Job;
  @Inject private codecs!: Services["codecs"];
  describe(): string { return [this.job({ id: "a" }).options.id, ...(this.codecs as Map<string, Codec>).keys()].join(); }
}
function load() { return { port: 8080 }; }
export type Config = ReturnType<typeof load>;
export const limits = { most: 1 };
export function log(): string { return "real"; }
interface Task extends Promise<void> { cancel?(): void }
export interface Cache { readonly size: number }
@Module export class Settings { @Provides static config() { return load(); } }
@Inject export class Server {
  @Inject private limits: typeof limits = limits;
  @Inject private log: typeof log = log;
  private state = "cold";
  constructor(readonly cache: Cache | undefined, readonly config: Config = { port: 80 }) {}
  @Inject private start(): Task { return (async () => { for (let turn = 0; turn < 50; turn++) await 0; this.state = "warm"; })(); }
  describe(): string { return [this.config.port, this.limits.most, this.log(), this.state, this.cache].join(); }
}
`;
const imports = `import { Listener, component } from "quillon";\nimport { type Codec, Codecs, Meter, type Queue } from "../lib/out/index.js";\n`;

for (const major of [6, 7]) {
  describe(`a library's private types on TypeScript ${major}`, () => {
    const { root, quillon } = toolchain(major);
    let dir;
    before(async () => {
      dir = project(root(), {
        "lib/tsconfig.json": config({ declaration: true }),
        "lib/src/index.ts": library,
        "tsconfig.json": config(),
        "src/console.d.ts": app["src/console.d.ts"],
      });
      expect(await quillon(dir, "build", "-p", "lib")).to.include({ code: 0, output: "" });
    });

    it("serve hooks, factories, map keys and indexed requests", async () => {
      write(dir, {
        "src/main.ts": `${imports}class Panel { @Listener meter = new Meter(); resize(width: number): number { return -width; } }
          interface App { queue(): Queue<{ codecs: Map<string, Codec> }> }
          const App = component<App>({ modules: [Codecs] });
          console.log(new Panel().resize(2), App.create().queue().describe());`,
      });
      expect(await quillon(dir, "build")).to.include({ code: 0, output: "" });
      expect(await printed(dir)).to.equal("2 a,json");
    });

    it("keep inferred types, the types of values, promises and optional requests, whatever the reader's strictness", async () => {
      write(dir, {
        "tsconfig.loose.json": config({ strict: false }),
        "src/main.ts": `import { component } from "quillon";
          import { type Server, Settings, type limits, type log } from "../lib/out/index.js";
          interface App { server(): Promise<Server> }
          const App = component<App, [typeof limits, typeof log]>({ modules: [Settings] });
          void App.create({ most: 9 }, () => "fake").server().then((server) => console.log(server.describe()));`,
      });
      for (const file of ["tsconfig.json", "tsconfig.loose.json"]) {
        expect(await quillon(dir, "build", "-p", file)).to.include({ code: 0, output: "" });
        expect(await printed(dir)).to.equal("8080,9,fake,warm,");
      }
    });

    for (const method of [
      "resize(width: string): number { return 0; }",
      'resize(width: number): string { return ""; }',
    ])
      it(`refuse a hook on ${method.split(" {")[0]}`, async () => {
        write(dir, {
          "src/main.ts": `${imports}export class Panel { @Listener meter = new Meter(); ${method} }`,
        });
        expect(errorNames((await quillon(dir, "build")).output)).to.deep.equal(["invalid-hook"]);
      });
  });
}
