// Random programs with one request scope in two forms. `Written` is only Disposable, so Quillon may
// write its disposal out. `Listed` is AsyncDisposable too, so it always has a lifetime.
import fc from "fast-check";

const bindingChoice = fc.record({
  kind: fc.constantFrom("class", "class", "new", "opaque", "handsBack", "nothing"),
  isScoped: fc.constantFrom(true, true, true, false),
  disposer: fc.constantFrom("none", "declared", "hidden", "method"),
  needs: fc.array(
    fc.record({ back: fc.nat(2), isDeferred: fc.constantFrom(false, false, false, false, true) }),
    { minLength: 1, maxLength: 3 },
  ),
  isEntry: fc.constantFrom(false, false, true),
});

export const programChoices = fc.array(bindingChoice, { minLength: 1, maxLength: 5 });

/** A binding needs only earlier ones. The first needs the application's `Shared`. */
function parametersOf({ needs }, index) {
  if (index === 0) return "p0: Shared";
  const typeOf = ({ back, isDeferred }) => {
    const name = `K${Math.max(0, index - 1 - back)}`;
    return isDeferred ? `Provider<${name}>` : name;
  };
  return needs.map((need, position) => `p${position}: ${typeOf(need)}`).join(", ");
}

function classOf(binding, index) {
  const { kind, isScoped, disposer } = binding;
  const isInjected = kind === "class";
  return [
    isInjected ? `@Inject ${isScoped ? "@PerRequest" : ""}` : "",
    `export class K${index} {`,
    `  constructor(${isInjected ? parametersOf(binding, index) : ""}) {`,
    `    world.made(this, "K${index}", ${disposer === "hidden"});`,
    "  }",
    disposer === "declared" ? '  [Symbol.dispose]() { world.disposed(this, "itself"); }' : "",
    "}",
  ];
}

function methodsOf(binding, index) {
  const { kind, isScoped, disposer } = binding;
  const name = `K${index}`;
  const result = {
    new: `new ${name}()`,
    opaque: `world.pass(new ${name}())`,
    handsBack: "world.latest()",
    nothing: "world.pass(null)",
  }[kind];
  const provider = `static make${name}(${parametersOf(binding, index)}): ${name} { return ${result}; }`;
  const closer = `static close${name}(object: ${name}) { world.disposed(object, "close${name}"); }`;
  return [
    result ? `  @Provides ${isScoped ? "@PerRequest" : ""} ${provider}` : "",
    isScoped && disposer === "method" ? `  @Disposes ${closer}` : "",
  ];
}

export function print(bindings) {
  const entries = bindings.flatMap(({ isEntry }, index) =>
    isEntry || index === bindings.length - 1 ? `entry${index}(): K${index};` : [],
  );
  const lines = [
    'import { Disposes, Inject, Module, type Provider, Provides, Singleton, component, scope, subcomponent } from "quillon";',
    "export const world: any = {};",
    "const PerRequest = scope();",
    '@Inject @Singleton export class Shared { constructor() { world.made(this, "Shared", true); } }',
    bindings.map(classOf),
    ["@Module export class Requests {", bindings.map(methodsOf), "}"],
    "export interface Taken { taken: true }",
    "@Module export class Taking {",
    "  @Provides @Singleton static take(): Taken { return world.latest(); }",
    '  @Disposes static close(object: Taken) { world.disposed(object, "the application"); }',
    "}",
    `export interface Written extends Disposable { ${entries.join(" ")} }`,
    "export const Written = subcomponent<Written>({ scope: PerRequest, modules: [Requests] });",
    `export interface Listed extends Disposable, AsyncDisposable { ${entries.join(" ")} }`,
    "export const Listed = subcomponent<Listed>({ scope: PerRequest, modules: [Requests] });",
    "export interface App extends Disposable { written(): Written; listed(): Listed; take(): Taken }",
    "export const App = component<App>({ scope: Singleton, modules: [Taking] });",
  ];
  return lines.flat(Infinity).filter(Boolean).join("\n");
}
