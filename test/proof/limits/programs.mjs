// Programs of a given size. Each exports `measure`, which builds the graph and counts its way back to that size.
const range = (length) => Array.from({ length }, (_, index) => index);
const lines = (length, line) => range(length).map(line).join("\n");

const head = `import { Inject, IntoSet, Module, Provides, Singleton, asyncComponent, component, subcomponent, type Provider } from "quillon";\n`;

/** A chain of `length` direct requests: an entry point, then each link asks for the one below, down to `Link0`. */
function chain({ link, scoped, async, factory = "component", base = "" }) {
  return (length) => {
    const scope = scoped ? "@Singleton " : "";
    const top = `Link${length - 1}`;
    const links = range(length - 1).map((below) => link(`Link${below + 1}`, `Link${below}`, scope));
    return `${head}
      interface Link0 { depth: number }
      ${links.map(({ type }) => type).join("\n")}
      @Module class Links {
        @Provides ${scope}static ${async ? "async bottom(): Promise<Link0>" : "bottom(): Link0"} { return { depth: 1 }; }
        ${links.map(({ provider = "" }) => provider).join("\n")}
      }
      interface App ${base} { top(): ${async && factory === "component" ? `Promise<${top}>` : top} }
      const App = ${factory}<App>({ scope: Singleton, modules: [Links] });
      export async function measure() {
        const app = await App.create();
        const { depth } = await app.top();
        ${base ? "await app[Symbol.asyncDispose]();" : ""}
        return depth;
      }`;
  };
}

const byConstructor = (name, below, scope) => ({
  type: `@Inject ${scope}class ${name} { depth: number; constructor(below: ${below}) { this.depth = below.depth + 1; } }`,
});
const byMethod = (name, below, scope) => ({
  type: `@Inject ${scope}class ${name} { depth = 0; @Inject take(below: ${below}) { this.depth = below.depth + 1; } }`,
});
const byProvider = (name, below, scope) => ({
  type: `interface ${name} { depth: number }`,
  provider: `@Provides ${scope}make${name}(below: ${below}): ${name} { return { depth: below.depth + 1 }; }`,
});

const chains = {
  "an unscoped chain": chain({ link: byConstructor }),
  "a scoped chain": chain({ link: byConstructor, scoped: true }),
  "an asynchronous chain": chain({ link: byConstructor, async: true }),
  "a scoped asynchronous chain": chain({ link: byConstructor, scoped: true, async: true }),
  "a chain that starts asynchronously": chain({
    link: byConstructor,
    scoped: true,
    async: true,
    factory: "asyncComponent",
  }),
  "a disposable chain of providers": chain({
    link: byProvider,
    scoped: true,
    base: "extends AsyncDisposable",
  }),
  "a disposable asynchronous chain of injected methods": chain({
    link: byMethod,
    scoped: true,
    async: true,
    base: "extends AsyncDisposable",
  }),
};

const nestedTypes = (depth) => `${head}
  @Inject class Leaf { depth = 0; }
  @Inject class Box<T extends { depth: number }> { depth: number; constructor(readonly inner: T) { this.depth = inner.depth + 1; } }
  interface App { top(): ${"Box<".repeat(depth)}Leaf${">".repeat(depth)} }
  const App = component<App>();
  export const measure = () => App.create().top().depth;`;

const nestedSubcomponents = (depth) => `${head}
  @Inject @Singleton class Counter { count = 0; }
  ${lines(depth + 1, (level) => `interface Level${level} { counter(): Counter; ${level < depth ? `child(): Level${level + 1}` : ""} }`)}
  ${lines(depth, (level) => `const Level${level + 1} = subcomponent<Level${level + 1}>();`)}
  const Level0 = component<Level0>({ scope: Singleton });
  export function measure() {
    const root = Level0.create();
    for (let level: any = root; (level = level.child?.()); ) level.counter().count++;
    return root.counter().count;
  }`;

/** A grid of generic cells, and as many plain classes as it takes to reach `count` exactly. */
function manyBindings(count) {
  const columns = 499;
  const rows = Math.floor((count - 1) / (columns + 1));
  const spare = count - 1 - rows * (columns + 1);
  const parameters = (length, type) => range(length).map((index) => `p${index}: ${type(index)}`);
  return `${head}
    let made = 0;
    ${lines(Math.max(rows, columns), (index) => `interface Mark${index} {}`)}
    ${lines(spare, (index) => `@Inject class Spare${index} { n = made++; }`)}
    @Inject class Cell<R, C> { n = made++; }
    @Inject class Row<R> { n = made++; constructor(${parameters(columns, (index) => `Cell<R, Mark${index}>`)}) {} }
    @Inject class Grid { n = made++; constructor(${[...parameters(rows, (index) => `Row<Mark${index}>`), ...range(spare).map((index) => `s${index}: Spare${index}`)]}) {} }
    interface App { grid(): Grid }
    const App = component<App>();
    export const measure = () => (App.create().grid(), made);`;
}

export const limits = {
  "nested type arguments": { limit: 32, program: nestedTypes },
  "nested subcomponents": { limit: 32, program: nestedSubcomponents },
  "bindings in one tree": { limit: 200_000, program: manyBindings },
  ...Object.fromEntries(
    Object.entries(chains).map(([name, program]) => [name, { limit: 2500, program }]),
  ),
};

const growing = (parameters) => `${head}
  interface Left<T> {} interface Right<T> {}
  @Inject class Grow<T> { constructor(${parameters}) {} }
  interface App { top(): Grow<App> }
  export const App = component<App>();`;

/** Short programs whose graphs have no end, or far too many parts. */
export const endless = {
  "a generic class that asks for a deeper self": growing("next: Provider<Grow<Left<T>>>"),
  "a generic class that asks for two deeper selves": growing(
    "left: Provider<Grow<Left<T>>>, right: Provider<Grow<Right<T>>>",
  ),
  "a type argument that doubles at each step": growing("next: Provider<Grow<[T, T]>>"),
  "subcomponents that double at each level": `${head}
    ${lines(30, (level) =>
      ["A", "B"]
        .map(
          (
            side,
          ) => `interface ${side}${level} { thing(): Thing; ${level < 29 ? `a(): A${level + 1}; b(): B${level + 1}` : ""} }
      const ${side}${level} = subcomponent<${side}${level}, []>();`,
        )
        .join("\n"),
    )}
    @Inject class Thing {}
    interface App { a(): A0 }
    export const App = component<App>();`,
};

/** Two classes at each level, each asking for both of the level below: 2 to the power of `levels` paths. */
export function diamond(levels, { scope = "", bottom = "Bottom", entry = "Left0" }) {
  const below = (level) =>
    level === levels - 1 ? "bottom: Bottom" : `left: Left${level + 1}, right: Right${level + 1}`;
  return `${head}
    let made = 0;
    interface Bottom {} interface Other {}
    @Module class Ground { @Provides static bottom(): ${bottom} { return {} as never; } }
    @Module class Extra { @Provides @IntoSet static other(): Other { return {}; } }
    ${lines(levels, (level) => ["Left", "Right"].map((side) => `@Inject ${scope} class ${side}${level} { n = made++; constructor(${below(level)}, others: Other[] = []) {} }`).join("\n"))}
    interface Child { top(): ${entry} }
    const Child = subcomponent<Child>({ modules: [Extra] });
    interface App { top(): ${entry}; child(): Child }
    const App = component<App>({ scope: Singleton, modules: [Ground] });
    export const measure = async () => (await App.create().child().top(), made);`;
}
