// The main types of real packages, made as each package's documentation makes them.

export const packages = [
  "@reduxjs/toolkit@2.16.0",
  "@trpc/server@11.25.2",
  "@types/express@5.0.6",
  "@types/node@20.19.43",
  "drizzle-orm@0.45.4",
  "express@5.3.0",
  "fastify@5.12.10",
  "hono@4.13.27",
  "kysely@0.28.21",
  "pino@10.4.0",
  "rxjs@7.8.2",
  "zod@4.6.7",
];

const declarations = `
import { configureStore, createSlice, type PayloadAction } from "@reduxjs/toolkit";
import { initTRPC, type inferRouterOutputs } from "@trpc/server";
import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { drizzle } from "drizzle-orm/sqlite-proxy";
import express, { type Express, type RequestHandler, type Router } from "express";
import { fastify, type FastifyInstance } from "fastify";
import { Hono } from "hono";
import { DummyDriver, type Generated, type Insertable, Kysely, type Selectable } from "kysely";
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from "kysely";
import { type Logger, pino } from "pino";
import { BehaviorSubject, map, type Observable, of } from "rxjs";
import { z } from "zod";

export const Config = z.object({ url: z.string(), extra: z.json().optional() });
export type Config = z.infer<typeof Config>;
export const Backup = z.object({ url: z.string(), extra: z.json().optional() });
export const Menu = z.object({ title: z.string(), get items() { return z.array(Menu); } });
export type Menu = z.infer<typeof Menu>;
export const Event = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("opened") }),
  z.object({ kind: z.literal("closed"), reason: z.string() }),
]);
export type Event = z.infer<typeof Event>;

const counter = createSlice({
  name: "counter",
  initialState: { value: 0 },
  reducers: { add(state, action: PayloadAction<number>) { state.value += action.payload; } },
});
export const makeStore = () => configureStore({ reducer: { counter: counter.reducer } });
export type AppStore = ReturnType<typeof makeStore>;
export type RootState = ReturnType<AppStore["getState"]>;
export type AppDispatch = AppStore["dispatch"];

const t = initTRPC.context<{ user: string }>().create();
export const appRouter = t.router({
  greet: t.procedure.input(z.object({ name: z.string() })).query(({ input }) => ({ text: input.name })),
  posts: t.router({ count: t.procedure.query(() => 1) }),
});
export type AppRouter = typeof appRouter;
export type Caller = ReturnType<AppRouter["createCaller"]>;
export type Outputs = inferRouterOutputs<AppRouter>;

export const users = sqliteTable("users", { id: integer().primaryKey(), name: text().notNull() });
export const connect = () => drizzle(async () => ({ rows: [] }), { schema: { users } });
export type Db = ReturnType<typeof connect>;
export type UserRow = typeof users.$inferSelect;

export interface PersonTable { id: Generated<number>; name: string }
export interface Database { person: PersonTable }
const dialect = {
  createAdapter: () => new SqliteAdapter(),
  createDriver: () => new DummyDriver(),
  createIntrospector: (db: Kysely<unknown>) => new SqliteIntrospector(db),
  createQueryCompiler: () => new SqliteQueryCompiler(),
};

export const makeApi = () => new Hono().get("/", (c) => c.json({ ok: true }));
export type Api = ReturnType<typeof makeApi>;
export interface Session { id: string }
`;

/** A type, and an expression. With `inferred`, the expression has that very type. */
export const bindings = {
  config: { type: "Config", value: 'Config.parse({ url: "u" })', inferred: true },
  backup: { type: "z.infer<typeof Backup>", value: 'Backup.parse({ url: "b" })', inferred: true },
  schema: { type: "typeof Config", value: "Config", inferred: true },
  menu: { type: "Menu", value: 'Menu.parse({ title: "t", items: [] })', inferred: true },
  event: { type: "Event", value: 'Event.parse({ kind: "opened" })', inferred: true },
  store: { type: "AppStore", value: "makeStore()", inferred: true },
  state: { type: "RootState", value: "makeStore().getState()", inferred: true },
  dispatch: { type: "AppDispatch", value: "makeStore().dispatch", inferred: true },
  router: { type: "AppRouter", value: "appRouter", inferred: true },
  caller: { type: "Caller", value: 'appRouter.createCaller({ user: "u" })', inferred: true },
  outputs: { type: "Outputs", value: '{ greet: { text: "t" }, posts: { count: 1 } }' },
  db: { type: "Db", value: "connect()", inferred: true },
  table: { type: "typeof users", value: "users", inferred: true },
  row: { type: "UserRow", value: '{ id: 1, name: "n" }' },
  kysely: { type: "Kysely<Database>", value: "new Kysely<Database>({ dialect })", inferred: true },
  person: { type: "Selectable<PersonTable>", value: '{ id: 1, name: "n" }' },
  newPerson: { type: "Insertable<PersonTable>", value: '{ name: "n" }' },
  server: { type: "Express", value: "express()" },
  expressApp: { type: "ReturnType<typeof express>", value: "express()", inferred: true },
  routes: { type: "Router", value: "express.Router()" },
  handler: { type: "RequestHandler", value: "express.json()" },
  fastify: { type: "FastifyInstance", value: "fastify()" },
  api: { type: "Api", value: "makeApi()", inferred: true },
  logger: { type: "Logger", value: "pino({ enabled: false })", inferred: true },
  subject: {
    type: "BehaviorSubject<Session>",
    value: 'new BehaviorSubject<Session>({ id: "s" })',
    inferred: true,
  },
  stream: {
    type: "Observable<Config>",
    value: "of(1).pipe(map(() => Config.parse({})))",
    inferred: true,
  },
};

const entries = Object.entries(bindings);

function moduleOf(name, infers) {
  const providers = entries.map(([key, { type, value, inferred }]) => {
    const annotation = infers && inferred ? "" : `: ${type}`;
    return `@Provides static ${key}()${annotation} { made.push("${key}"); return ${value}; }`;
  });
  return `@Module export class ${name} {\n${providers.join("\n")}\n}`;
}

/** Every request is optional, so a type that splits into two keys would get nothing. */
export const library = `import { Inject, Module, Provides, component } from "quillon";
${declarations}
export const made: string[] = [];
${moduleOf("Annotated", false)}
${moduleOf("Inferred", true)}
@Inject export class Consumer {
  constructor(${entries.map(([key, { type }]) => `${key}?: ${type}`).join(", ")}) {}
}
export interface App { consumer(): Consumer }
export const inSource = () => [FromAnnotated, FromInferred];
const FromAnnotated = component<App>({ modules: [Annotated] });
const FromInferred = component<App>({ modules: [Inferred] });
`;

export const application = `import { Inject, component } from "quillon";
import { Annotated, type App, Inferred, inSource, made } from "../lib/out/index.js";
import type { AppStore, Config, Db } from "../lib/out/index.js";
@Inject class Own { constructor(config?: Config, store?: AppStore, db?: Db) {} }
const FromAnnotated = component<App>({ modules: [Annotated] });
const FromInferred = component<App>({ modules: [Inferred] });
const WithOwn = component<{ consumer(): Own }>({ modules: [Inferred] });
const results = [...inSource(), FromAnnotated, FromInferred, WithOwn].map((factory) => {
  factory.create().consumer();
  return made.splice(0);
});
console.log(JSON.stringify(results));
`;
