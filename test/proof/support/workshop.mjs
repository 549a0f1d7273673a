// Compiles and runs many small projects in this process. Files that never change, such as the default library, are parsed once.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { installRuntime, write } from "../../support/files.mjs";
import { createSharingHost, ts } from "../../support/typescript.mjs";

const require = createRequire(import.meta.url);
const { analyze } = require("../../../dist/transformer/analysis/analyze.js");
const { classicCompiler } = require("../../../dist/transformer/compiler/classic.js");
const { renderDiagnostic } = require("../../../dist/transformer/diagnostics/render.js");
const { applyToText } = require("../../../dist/transformer/emit/apply/apply-to-text.js");
const { applyToTree } = require("../../../dist/transformer/integrations/tsc/apply-to-tree.js");
const { defaultOptions } = require("../../../dist/transformer/model/options.js");

const baseOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Node16,
  lib: ["lib.es2022.d.ts", "lib.esnext.disposable.d.ts"],
  types: [],
  strict: true,
  skipLibCheck: true,
};

export class Workshop {
  root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "quillon-proof-"));

  constructor() {
    installRuntime(this.root);
  }

  close() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  /** Gives `use` an empty folder, and removes it afterwards. */
  async inFolder(use) {
    const folder = fs.mkdtempSync(path.join(this.root, "project-"));
    try {
      return await use(folder);
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
      for (const file of Object.keys(require.cache))
        if (file.startsWith(folder)) delete require.cache[file];
    }
  }

  /** Writes `sources` under `folder/src`, and analyses them in the order given. */
  compile(folder, sources, compilerOptions = {}, pluginOptions = {}) {
    const options = {
      ...baseOptions,
      rootDir: path.join(folder, "src"),
      outDir: path.join(folder, "out"),
      ...compilerOptions,
    };
    write(options.rootDir, sources);
    const host = createSharingHost(ts, options, path.join(this.root, "node_modules"));
    host.getCurrentDirectory = () => folder;
    const rootNames = Object.keys(sources)
      .filter((name) => /\.[cm]?tsx?$/.test(name) && !name.includes("node_modules/"))
      .map((name) => path.join(options.rootDir, name));
    const program = ts.createProgram({ rootNames, options, host });
    const analysis = analyze(classicCompiler(ts, program), {
      options: { ...defaultOptions, ...pluginOptions },
      importsFrom: "output",
    });
    return new Build(folder, program, analysis);
  }

  /** Builds `sources` as a package of JavaScript and declaration files alone, installed in `folder`. */
  installLibrary(folder, name, sources, compilerOptions = {}) {
    const home = path.join(folder, "node_modules", name);
    const staging = path.join(folder, "staging");
    const manifest = { "package.json": { name, version: "1.0.0", exports: "./out/index.js" } };
    write(staging, manifest);
    const build = this.compile(staging, sources, { ...compilerOptions, declaration: true });
    write(home, { ...manifest, ...build.scripts(), ...build.declarations() });
    return build;
  }
}

class Build {
  constructor(folder, program, analysis) {
    Object.assign(this, { folder, program, analysis });
    this.sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    this.errorNames = analysis.errors.map(({ name }) => name);
  }

  get messages() {
    return this.render(this.analysis.errors);
  }

  render(diagnostics) {
    return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, this.folder)).join("\n");
  }

  typeErrors() {
    const found = this.sources.flatMap((file) => [
      ...this.program.getSyntacticDiagnostics(file),
      ...this.program.getSemanticDiagnostics(file),
    ]);
    return ts.formatDiagnostics(found, {
      getCurrentDirectory: () => this.folder,
      getCanonicalFileName: String,
      getNewLine: () => "\n",
    });
  }

  #outputName(file, extension) {
    return path.posix.join(
      "out",
      path
        .relative(path.join(this.folder, "src"), file.fileName)
        .replace(/\.([cm]?)tsx?$/, extension),
    );
  }

  /** Each source's text with the wiring in it. */
  edited(editsOf = (fileName) => this.analysis.edits.get(fileName)) {
    return new Map(
      this.sources.map((file) => [
        file,
        applyToText(file.fileName, file.text, editsOf(file.fileName) ?? []).code,
      ]),
    );
  }

  scripts(editsOf) {
    const { target, experimentalDecorators, useDefineForClassFields } =
      this.program.getCompilerOptions();
    const compilerOptions = {
      target,
      experimentalDecorators,
      useDefineForClassFields,
      module: ts.ModuleKind.CommonJS,
    };
    const transpile = ([file, code]) => [
      this.#outputName(file, ".$1js"),
      ts.transpileModule(code, { fileName: file.fileName, compilerOptions }).outputText,
    ];
    return Object.fromEntries([...this.edited(editsOf)].map(transpile));
  }

  /** As `scripts`, but with the edits applied to the tree, as under ts-patch. */
  emitted() {
    const written = {};
    const keep = (name, text) => (written[path.relative(this.folder, name)] = text);
    this.program.emit(undefined, keep, undefined, false, {
      before: [
        (context) => (file) =>
          applyToTree(ts, context, file, this.analysis.edits.get(file.fileName)),
      ],
    });
    return written;
  }

  declarations() {
    const written = {};
    const keep = (_name, text, _mark, _onError, [file]) =>
      (written[this.#outputName(file, ".d.$1ts")] =
        text + (this.analysis.metadata(file.fileName) ?? ""));
    this.program.emit(undefined, keep, undefined, true);
    return written;
  }

  /** Writes the output, and returns the exports of `main`. */
  load(scripts = this.scripts()) {
    write(this.folder, scripts);
    return require(path.join(this.folder, "out/main.js"));
  }
}
