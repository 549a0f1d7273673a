// Prints a plan as TypeScript. Declarations are spread over files that import each other freely.
import { childrenOf, membersOf, rulesOf } from "./rules.mjs";

const api =
  "asyncComponent component Disposes ElementsIntoSet Inject IntoMap IntoSet Module Provides Reusable scope Singleton subcomponent".split(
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
    ...plan.keys.flatMap(keyDeclarations),
    // What an option names must be declared before it.
    ...plan.components
      .flatMap(({ modules }) => modules)
      .sort((a, b) => a.name.localeCompare(b.name))
      .map((module) => moduleDeclaration(plan, module)),
    ...plan.components.toReversed().map((component) => componentDeclaration(plan, component)),
    ...plan.components.slice(1).map((child) => openerDeclaration(plan, child)),
    ...plan.overrides.flatMap(overrideDeclaration),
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
  const overrides = plan.overrides.filter(({ kind }) => kind !== "input").map(({ label }) => label);
  const roots = [
    "export { enter };",
    `export const Root = ${factory(false)}(${options(plan, root)});`,
  ];
  if (plan.overrides.length > 0)
    roots.push(
      `export const Variant = ${factory(true)}({ basedOn: Root, overrides: [${overrides.join(", ")}] });`,
    );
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

const wrapped = (wrappers, type) =>
  wrappers.reduceRight((inner, wrapper) => `${wrapper}<${inner}>`, type);
const promised = ({ async }, type) => (async ? `Promise<${type}>` : type);
const scoped = ({ scope }) => (scope ? `@${scope} ` : "");

function typeOf(request) {
  const { key, child, wrappers, element, spelling } = request;
  if (child) return `Open${child.name}`;
  if (request.factory)
    return `((${key.form === "assisted" ? `argument: ${request.argument ?? "string"}` : ""}) => ${wrapped(wrappers.slice(1), key.name)})`;
  const item = wrapped(element, key.name);
  const forms = {
    set: [`${item}[]`, `readonly ${item}[]`, `Set<${item}>`, `ReadonlySet<${item}>`],
    map: [`Map<string, ${item}>`, `ReadonlyMap<string, ${item}>`],
  }[key.form] ?? [item];
  return wrapped(wrappers, forms[spelling % forms.length]);
}

const declared = (request) =>
  typeOf(request) +
  ({ union: " | undefined", default: " = world.fallback" }[request.optional] ?? "");
const parameterList = (requests) =>
  requests.map((request, index) => `p${index}: ${declared(request)}`);
const argumentList = (requests) => requests.map((_, index) => `p${index}`);

function keyDeclarations(key) {
  const { name, form, file } = key;
  const alias = {
    generic: `Box<"${name}">`,
    named: `Named<"${name}", Thing>`,
    falsy: `Named<"${name}", number>`,
    bare: "string",
  }[form];
  const own = {
    name,
    file,
    text: alias ? `export type ${name} = ${alias};` : `export interface ${name} extends Thing {}`,
  };
  const others = key.bindings.flatMap((binding) => {
    if (binding.kind === "class" || binding.kind === "listed") return [classDeclaration(binding)];
    if (binding.kind !== "dependency") return [];
    return [
      {
        name: binding.label,
        file,
        text: `export interface ${binding.label} { read(): ${promised(binding, name)} }`,
      },
    ];
  });
  return form === "class" || form === "assisted" ? others : [own, ...others];
}

/** Half of the scoped listed classes get their scope from the list. */
const scopedByList = (binding) =>
  binding.kind === "listed" && binding.scope && binding.file % 2 === 1;

function classDeclaration(binding) {
  const { label, kind, key, requests, file, disposer } = binding;
  const members = (inherited) =>
    binding.members
      .filter((one) => one.inherited === inherited && membersOf(binding).includes(one))
      .map(memberLine);
  const hasBase = members(true).length > 0;
  const assisted = key.form === "assisted";
  const lines = [
    ...(hasBase ? [`export class Base${label} {`, ...members(true), "}"] : []),
    `${kind === "class" ? "@Inject " : ""}${scopedByList(binding) ? "" : scoped(binding)}${binding.extraDecorator ?? ""}export class ${label}` +
      `${hasBase ? ` extends Base${label}` : ""}${kind === "listed" ? ` implements ${key.name}` : ""} {`,
    "  declare readonly thing?: true;",
    ...members(false),
    `  constructor(${[...parameterList(requests), ...(assisted ? ["argument: string"] : [])].join(", ")}) {` +
      `${hasBase ? " super();" : ""} world.construct(this, "${label}", [${[...argumentList(requests), ...(assisted ? ["argument"] : [])].join(", ")}]); }`,
    ...(["sync", "both"].includes(disposer)
      ? ['  [Symbol.dispose](): void { world.dispose(this, "sync", "dispose"); }']
      : []),
    ...(["async", "both"].includes(disposer)
      ? [
          '  [Symbol.asyncDispose](): Promise<void> { return world.dispose(this, "async", "asyncDispose"); }',
        ]
      : []),
    "}",
  ];
  return { name: label, file, text: lines.join("\n") };
}

function memberLine(member) {
  const { name, method, requests } = member;
  const access = ["private ", "protected ", ""][(requests[0]?.spelling ?? 0) % 3];
  if (method) {
    const body = `return world.inject(this, "${name}", [${argumentList(requests).join(", ")}]);`;
    return `  @Inject ${access}${name}(${parameterList(requests).join(", ")}): ${promised(member, "void")} { ${body} }`;
  }
  const [request] = requests;
  return `  @Inject ${access}${name}${{ union: `?: ${typeOf(request)}`, default: `: ${declared(request)}` }[request.optional] ?? `!: ${typeOf(request)}`};`;
}

function providerLines(binding) {
  const { label, key, requests, several, disposes } = binding;
  const into =
    {
      set: several ? "@ElementsIntoSet " : "@IntoSet ",
      map: `@IntoMap("${binding.mapKey ?? label}") `,
    }[key.form] ?? "";
  const result = promised(
    binding,
    `${key.name}${several ? "[]" : ""}${binding.nullable ? " | undefined" : ""}`,
  );
  const body = `return world.provide("${label}", [${argumentList(requests).join(", ")}]${binding.static ? "" : ", this"});`;
  const lines = [
    `  @Provides ${into}${scoped(binding)}${binding.static ? "static " : ""}make${label}(${parameterList(requests).join(", ")}): ${result} { ${body} }`,
  ];
  if (disposes === "sync" || disposes === "async") {
    const closing = `return world.dispose(object, "${disposes}", "@Disposes");`;
    lines.push(
      `  @Disposes static close${label}(object: ${key.name}): ${promised({ async: disposes === "async" }, "void")} { ${closing} }`,
    );
  }
  return lines;
}

const bindingsWhere = (plan, test) => plan.keys.flatMap((key) => key.bindings).filter(test);
const listOption = (name, entries) =>
  entries.length > 0 ? [`${name}: [${entries.join(", ")}]`] : [];

function classesOption(plan, test) {
  const listed = bindingsWhere(plan, (binding) => binding.kind === "listed" && test(binding));
  return listOption(
    "classes",
    listed.map((binding) =>
      scopedByList(binding) ? `${binding.scope}.of(${binding.label})` : binding.label,
    ),
  );
}

function moduleDeclaration(plan, module) {
  const settings = [
    ...listOption(
      "includes",
      module.includes.map(({ name }) => name),
    ),
    ...classesOption(plan, (binding) => binding.module === module),
  ];
  const lines = [
    `@Module${settings.length > 0 ? `({ ${settings.join(", ")} })` : ""} export class ${module.name} {`,
    ...(module.needsArgument ? ["  constructor(readonly setting: string) {}"] : []),
    ...bindingsWhere(
      plan,
      (binding) => binding.kind === "provider" && binding.module === module,
    ).flatMap(providerLines),
    "}",
  ];
  return { name: module.name, file: module.file, text: lines.join("\n") };
}

function overrideDeclaration(override) {
  if (override.kind === "input") return [];
  if (override.kind === "listed") return [classDeclaration(override)];
  return [
    {
      name: override.label,
      file: override.file,
      text: [`@Module export class ${override.label} {`, ...providerLines(override), "}"].join(
        "\n",
      ),
    },
  ];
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
  const settings = [
    ...(component.scope ? [`scope: ${component.scope}`] : []),
    ...listOption(
      "modules",
      component.modules.map(({ name }) => name),
    ),
    ...classesOption(plan, (binding) => binding.component === component && !binding.module),
    ...listOption(
      "subcomponents",
      childrenOf(plan, component)
        .filter((child) => child.attachedByOption)
        .map(({ name }) => name),
    ),
  ];
  return `{ ${settings.join(", ")} }`;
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
      .map((child) => `  open${child.name}(${parameters(plan, child)}): ${child.name};`),
    "}",
  ];
  if (parent)
    lines.push(
      `export const ${name} = subcomponent<${name}, [${parameters(plan, component)}]>(${options(plan, component)});`,
    );
  return { name, file, text: lines.join("\n") };
}

function openerDeclaration(plan, child) {
  return {
    name: `Open${child.name}`,
    file: child.file,
    text: `export type Open${child.name} = (${parameters(plan, child)}) => ${child.name};`,
  };
}
