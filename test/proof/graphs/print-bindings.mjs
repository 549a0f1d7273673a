// Prints the keys, classes, providers and functions of a plan.
import { membersOf } from "./rules.mjs";

const wrapped = (wrappers, type) =>
  wrappers.reduceRight((inner, wrapper) => `${wrapper}<${inner}>`, type);
export const promised = ({ async }, type) => (async ? `Promise<${type}>` : type);
const scoped = ({ scope }) => (scope ? `@${scope} ` : "");

export function typeOf(request) {
  const { key, child, wrappers, element, spelling } = request;
  if (child) return `Open${child.name}`;
  if (request.factory)
    return `((${key.form === "assisted" ? `argument: ${request.argument ?? "string"}` : ""}) => ${wrapped(wrappers.slice(1), key.name)})`;
  const plain = (list, type) =>
    request.plain && list[0] === "Provider"
      ? `(() => ${wrapped(list.slice(1), type)})`
      : wrapped(list, type);
  const item = plain(element, key.name);
  const forms = {
    set: [`${item}[]`, `readonly ${item}[]`, `Set<${item}>`, `ReadonlySet<${item}>`],
    map: [`Map<string, ${item}>`, `ReadonlyMap<string, ${item}>`],
  }[key.form] ?? [item];
  // An optional `() => T` is a callback, and keeps its default.
  return (request.optional ? wrapped : plain)(wrappers, forms[spelling % forms.length]);
}

const declared = (request) =>
  typeOf(request) +
  ({ union: " | undefined", default: " = world.fallback" }[request.optional] ?? "");
const parameterList = (requests) =>
  requests.map((request, index) => `p${index}: ${declared(request)}`);
const argumentList = (requests) => requests.map((_, index) => `p${index}`);

/** The parameters of a constructor or provider: one for each request, or one object with them all. */
function parametersOf({ requests, destructures }) {
  if (!destructures || requests.length === 0) return parameterList(requests);
  const pattern = requests.map(({ optional }, index) =>
    optional === "default" ? `p${index} = world.fallback` : `p${index}`,
  );
  const properties = requests.map(
    (request, index) => `p${index}${request.optional ? "?" : ""}: ${typeOf(request)}`,
  );
  return [`{ ${pattern.join(", ")} }: { ${properties.join("; ")} }`];
}

/** A factory's argument comes last, or else first, where it is matched by name. */
function constructorParameters(binding) {
  const { key, composite, argumentFirst } = binding;
  const own = parametersOf(binding);
  if (composite) return [...own, `all: ${key.name}[]`];
  if (key.form !== "assisted") return own;
  return argumentFirst ? ["argument: string", ...own] : [...own, "argument: string"];
}

function construction(object, { label, key, requests }) {
  const args = [...argumentList(requests), ...(key.form === "assisted" ? ["argument"] : [])];
  return `world.construct(${object}, "${label}", [${args.join(", ")}]);`;
}

export function keyDeclarations(plan, key) {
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
    if (form === "assisted" && binding.written) return [own, assistedFunction(binding)];
    if (binding.kind === "class" || binding.kind === "listed")
      return [classDeclaration(plan, binding)];
    if (binding.kind === "provider" && binding.written) return functionDeclarations(binding);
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

const withScope = ({ scope }, name) => (scope ? `${scope}.of(${name})` : name);

export const listedEntryOf = (binding) =>
  scopedByList(binding) ? withScope(binding, binding.label) : binding.label;

/** A binding as an entry of `provides`. */
export function entryOf(binding) {
  const { kind, key, label, written, requests, mapKey = label } = binding;
  const source = kind === "listed" ? listedEntryOf(binding) : withScope(binding, `make${label}`);
  if (written === "entry") return source;
  const name = { set: "intoSet", map: "intoMap" }[key.form] ?? "bind";
  const args = key.form === "map" ? [`"${mapKey}"`] : [];
  if (kind === "link") return `${name}<${key.name}, ${requests[0].key.name}>(${args.join("")})`;
  return `${name}<${key.name}>(${[...args, source].join(", ")})`;
}

/** Its own key, and each set that it, or the class that it overrides, is in besides. */
function implementedBy(plan, { key }) {
  const sets = plan.keys.filter(({ bindings }) =>
    bindings.some(({ implementer }) => implementer?.key === key),
  );
  return [key, ...sets].map(({ name }) => name).join(", ");
}

export function classDeclaration(plan, binding) {
  const { label, kind, file, disposer } = binding;
  const members = (inherited) =>
    binding.members
      .filter((one) => one.inherited === inherited && membersOf(binding).includes(one))
      .map(memberLine);
  const hasBase = members(true).length > 0;
  const lines = [
    ...(hasBase ? [`export class Base${label} {`, ...members(true), "}"] : []),
    `${kind === "class" ? "@Inject " : ""}${scopedByList(binding) ? "" : scoped(binding)}${binding.extraDecorator ?? ""}export class ${label}` +
      `${hasBase ? ` extends Base${label}` : ""}${kind === "listed" ? ` implements ${implementedBy(plan, binding)}` : ""} {`,
    "  declare readonly thing?: true;",
    ...members(false),
    `  constructor(${constructorParameters(binding).join(", ")}) {` +
      `${hasBase ? " super();" : ""} ${construction("this", binding)} }`,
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

function assistedFunction(binding) {
  const { label, key, file } = binding;
  const head = `make${label}(${constructorParameters(binding).join(", ")}): ${key.name}`;
  const body = `const object = {}; ${construction("object", binding)} return object;`;
  return { name: `make${label}`, file, text: `export function ${head} { ${body} }` };
}

/** A provider's name, parameters, result and body. */
function providerText(binding) {
  const { kind, label, key, requests, several, nested, promisedElements, nullable } = binding;
  const head = `make${label}(${parametersOf(binding).join(", ")})`;
  if (kind === "link") return `${head}: ${key.name} { return p0; }`;
  const call = `world.provide("${label}", [${argumentList(requests).join(", ")}]${binding.static ? "" : ", this"})`;
  if (promisedElements) {
    const body = `const all = ${call}; return [0, 1].map(async (index) => (await all)[index]);`;
    return `${head}: Promise<${key.name}>[] { ${body} }`;
  }
  const result = `${key.name}${several || nested ? "[]" : ""}${nullable ? " | undefined" : ""}`;
  return `${head}: ${promised(binding, result)} { return ${call}; }`;
}

function disposerText({ label, key, disposes }) {
  if (disposes !== "sync" && disposes !== "async") return undefined;
  const result = promised({ async: disposes === "async" }, "void");
  const body = `return world.dispose(object, "${disposes}", "@Disposes");`;
  return `close${label}(object: ${key.name}): ${result} { ${body} }`;
}

export function functionDeclarations(binding) {
  const { label, file } = binding;
  const texts = {
    [`make${label}`]: providerText(binding),
    [`close${label}`]: disposerText(binding),
  };
  return Object.entries(texts)
    .filter(([, text]) => text)
    .map(([name, text]) => ({ name, file, text: `export function ${text}` }));
}

export function providerLines(binding) {
  const { label, key, several, mapKey = label } = binding;
  const set = several ? "@ElementsIntoSet " : "@IntoSet ";
  const into = { set, map: `@IntoMap("${mapKey}") ` }[key.form] ?? "";
  const disposer = disposerText(binding);
  return [
    `  @Provides ${into}${scoped(binding)}${binding.static ? "static " : ""}${providerText(binding)}`,
    ...(disposer ? [`  @Disposes static ${disposer}`] : []),
  ];
}
