// A small application with a host and a library, as a function of its state, and the edits that change that state.

export const firstState = {
  storeName: "Store",
  storeFile: "store",
  storeNeedsClock: false,
  storeIsInjectable: true,
  hasAudit: true,
  counterIsScoped: false,
  greeter: "PlainGreeter",
  sink: "FileSink",
  hooked: "attach",
  clientRetries: false,
  motto: 0,
};

const other = (value, first, second) => (value === first ? second : first);
const toggle =
  (key, first = true, second = false) =>
  (state) => ({ [key]: other(state[key], first, second) });
const nextMotto = (state) => ({ motto: state.motto + 1 });

/** Each is a run of steps that stay together. A step with an `error` leaves the graph broken. */
export const edits = [
  [{ name: "change a constructor two files away", change: toggle("storeNeedsClock") }],
  [{ name: "change only a decorator", change: toggle("counterIsScoped") }],
  [
    {
      name: "change only a module's options",
      change: toggle("greeter", "PlainGreeter", "LoudGreeter"),
    },
  ],
  [{ name: "change a file that has only types", change: toggle("sink", "FileSink", "NullSink") }],
  [{ name: "move a class", change: toggle("storeFile", "store", "storage/store") }],
  [{ name: "rename a class", change: toggle("storeName", "Store", "Archive") }],
  [{ name: "delete or restore a class", change: toggle("hasAudit") }],
  [
    {
      name: "change a hook that a listener inherits",
      change: toggle("hooked", "attach", "detach"),
    },
  ],
  [{ name: "rebuild the library", change: toggle("clientRetries") }],
  [
    {
      name: "break the graph",
      change: () => ({ storeIsInjectable: false }),
      error: "missing-binding",
    },
    { name: "build again unchanged", change: () => ({}), error: "missing-binding" },
    { name: "repair the graph", change: () => ({ storeIsInjectable: true }) },
  ],
  // After a clean build TypeScript has no signature of a file, so its first edit always reaches those that import it.
  [
    { name: "change a method's body", change: nextMotto },
    { name: "change that body again", change: nextMotto, keepsWiring: true },
  ],
];

const when = (condition, text) => (condition ? text : "");

export function librarySources({ clientRetries }) {
  return {
    "lib/src/index.ts": `export { Client } from "./client.js";\nexport { Retry, Socket } from "./parts.js";\n`,
    "lib/src/parts.ts": `import { Inject } from "quillon";\n@Inject export class Socket {}\n@Inject export class Retry {}\n`,
    // The declaration file shows this change in its metadata alone, since the field is private either way.
    "lib/src/client.ts": `import { Inject } from "quillon";
import { Retry, Socket } from "./parts.js";
@Inject export class Client {
  ${when(clientRetries, "@Inject ")}private retry?: Retry;
  constructor(readonly socket: Socket) {}
  retries(): boolean { return this.retry !== undefined; }
}
`,
  };
}

export function appSources(state) {
  const { storeName, storeFile, hasAudit } = state;
  const up = storeFile.includes("/") ? ".." : ".";
  const parameters = [
    "readonly sink: Sink",
    when(state.storeNeedsClock, "readonly clock: Clock"),
    when(hasAudit, "readonly audit: Audit"),
  ];
  return {
    "src/main.ts": `import { report } from "./report.js";
declare const console: { log(text: string): void };
console.log(report());
`,
    "src/report.ts": `import { App } from "./app.js";
import { Screen } from "./screen.js";
function shape(value: object): string {
  const parts = Object.values(value).filter((part) => typeof part === "object");
  return \`\${(value as { label?: string }).label ?? value.constructor.name.replace(/^_|\\$?\\d+$/g, "")}(\${parts.map(shape).join(", ")})\`;
}
export function report(): string {
  const root = App.create().root();
  const screen = new Screen();
  screen.attach();
  screen.detach();
  return [shape(root), root.first === root.second ? "one counter" : "two counters", root.service.motto(), ...screen.log, screen.tracker.seen].join(" | ");
}
`,
    "src/app.ts": `import { Singleton, component } from "quillon";
import { GreetingModule } from "./greeting.js";
import type { Root } from "./root.js";
import type { Screen } from "./screen.js";
export interface App {
  root(): Root;
  inject(screen: Screen): void;
}
export const App = component<App>({ scope: Singleton, modules: [GreetingModule] });
`,
    "src/root.ts": `import { Inject } from "quillon";
import type { Counter } from "./counter.js";
import type { Greeter } from "./greeting.js";
import type { Service } from "./service.js";
@Inject export class Root {
  constructor(readonly service: Service, readonly greeter: Greeter, readonly first: Counter, readonly second: Counter) {}
}
`,
    "src/service.ts": `import type { Client } from "lib";
import { Inject } from "quillon";
import type { ${storeName} } from "./${storeFile}.js";
@Inject export class Service {
  constructor(readonly store: ${storeName}, readonly client: Client) {}
  motto(): string { return this.store.motto(); }
}
`,
    [`src/${storeFile}.ts`]: `import { Inject } from "quillon";
${when(hasAudit, `import type { Audit } from "${up}/audit.js";`)}
import type { Clock } from "${up}/clock.js";
import type { Sink } from "${up}/types.js";
${when(state.storeIsInjectable, "@Inject ")}export class ${storeName} {
  readonly label = "${storeName} in ${storeFile}";
  constructor(${parameters.filter(Boolean).join(", ")}) {}
  motto(): string { return "motto ${state.motto}"; }
}
`,
    ...(hasAudit && {
      "src/audit.ts": `import { Inject } from "quillon";\n@Inject export class Audit {}\n`,
    }),
    "src/clock.ts": `import { Inject } from "quillon";\n@Inject export class Clock {}\n`,
    "src/sinks.ts": `import { Inject } from "quillon";\n@Inject export class FileSink {}\n@Inject export class NullSink {}\n`,
    "src/types.ts": `import type { FileSink, NullSink } from "./sinks.js";\nexport type Sink = ${state.sink};\n`,
    "src/counter.ts": `import { Inject, Singleton } from "quillon";\n@Inject ${when(state.counterIsScoped, "@Singleton ")}export class Counter {}\n`,
    "src/greeting.ts": `import { Module } from "quillon";
export interface Greeter { readonly words: string }
export class PlainGreeter implements Greeter { readonly words = "hello"; }
export class LoudGreeter implements Greeter { readonly words = "HELLO"; }
@Module({ classes: [${state.greeter}] }) export class GreetingModule {}
`,
    "src/screen.ts": `import { Host, Inject, Listener } from "quillon";
import { App } from "./app.js";
import type { Tracker } from "./tracker.js";
export class View {
  readonly log: string[] = [];
  attach(): void { this.log.push("attach"); }
  detach(): void { this.log.push("detach"); }
}
@Host({ component: () => App.create(), injectOn: "attach" })
export class Screen extends View {
  @Inject @Listener tracker!: Tracker;
  attach(): void { super.attach(); this.tracker.seen += "a"; }
  detach(): void { super.detach(); this.tracker.seen += "d"; }
}
`,
    "src/tracker.ts": `import { Inject } from "quillon";
import { BaseTracker } from "./base-tracker.js";
@Inject export class Tracker extends BaseTracker {}
`,
    "src/base-tracker.ts": `import { On } from "quillon";
export class BaseTracker {
  seen = "";
  @On("${state.hooked}") track(): void { this.seen += "!"; }
}
`,
  };
}
