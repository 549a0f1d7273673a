import { incoming } from "./graphs.mjs";

export const camel = (name) => name[0].toLowerCase() + name.slice(1);

export const importsOf = (names, folder = ".") =>
  [...new Set(names)].map((name) => `import { ${name} } from "${folder}/${name}.js";`);

/** The imports of a file that names every class of an application. */
export const allImports = ({ graph, request }) =>
  importsOf(
    [...graph, ...(request ? [...request, incoming] : [])].map(({ name }) => name),
    "./classes",
  );

/** `argument` gives the expression for each class that is needed. */
export const construct = ({ name, needs }, argument) =>
  `new ${name}(${needs.map((need) => argument(need)).join(", ")})`;

export const text = (...lines) => `${lines.flat(Infinity).join("\n")}\n`;

/** A class that keeps what it is given. A container adds its `imports`, `decorators`, `parameter` decorators and `members`. */
export function classFile(
  { name, needs },
  { imports = [], decorators = [], parameter = () => "", members = [] } = {},
) {
  const parameters = needs.map((need) => `${parameter(need)}readonly ${camel(need)}: ${need}`);
  return text(
    imports,
    importsOf(needs),
    decorators,
    `export class ${name} {`,
    members,
    `  constructor(${parameters.join(", ")}) {}`,
    `  describe(): string { return "${name}"; }`,
    "}",
  );
}

/** A file for each class, in `folder`. */
export const classFiles = (graph, folder, write = classFile) =>
  Object.fromEntries(graph.map((node) => [`${folder}/${node.name}.ts`, write(node)]));
