// Programs for the tests of `graph`, `why` and `show`.

/** Scopes, a subcomponent, and every kind of request. */
export const shop = {
  "src/store.ts": `import { Inject, Module, Provides, Singleton, type Named } from "quillon";
export type DbUrl = Named<"db", string>;
export interface Outbox { send(): void }
export class Db { url = "" }
export class Audit { on = true }
@Inject @Singleton
export class SmtpOutbox implements Outbox { send(): void {} }
@Inject
export class Repo<T> { row?: T; constructor(readonly db: Db) {} }
export interface User { name: string }
export interface Order { total: number }
@Module({ classes: [SmtpOutbox] })
export class StoreModule {
  @Provides @Singleton static async db(url: DbUrl): Promise<Db> { return { url }; }
  @Provides static audit(): Audit { return new Audit(); }
}
`,
  "src/app.ts": `import { Inject, Singleton, component, scope, subcomponent, type Lazy } from "quillon";
import { StoreModule, type DbUrl, type Order, type Outbox, type Repo, type User } from "./store.js";
export const PerVisit = scope();
export interface Coupon { code: string }
@Inject
export class Mailer { constructor(readonly outbox: Outbox) {} }
@Inject @PerVisit
export class Cart { constructor(readonly user: User, readonly mailer: Lazy<Mailer>, readonly coupon?: Coupon) {} }
@Inject
export class Checkout { constructor(readonly cart: Cart, readonly orders: Repo<Order>) {} }
export interface Visit { checkout(): Promise<Checkout> }
export const Visit = subcomponent<Visit, [user: User]>({ scope: PerVisit });
export interface Shop { mailer(): Mailer; users(): Promise<Repo<User>>; visit(user: User): Visit }
export const Shop = component<Shop, [url: DbUrl]>({ scope: Singleton, modules: [StoreModule] });
export interface Jobs { outbox(): Outbox }
export const Jobs = component<Jobs, [url: DbUrl]>({ scope: Singleton, modules: [StoreModule] });
`,
};

/** A missing binding and a cycle, beside a sound component. */
export const broken = {
  "src/app.ts": `import { Inject, component } from "quillon";
export interface Clock { now(): number }
@Inject export class Report { constructor(readonly clock: Clock) {} }
@Inject export class Hen { constructor(readonly egg: Egg) {} }
@Inject export class Egg { constructor(readonly hen: Hen) {} }
@Inject export class Barn {}
export interface Farm { report(): Report; hen(): Hen; barn(): Barn }
export const Farm = component<Farm>();
export interface Yard { barn(): Barn }
export const Yard = component<Yard>();
`,
};

/** Names that mean something in HTML, Mermaid or DOT. */
export const oddNames = [
  '</script><b id="odd">',
  "<!-- a'b \\N &amp; #35;",
  "`a` **b** __c__ $& %% direction TB",
  "größe 🕰",
];
export const odd = {
  "src/app.ts": `import { component, type Named } from "quillon";
${oddNames.map((name, index) => `export type N${index} = Named<${JSON.stringify(name)}, string>;`).join("\n")}
export interface end { ${oddNames.map((name, index) => `${JSON.stringify(name)}(): N${index}`).join("; ")} }
export const end = component<end, [${oddNames.map((_, index) => `n${index}: N${index}`).join(", ")}]>();
`,
};

/** Classes C0 to C<count - 1>, each needing those that `needs` numbers. The entry point gives C0. */
export function classes(count, needs) {
  const declare = (_, index) => {
    const parameters = needs(index)
      .filter((other) => other < count)
      .map((other, position) => `readonly p${position}: C${other}`);
    return `@Inject ${index % 3 === 0 ? "@Singleton " : ""}export class C${index} { constructor(${parameters.join(", ")}) {} }`;
  };
  const component = [
    "export interface App { root(): C0 }",
    "export const App = component<App>({ scope: Singleton });",
  ];
  return {
    "src/app.ts": [
      'import { Inject, Singleton, component } from "quillon";',
      ...Array.from({ length: count }, declare),
      ...component,
    ].join("\n"),
  };
}
