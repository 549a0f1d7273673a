// Prints a plan as TypeScript. Declarations are spread over files that import each other freely.
import { childrenOf, isMethod, rulesOf } from "./rules.mjs";
import {
  classDeclaration,
  entryOf,
  functionDeclarations,
  keyDeclarations,
  listedEntryOf,
  promised,
  providerLines,
  typeOf,
} from "./print-bindings.mjs";

const api =
  "asyncComponent bind component defineModule intoMap intoSet Disposes ElementsIntoSet Inject IntoMap IntoSet Module Provides Reusable scope Singleton subcomponent".split(
    " ",
  );
const apiTypes = ["DependsOn", "Lazy", "Named", "Provider"];

const common = `export interface Thing { readonly thing?: true }
export interface Box<T> extends Thing { readonly content?: T }
export let world: any;
export function enter(next: unknown): void { world = next; }
`;

/**
 * Returns the sources of the application, whose `main.ts` exports `enter`, `Root` and, with overrides, `Variant`.
 * With `library`, everything but the root components comes back as a second set of sources, imported by that name.
 */
export function print(plan, library) {
  const [root] = plan.components;
  const declarations = [
    ...scopesOf(plan).map((name) => ({ name, file: 0, text: `export const ${name} = scope();` })),
    ...plan.keys.flatMap((key) => keyDeclarations(plan, key)),
    ...(plan.includesLeftOut ? [leftOutModule(plan)] : []),
    // What an option names must be declared before it.
    ...plan.components
      .flatMap(({ modules }) => modules)
      .sort((a, b) => a.name.localeCompare(b.name))
      .map((module) => moduleDeclaration(plan, module)),
    ...plan.components.toReversed().map((component) => componentDeclaration(plan, component)),
    ...plan.components.slice(1).map((child) => openerDeclaration(plan, child)),
    ...plan.overrides.flatMap((override) => overrideDeclarations(plan, override)),
  ];
  const fileOf = ({ file }) => `part${file % plan.files}`;
  const homes = new Map([
    ...["Thing", "Box", "world", "enter"].map((name) => [name, "common"]),
    ...declarations.map((one) => [one.name, fileOf(one)]),
  ]);
  const parts = { "common.ts": common };
  for (const file of new Set(declarations.map(fileOf))) {
    const text = declarations
      .filter((one) => fileOf(one) === file)
      .map((one) => one.text)
      .join("\n");
    parts[`${file}.ts`] = withImports(text, (name) =>
      homes.has(name) && homes.get(name) !== file ? `./${homes.get(name)}.js` : undefined,
    );
  }

  const factory = (variant) =>
    `${plan.starts ? "asyncComponent" : "component"}<${root.name}, [${parameters(plan, root, variant)}]>`;
  const roots = [
    "export { enter };",
    `export const Root = ${factory(false)}({ ${options(plan, root)} });`,
  ];
  if (plan.overrides.length > 0)
    roots.push(`export const Variant = ${factory(true)}({ ${variantOptions(plan)} });`);
  const main = withImports(
    roots.join("\n"),
    (name) => homes.has(name) && (library ?? `./${homes.get(name)}.js`),
  );
  if (!library) return { application: { ...parts, "main.ts": main } };
  const index = Object.keys(parts)
    .map((file) => `export * from "./${file.replace(".ts", ".js")}";\n`)
    .join("");
  return { application: { "main.ts": main }, library: { ...parts, "index.ts": index } };
}

function withImports(text, specifierOf) {
  const imports = new Map();
  for (const name of new Set(text.replace(/"\w*"/g, "").match(/\w+/g))) {
    const specifier = api.includes(name) || apiTypes.includes(name) ? "quillon" : specifierOf(name);
    if (specifier) imports.set(specifier, [...(imports.get(specifier) ?? []), name]);
  }
  return `${[...imports].map(([specifier, names]) => `import { ${names.join(", ")} } from "${specifier}";\n`).join("")}${text}\n`;
}

function scopesOf(plan) {
  const scopes = [...plan.components, ...plan.keys.flatMap((key) => key.bindings)].map(
    ({ scope }) => scope,
  );
  return [...new Set(scopes)].filter((name) => name && !api.includes(name));
}

const bindingsWhere = (plan, test) => plan.keys.flatMap((key) => key.bindings).filter(test);
const listOption = (name, entries) =>
  entries.length > 0 ? [`${name}: [${entries.join(", ")}]`] : [];

/** The `classes`, `provides` and `disposes` for the bindings that pass the test. */
function contents(plan, test) {
  const own = bindingsWhere(plan, test);
  const listed = own.filter(({ kind, written }) => kind === "listed" && !written);
  const entries = own.filter(({ written }) => written);
  const disposed = entries.filter(({ disposes }) => disposes !== "none");
  return [
    ...listOption("classes", listed.map(listedEntryOf)),
    ...listOption("provides", entries.map(entryOf)),
    ...listOption(
      "disposes",
      disposed.map(({ label }) => `close${label}`),
    ),
  ];
}

function moduleDeclaration(plan, module) {
  const { name, file, defined, needsArgument } = module;
  const includes = module.includes.map((included) => included.name);
  if (module === plan.includesLeftOut) includes.push("LeftOut");
  const settings = [
    ...listOption("includes", includes),
    ...contents(plan, (binding) => binding.module === module),
  ].join(", ");
  const methods = bindingsWhere(plan, (binding) => isMethod(binding) && binding.module === module);
  if (defined && methods.length === 0)
    return { name, file, text: `export const ${name} = defineModule({ ${settings} });` };
  const lines = [
    `@Module${settings ? `({ ${settings} })` : ""} export class ${name} {`,
    ...(needsArgument ? ["  constructor(readonly setting: string) {}"] : []),
    ...methods.flatMap(providerLines),
    "}",
  ];
  return { name, file, text: lines.join("\n") };
}

/** A module that would add to every set, if `without` did not leave it out. */
function leftOutModule(plan) {
  const methods = plan.keys
    .filter(({ form }) => form === "set")
    .map(
      ({ name }) =>
        `  @Provides @IntoSet static make${name}(): ${name} { throw new Error("left out"); }`,
    );
  const text = ["@Module export class LeftOut {", ...methods, "}"].join("\n");
  return { name: "LeftOut", file: 0, text };
}

function overrideDeclarations(plan, override) {
  const { kind, written, label, file } = override;
  if (kind === "input") return [];
  if (kind === "listed") return [classDeclaration(plan, override)];
  if (written) return functionDeclarations(override);
  const lines = [`@Module export class ${label} {`, ...providerLines(override), "}"];
  return [{ name: label, file, text: lines.join("\n") }];
}

/** With no inputs among them, overrides may also stand beside the root's own options. */
function variantOptions(plan) {
  const listed = plan.overrides.filter(({ kind }) => kind !== "input");
  const entries = listed.map((override) => (override.written ? entryOf(override) : override.label));
  const isInPlace = plan.overridesInPlace && listed.length === plan.overrides.length;
  const base = isInPlace ? options(plan, plan.components[0]) : "basedOn: Root";
  return `${base}, overrides: [${entries.join(", ")}]`;
}

function parameters(plan, component, variant) {
  const typeOfInput = (input) =>
    input.kind === "input" ? promised(input, input.key.name) : `DependsOn<${input.label}>`;
  return rulesOf(plan, variant)
    .inputsOf(component)
    .map((input, index) => `input${index}: ${typeOfInput(input)}`)
    .join(", ");
}

function options(plan, component) {
  const [root] = plan.components;
  const settings = [
    ...(component.lazy ? ["lazy: true"] : []),
    ...(component.scope ? [`scope: ${component.scope}`] : []),
    ...listOption(
      "modules",
      component.modules.map(({ name }) => name),
    ),
    ...contents(plan, (binding) => (binding.component ?? root) === component && !binding.module),
    ...(plan.includesLeftOut && component === root ? ["without: [LeftOut]"] : []),
    ...listOption(
      "subcomponents",
      childrenOf(plan, component)
        .filter((child) => child.attachedByOption)
        .map(({ name }) => name),
    ),
  ];
  return settings.join(", ");
}

function componentDeclaration(plan, component) {
  const { name, parent, file } = component;
  const lines = [
    `export interface ${name}${{ sync: " extends Disposable", async: " extends AsyncDisposable" }[component.disposal] ?? ""} {`,
    ...component.entries.map(
      (request, index) =>
        `  entry${index}(): ${typeOf(request)}${request.optional ? " | undefined" : ""};`,
    ),
    ...childrenOf(plan, component)
      .filter((child) => !child.attachedByOption)
      .map((child) => `  open${child.name}(${parameters(plan, child)}): ${openedType(child)};`),
    "}",
  ];
  if (parent)
    lines.push(
      `export const ${name} = subcomponent<${name}, [${parameters(plan, component)}]>({ ${options(plan, component)} });`,
    );
  return { name, file, text: lines.join("\n") };
}

function openedType({ name, lazy }) {
  return lazy ? `Promise<${name}>` : name;
}

function openerDeclaration(plan, child) {
  return {
    name: `Open${child.name}`,
    file: child.file,
    text: `export type Open${child.name} = (${parameters(plan, child)}) => ${openedType(child)};`,
  };
}
