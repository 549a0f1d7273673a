// Generates a project's wiring in this process, then checks and builds it with plain TypeScript 7.
import fs from "node:fs";
import path from "node:path";
import * as ast from "typescript-7/ast";
import * as sync from "typescript-7/sync";
import { analyze } from "../../dist/transformer/analysis/analyze.js";
import { nativeCompiler } from "../../dist/transformer/compiler/native.js";
import { renderDiagnostic } from "../../dist/transformer/diagnostics/render.js";
import { splice } from "../../dist/transformer/generate/splice.js";
import { defaultOptions } from "../../dist/transformer/model/options.js";
import { hasWiringName, wiringFileOf } from "../../dist/transformer/model/wiring-file.js";
import { write } from "../support/files.mjs";
import { ts } from "../support/typescript.mjs";

/** Every check that the compiler has. The wiring passes them though the sources around it do not. */
export const strictest = {
  strict: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  allowUnreachableCode: false,
  isolatedModules: true,
};

/** With these, `import()` becomes a `require`, which takes no I/O and runs a failed module again. */
export const requireOnDemand = {
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

export class GeneratingBuilder {
  #api;
  #held = [];
  #roots;

  constructor(cwd) {
    this.#api = new sync.API({ cwd });
  }

  /** Writes the wiring, and gives its text by file name, and Quillon's errors. */
  generate(dir, overrides, plugin = {}) {
    const program = this.#open(dir, overrides);
    const compiler = nativeCompiler({ sync, ast }, this.#api, program.getProject());
    const options = { ...defaultOptions, ...plugin };
    const { generated, errors } = analyze(compiler, { options, importsFrom: "written" });
    const wirings = new Map();
    const changed = [];
    for (const { source, replacements, code } of generated?.wirings ?? []) {
      for (const [chunk, text] of code) {
        wirings.set(wiringFileOf(source, chunk), text);
        fs.writeFileSync(wiringFileOf(source, chunk), text);
      }
      fs.writeFileSync(source, splice(fs.readFileSync(source), replacements));
      changed.push(source);
    }
    const messages = errors.map((error) => renderDiagnostic(error, dir)).join("\n");
    return { wirings, changed, errors, messages };
  }

  /** Writes the JavaScript. Gives its files' names, and the type errors that the wiring causes. */
  build(dir, overrides, changed) {
    const program = this.#open(dir, overrides, changed);
    const wirings = program.getSourceFileNames().filter(hasWiringName);
    const diagnostics = [
      ...program.getSyntacticDiagnostics(),
      ...program.getSemanticDiagnostics([...wirings, ...changed]),
    ];
    const isOurs = (diagnostic) =>
      Object.keys(overrides).length === 0 ||
      hasWiringName(diagnostic.fileName) ||
      /ComponentFactory|Wiring|own initializer/.test(diagnostic.text);
    const typeErrors = diagnostics.filter(isOurs).map(describe).join("\n");
    const { outputFiles } = program.getJavaScriptEmit(this.#roots);
    const files = [...outputFiles].map(([file, { text }]) => [path.relative(dir, file), text]);
    write(dir, Object.fromEntries(files));
    return { typeErrors, scripts: files.map(([name]) => name) };
  }

  close() {
    this.#api.close();
  }

  #open(dir, overrides, changed = []) {
    const { fileNames, options } = this.#api.parseConfigFile(path.join(dir, "tsconfig.json"));
    this.#roots = fileNames;
    const snapshot = this.#api.createSnapshot({
      fileNotifications: { changed },
      createPrograms: [{ rootFiles: fileNames, compilerOptions: { ...options, ...overrides } }],
    });
    // Parsed libraries stay cached for as long as some snapshot holds them.
    for (const previous of this.#held) previous.dispose();
    this.#held = [snapshot];
    return snapshot.operation.createdPrograms[0];
  }
}

function describe({ fileName, pos, code, text }) {
  const lines = fs.readFileSync(fileName, "utf8").split("\n");
  const line = lines.join("\n").slice(0, pos).split("\n").length;
  return `${path.basename(fileName)}:${line}: TS${code} ${text}\n    ${lines[line - 1].trim()}`;
}

/** A wiring file can import only what is exported, and most test programs export little. */
export function exportEverything(text) {
  const { statements } = ts.createSourceFile("program.ts", text, ts.ScriptTarget.Latest, true);
  const exportLists = statements.filter(
    (statement) => ts.isExportDeclaration(statement) || ts.isExportAssignment(statement),
  );
  if (exportLists.some(({ isExportEquals }) => isExportEquals)) return text;
  const isExported = ({ modifiers = [] }) =>
    modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const namesOf = (statement) => {
    const declarations = statement.declarationList?.declarations ?? [statement];
    const names = declarations
      .map(({ name }) => name)
      .filter((name) => name && ts.isIdentifier(name));
    return ts.isImportEqualsDeclaration(statement) ? [] : names.map((name) => name.text);
  };
  const exported = new Set([
    ...exportLists
      .flatMap(({ exportClause }) => exportClause?.elements ?? [])
      .map(({ name }) => name.text),
  ]);
  const isAmbient = ({ modifiers = [] }) =>
    modifiers.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  const hidden = statements.filter(
    (statement) =>
      !isAmbient(statement) &&
      !isExported(statement) &&
      namesOf(statement).some((name) => !exported.has(name)),
  );
  if (!statements.some((one) => ts.isImportDeclaration(one) || isExported(one))) return text;
  for (const statement of hidden.toReversed()) {
    const at = statement.modifiers?.findLast(ts.isDecorator)?.end ?? statement.getStart();
    text = `${text.slice(0, at)} export ${text.slice(at)}`;
  }
  return text;
}
