// Workloads that dispose, each wired by Quillon and by hand. Every resource counts its disposals.
import { text } from "./classes.mjs";

const many = 10_000;

const newSockets = `Array.from({ length: ${many} }, () => new Socket())`;

const classes = (isQuillon, { isAsync, isOpaque }) => {
  const mark = (decorators) => (isQuillon ? decorators : []);
  return [
    mark([
      'import { ElementsIntoSet, Inject, Module, Provides, Singleton, component, scope, subcomponent } from "quillon";',
      "const PerRequest = scope();",
    ]),
    "const counts = { closed: 0 };",
    "export const state = () => counts;",
    "export class Incoming { user = 'ada'; }",
    "export class Session { constructor(readonly user: string) {} }",
    mark("@Inject @Singleton"),
    "export class Pool { size = 4; }",
    mark("@Inject @PerRequest"),
    "export class Transaction {",
    "  constructor(readonly pool: Pool) {}",
    isAsync
      ? "  async [Symbol.asyncDispose]() { counts.closed++; }"
      : "  [Symbol.dispose]() { counts.closed++; }",
    "}",
    mark("@Inject @PerRequest"),
    "export class Handler { constructor(readonly session: Session, readonly transaction: Transaction) {} }",
    "export class Socket { [Symbol.dispose]() { counts.closed++; } }",
    mark("@Module"),
    "export class Requests {",
    mark("@Provides @PerRequest"),
    "  static session(incoming: Incoming): Session { return new Session(incoming.user); }",
    "}",
    mark("@Module"),
    "export class Sockets {",
    mark("@Provides @Singleton @ElementsIntoSet"),
    `  static all(): Socket[] { return ${isOpaque ? "openSockets()" : newSockets}; }`,
    "}",
    isOpaque ? `function openSockets() { return ${newSockets}; }` : [],
  ];
};

/** The application is disposable too, so it holds each request until that is disposed. */
const byQuillon = (isAsync) => {
  const base = isAsync ? "AsyncDisposable" : "Disposable";
  return [
    `export interface Request extends ${base} { handler(): Handler }`,
    "export const Request = subcomponent<Request, [incoming: Incoming]>({ scope: PerRequest, modules: [Requests] });",
    `export interface App extends ${base} { request(incoming: Incoming): Request; sockets(): Socket[] }`,
    "export const App = component<App>({ scope: Singleton, modules: [Sockets] });",
    "const create = () => App.create();",
  ];
};

/**
 * Hand wiring does the least that the workload needs. It knows which field to dispose and that no
 * object repeats, and keeps its children, in an array, only where the application disposes them.
 */
const byHand = (isAsync, { isEager, holdsChildren }) => [
  "class Request {",
  isEager
    ? [
        "  private _transaction: Transaction; private _handler: Handler;",
        "  constructor(app: App, incoming: Incoming) {",
        "    const session = Requests.session(incoming);",
        "    this._transaction = new Transaction(app.pool());",
        "    this._handler = new Handler(session, this._transaction);",
        "  }",
        "  handler() { return this._handler; }",
      ]
    : [
        "  private _session?: Session; private _transaction?: Transaction; private _handler?: Handler;",
        "  constructor(private app: App, private incoming: Incoming) {}",
        "  session() { return this._session ??= Requests.session(this.incoming); }",
        "  transaction() { return this._transaction ??= new Transaction(this.app.pool()); }",
        "  handler() { return this._handler ??= new Handler(this.session(), this.transaction()); }",
      ],
  isAsync
    ? "  async [Symbol.asyncDispose]() { await this._transaction?.[Symbol.asyncDispose](); }"
    : "  [Symbol.dispose]() { this._transaction?.[Symbol.dispose](); }",
  "}",
  "class App {",
  `  private _pool${isEager ? " = new Pool()" : "?: Pool"}; private _sockets?: Socket[]; private children: Request[] = [];`,
  `  pool() { return this._pool${isEager ? "" : " ??= new Pool()"}; }`,
  "  sockets() { return [...(this._sockets ??= Sockets.all())]; }",
  "  request(incoming: Incoming) {",
  "    const request = new Request(this, incoming);",
  holdsChildren ? "    this.children.push(request);" : [],
  "    return request;",
  "  }",
  isAsync
    ? []
    : [
        "  [Symbol.dispose]() {",
        "    const { children, _sockets: sockets = [] } = this;",
        "    for (let at = children.length - 1; at >= 0; at--) children[at][Symbol.dispose]();",
        "    for (let at = sockets.length - 1; at >= 0; at--) sockets[at][Symbol.dispose]();",
        "  }",
      ],
  "}",
  "const create = () => new App();",
];

const oneRequest = ["const request = app.request(input);", "kept[at] = request.handler();"];
const allSockets = [
  "const own = create();",
  "kept[at] = own.sockets().length;",
  "own[Symbol.dispose]();",
];

export const disposals = {
  "disposed-request": { step: [...oneRequest, "request[Symbol.dispose]();"] },
  "disposed-request-async": {
    isAsync: true,
    step: [...oneRequest, "return request[Symbol.asyncDispose]();"],
  },
  "many-provided": { step: allSockets },
  "many-provided-opaque": { isOpaque: true, step: allSockets },
  "many-children": {
    holdsChildren: true,
    step: [
      "const own = create();",
      `for (let count = 0; count < ${many}; count++) kept[at] = own.request(input).handler();`,
      "own[Symbol.dispose]();",
    ],
  },
};

/** `wiring` is "quillon", "lazy" or "eager". */
export function disposalFiles(name, wiring) {
  const { step, isAsync = false, isOpaque = false, holdsChildren = false } = disposals[name];
  const isQuillon = wiring === "quillon";
  return {
    [`${name}.ts`]: text(
      classes(isQuillon, { isAsync, isOpaque }),
      isQuillon
        ? byQuillon(isAsync)
        : byHand(isAsync, { isEager: wiring === "eager", holdsChildren }),
      "const input = new Incoming();",
      `export const isAsync = ${isAsync};`,
      "export const start = (): unknown => create();",
      "export function step(started: unknown, kept: unknown[], at: number) {",
      "const app = started as App;",
      step,
      "}",
    ),
  };
}
