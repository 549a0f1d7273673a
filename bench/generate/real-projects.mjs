// Source that packages publish to the registry, as it is and with a component over its classes.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { tsconfig } from "../../test/support/consumer.mjs";
import { bench } from "../support/workspace.mjs";
import { text } from "./classes.mjs";

const installed = (name) => path.join(bench, "node_modules", name);

/** What each needs to compile without errors. Like any library, each emits declarations and source maps. */
const packages = {
  rxjs: {
    options: { stripInternal: true },
    // It was written for an older declaration of this method.
    files: { "src/web-socket.d.ts": "interface WebSocket { send(data: unknown): void }\n" },
  },
  sprotty: {
    options: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
      strict: false,
      strictNullChecks: true,
      noImplicitAny: true,
      jsx: "react",
    },
    files: { "src/file-saver.d.ts": 'declare module "file-saver";\n' },
    links: { inversify: installed("sprotty/node_modules/inversify") },
  },
};

export const realProjectNames = Object.keys(packages);

/** The packages that a project needs in its own node_modules, by name. */
export const linksOf = (name) => packages[name].links;

export function realProject(name, compilerOptions = {}) {
  const { options, files } = packages[name];
  const sources = sourcesOf(name).map((file) => [
    projectPath(name, file),
    fs.readFileSync(file, "utf8"),
  ]);
  const library = { lib: ["esnext", "dom"], types: [], declaration: true, sourceMap: true };
  return {
    "tsconfig.json": tsconfig({ ...library, plugins: undefined, ...options, ...compilerOptions }),
    ...Object.fromEntries(sources),
    ...files,
  };
}

/**
 * Puts `@Inject` on every exported class that can be constructed, and adds a component with an entry point for each. A
 * class that takes no arguments is a singleton. The entry point of any other is a factory.
 */
export function wiredRealProject(name, compilerOptions) {
  const files = realProject(name, compilerOptions);
  const classes = classesOf(name);
  // From the end of each file, so that the earlier positions stay valid.
  for (const { file, start, parameters } of classes.toReversed()) {
    const decorators = parameters.length === 0 ? "@Inject @Singleton " : "@Inject ";
    files[file] = insert(files[file], start, decorators);
  }
  for (const file of new Set(classes.map((each) => each.file))) {
    // Below the opening comments, where a JSX pragma has to stay.
    const start = Math.max(files[file].search(/^import /m), 0);
    files[file] = insert(files[file], start, 'import { Inject, Singleton } from "quillon";\n');
  }
  const specifierOf = (file) => file.replace(/^src/, ".").replace(/\.tsx?$/, ".js");
  files["src/wiring.ts"] = text(
    'import { component, Singleton } from "quillon";',
    classes.map(({ name, file }) => `import type { ${name} } from "${specifierOf(file)}";`),
    ["export interface App {", classes.map(entryPoint), "}"],
    "export const App = component<App>({ scope: Singleton });",
    "export const create = () => App.create();",
  );
  return files;
}

const insert = (source, at, added) => source.slice(0, at) + added + source.slice(at);

function entryPoint({ name, typeArguments, parameters }) {
  const type = name + typeArguments;
  const declared = parameters.map(
    (parameter, index) => `${parameter}: ConstructorParameters<typeof ${type}>[${index}]`,
  );
  return `  make${name}(${declared.join(", ")}): ${type};`;
}

function sourcesOf(name) {
  const folder = installed(`${name}/src`);
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const isSource = (file) => /\.tsx?$/.test(file) && !/\.spec\.|^internal.umd\./.test(file);
  return names.filter(isSource).map((file) => path.join(folder, file));
}

const projectPath = (name, file) => path.relative(installed(name), file).replaceAll("\\", "/");

const knownClasses = new Map();
function classesOf(name) {
  if (!knownClasses.has(name)) knownClasses.set(name, findClasses(name));
  return knownClasses.get(name);
}

function findClasses(packageName) {
  // Loaded late, since the run may have just installed it.
  const ts = createRequire(import.meta.url)("typescript");
  const program = ts.createProgram(sourcesOf(packageName), {
    noLib: true,
    types: [],
    jsx: ts.JsxEmit.React,
  });
  const checker = program.getTypeChecker();
  const flagsOf = ts.getCombinedModifierFlags;
  const { Export, Abstract, NonPublicAccessibilityModifier } = ts.ModifierFlags;
  const classes = new Map();
  for (const file of program.getRootFileNames()) {
    for (const node of program.getSourceFile(file).statements.filter(ts.isClassDeclaration)) {
      const { name, typeParameters = [] } = node;
      if (!(flagsOf(node) & Export) || flagsOf(node) & Abstract || classes.has(name.text)) continue;
      const type = checker.getTypeOfSymbol(checker.getSymbolAtLocation(name));
      const [{ declaration, parameters }, ...overloads] = type.getConstructSignatures();
      const isHidden = declaration && flagsOf(declaration) & NonPublicAccessibilityModifier;
      const isConstrained = typeParameters.some(({ constraint }) => constraint);
      if (isHidden || isConstrained || overloads.length > 0) continue;
      const filled = typeParameters.map(() => "number").join(", ");
      classes.set(name.text, {
        name: name.text,
        file: projectPath(packageName, file),
        start: node.getStart(),
        typeArguments: filled && `<${filled}>`,
        parameters: parameters.map((parameter) => parameter.name),
      });
    }
  }
  return [...classes.values()];
}
