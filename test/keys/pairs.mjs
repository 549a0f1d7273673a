// Random pairs of types, and the sources that bind the first of each pair and ask for the second.
import fc from "fast-check";

const prelude = `
export interface User { name: string; id: number }
export interface Twin { name: string; id: number }
export interface Order { total: number; id: number }
export interface Route { path: string; children: Route[] }
export enum Color { Red, Green }
export const settings = { port: 80, tls: { on: true } };
export interface Box<T> { value: T }
export type Handler<T> = (event: T) => void;
export type Pair<A, B> = { left: A; right: B };
export type Flipped<A, B> = Pair<B, A>;
export type Where<T> = { match: T } | { not: Where<T> } | { all: Where<T>[] };
export type Nested<T> = Box<T> | Nested<T>[];
export type Chain<T> = { value: T; next?: Chain<T> };
export type Search<T> = { text: T } | { within?: Search<T> };
export type Mutable<T> = { -readonly [K in keyof T]: T[K] };
export type Simplify<T> = { [K in keyof T]: T[K] } & {};
export type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
export type Unboxed<T> = T extends Box<infer Value> ? Value : T;
export interface Hooks<T> { onSave: (saved: T) => void; output: { [K in keyof T]: T[K] } }
export function store<T>() { return { rows: [] as T[] }; }
export function repo<T>() { type Repo = { all(): T[] }; return null! as Repo; }
export function bus<T>() { return { on<K extends keyof T>(name: K, listener: (event: T[K]) => void) {} }; }
`;

const leaves = ["User", "Twin", "Order", "Route", "Color", "string", "typeof settings"];

/** Each form of type, and the ways to spell it. */
const forms = [
  [(a) => `Box<${a}>`, (a) => `Box<Box<${a}>>["value"]`],
  [(a) => `(${a})[]`, (a) => `Array<${a}>`],
  [(a) => `(${a}) | Box<Order>`, (a) => `Box<Order> | (${a})`],
  [(a) => `Box<${a}> & Route`, (a) => `Route & Box<${a}>`],
  [(a) => `[Order, ${a}]`, (a) => `[Order, ...[${a}]]`],
  [(a) => `Handler<${a}>`],
  [(a) => `Pair<${a}, User>`, (a) => `Flipped<User, ${a}>`],
  [(a) => `Partial<${a}>`],
  [(a) => `Required<${a}>`],
  [(a) => `Readonly<${a}>`],
  [(a) => `Mutable<${a}>`],
  [(a) => `Simplify<${a}>`],
  [(a) => `Record<string, ${a}>`],
  [(a) => `Omit<Box<${a}> & Route, "path">`],
  [(a) => `Where<${a}>`],
  [(a) => `Where<${a}> | undefined`],
  [(a) => `Nested<${a}>`],
  [(a) => `Chain<${a}>`],
  [(a) => `Search<${a}>`],
  [(a) => `Frozen<${a}>`],
  [(a) => `Unboxed<${a}>`],
  [(a) => `keyof Box<${a}>`],
  [(a) => `Awaited<${a}>`, (a) => `Awaited<Promise<${a}>>`],
  [(a) => `Hooks<${a}>["onSave"]`],
  [(a) => `Hooks<${a}>["output"]`],
  [(a) => `ReturnType<typeof store<${a}>>`],
  [(a) => `ReturnType<typeof repo<${a}>>`],
  [(a) => `ReturnType<typeof bus<${a}>>`],
];

const deepest = 2;
const term = fc.record({
  leaf: fc.constantFrom(...leaves),
  path: fc.array(fc.nat(forms.length - 1), { minLength: 1, maxLength: deepest }),
});
const spelling = fc.array(fc.record({ choice: fc.nat(1), throughAlias: fc.boolean() }), {
  minLength: deepest,
  maxLength: deepest,
});

export const pair = fc.record({
  first: term,
  other: term,
  relation: fc.constantFrom("same", "same", "other leaf", "other"),
  spellings: fc.tuple(spelling, spelling),
  provider: fc.constantFrom("annotated", "inferred"),
  request: fc.constantFrom("parameter", "private field", "generic class"),
});

function secondOf({ first, other, relation }) {
  if (relation === "same") return first;
  return relation === "other" ? other : { leaf: other.leaf, path: first.path };
}

/** Adds the aliases that it uses to `lines`. */
function spell({ leaf, path }, choices, lines) {
  const parameters = leaf === "T" ? "<T>" : "";
  let text = leaf;
  for (const [level, form] of path.entries()) {
    const { choice, throughAlias } = choices[level];
    text = forms[form][choice % forms[form].length](text);
    if (throughAlias) {
      const name = `Alias${lines.length}${parameters}`;
      lines.push(`export type ${name} = ${text};`);
      text = name;
    }
  }
  return text;
}

function requester(index, request, type) {
  if (request === "private field") {
    return `@Inject export class Asks${index} { @Inject private slot?: ${type}; get found() { return !!this.slot; } }`;
  }
  const parameters = request === "generic class" ? "<T>" : "";
  return `@Inject export class Asks${index}${parameters} { constructor(readonly slot?: ${type}) {} get found() { return !!this.slot; } }`;
}

/** Each pair has a `Slot` interface of its own, so that one component holds them all. */
export function sourcesOf(pairs) {
  const lines = [];
  const providers = [];
  const entryPoints = [];
  const cases = pairs.map((one, index) => {
    const second = secondOf(one);
    const isGeneric = one.request === "generic class";
    const bound = spell(one.first, one.spellings[0], lines);
    const wanted = spell(second, one.spellings[1], lines);
    const asked = isGeneric ? spell({ ...second, leaf: "T" }, one.spellings[1], lines) : wanted;
    const slot = `Slot${index}`;
    lines.push(
      `export interface ${slot}<T> { value?: T }`,
      `export function fill${index}<T>(): ${slot}<T> { return {}; }`,
      `export type Bound${index} = [${bound}][0];`,
      `export type Wanted${index} = [${wanted}][0];`,
      requester(index, one.request, `${slot}<${asked}>`),
    );
    const annotation = one.provider === "annotated" ? `: ${slot}<${bound}>` : "";
    providers.push(
      `@Provides static slot${index}()${annotation} { return fill${index}<${bound}>(); }`,
    );
    entryPoints.push(`asks${index}(): Asks${index}${isGeneric ? `<${second.leaf}>` : ""};`);
    const text = `${index}: ${one.provider} ${bound}, and ${one.request} ${asked} of ${second.leaf}`;
    return { text, isSameTerm: one.relation === "same" };
  });
  const library = [
    'import { Inject, Module, Provides, component } from "quillon";',
    prelude,
    ...lines,
    `@Module export class Slots {\n${providers.join("\n")}\n}`,
    `export interface Pairs {\n${entryPoints.join("\n")}\n}`,
    "export const InSource = component<Pairs>({ modules: [Slots] });",
  ].join("\n");
  const verdicts = (name) =>
    `[${pairs.map((_, index) => `${name}.create().asks${index}().found`).join(", ")}]`;
  const application = `import { component } from "quillon";
    import { InSource, type Pairs, Slots } from "../lib/out/index.js";
    declare const console: { log(text: string): void };
    const Built = component<Pairs>({ modules: [Slots] });
    console.log(JSON.stringify([${verdicts("InSource")}, ${verdicts("Built")}]));`;
  return { cases, library, application };
}
