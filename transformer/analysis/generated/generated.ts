// What `quillon generate` writes for a program. This is the way in to the folder.
import type ts from "typescript";
import { locate, locateWhole } from "../../compiler/locations.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { printRefusals } from "../../emit/typed/refusals.js";
import { printWiring } from "../../emit/typed/wiring-file.js";
import type { Graph } from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import {
  type Generated,
  type GeneratedWiring,
  isGeneratedWiring,
  type WiringCode,
  wiringFileOf,
} from "../../model/wiring-file.js";
import { References } from "../../read/imports/references.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import type { FileWork } from "../file-edits.js";
import { SourceEdits } from "./source-edits.js";
import { type Context, FileProgram, wiringSpecifier } from "./typed-program.js";

/** Errors go to the reader's `report`. `hasErrors` says whether the program had any already. */
export function generateWiring(
  { reader, catalog, specifiers }: { reader: Reader; catalog: Catalog; specifiers: Specifiers },
  works: readonly FileWork[],
  hasErrors: boolean,
): Generated {
  const context = {
    reader,
    catalog,
    specifiers,
    typeReferences: new References(reader, specifiers, "type"),
  };
  const own = works.filter(
    ({ file }) => specifiers.isCompiledAlong(file) && !specifiers.isWiredElsewhere(file),
  );
  const wirings = own.flatMap((work) => {
    const { file, graphs } = work;
    for (const { span } of work.hosts) reader.report(unsupportedHost(reader, file, span.start));
    const roots = work.components.filter((node) => graphs.has(node) && isSupported(reader, node));
    if (roots.length === 0 && !file.text.includes(".wiring")) return [];

    const edits = new SourceEdits(reader, file, roots);
    edits.errors.forEach(reader.report);
    if (roots.length === 0) {
      const isRefused = work.components.some((node) => graphs.has(node));
      return withoutComponents(reader, file, edits, hasErrors || isRefused);
    }
    const isWired = edits.imports.length > 0;
    const { code, isWhole } = print(context, file, graphs, edits);
    // A file is not touched until its wiring works.
    if (!isWhole && !isWired) return [];
    const replacements = edits.replacements(wiringSpecifier(specifiers, file, ""));
    const location = locate(roots[0]);
    return { source: file.fileName, sourceText: file.text, replacements, code, location };
  });
  return { wirings, sources: new Set(own.map(({ file }) => file.fileName)) };
}

function print(
  context: Context,
  file: SourceFile,
  graphs: ReadonlyMap<Node, Graph>,
  edits: SourceEdits,
): { code: WiringCode; isWhole: boolean } {
  const roots = [...edits.exportNames].map(([node, exportName]) => ({
    graph: graphs.get(node)!,
    exportName,
  }));
  const whole = roots.map(({ graph }) => graph).filter(({ broken }) => !broken);
  const program = new FileProgram(context, file, whole);
  const code = printWiring(program, roots);
  program.errors.forEach(context.reader.report);
  if (program.errors.length + edits.errors.length === 0) {
    return { code, isWhole: whole.length === roots.length };
  }
  return { code: refusals([...edits.exportNames.values()]), isWhole: false };
}

/** A file that imports wiring and has no component: the last one was removed, or cannot be read. */
function withoutComponents(
  { compiler, report }: Reader,
  file: SourceFile,
  edits: SourceEdits,
  hasErrors: boolean,
): GeneratedWiring[] {
  const wiringFile = wiringFileOf(file.fileName);
  const isGenerated = isGeneratedWiring(wiringFile, compiler.disk.readFile(wiringFile) ?? "");
  if (edits.imports.length === 0 || !isGenerated) return [];
  const stillUsed = edits.strayNames();
  const isGone = stillUsed.length === 0;
  if (isGone && hasErrors) return [];
  const location = locateWhole(edits.imports[0]);
  if (!isGone && !hasErrors) {
    report({
      name: "invalid-declaration",
      location,
      headline: `${stillUsed[0]} is used, and this file has no component that Quillon can read.`,
      fix: 'Pass it only to component() or asyncComponent(), and check that "quillon" is installed and resolves from this file.',
    });
  }
  return [
    {
      source: file.fileName,
      sourceText: file.text,
      replacements: isGone ? edits.replacements("") : [],
      code: isGone ? new Map() : refusals(stillUsed),
      location,
    },
  ];
}

function refusals(exportNames: readonly string[]): WiringCode {
  return new Map([["", printRefusals(exportNames)]]);
}

function isSupported({ compiler, syntax, report }: Reader, node: ts.VariableDeclaration): boolean {
  const file = node.getSourceFile();
  const name = node.name.getText();
  const refuse = (reason: string, fix: string): false => {
    const headline = `\`quillon generate\` cannot wire ${name}, because ${reason}.`;
    report({ name: "unsupported-toolchain", location: locate(node), headline, fix });
    return false;
  };
  if (!syntax.is(node.parent.parent.parent, "SourceFile")) {
    return refuse(
      "it is not declared at the top level of its file",
      `Move ${name} and the classes that it uses to the top level, or build with a Quillon plugin.`,
    );
  }
  if (!/\.[cm]?tsx?$/.test(file.fileName)) {
    return refuse("it is declared in a JavaScript file", `Move ${name} to a TypeScript file.`);
  }
  if (compiler.options.keepsUnusedImports && compiler.loadMode(file) === "require") {
    return refuse(
      "verbatimModuleSyntax allows no import or export declaration in a CommonJS file",
      'Set "type": "module" in package.json, or turn verbatimModuleSyntax off.',
    );
  }
  return true;
}

function unsupportedHost({ syntax }: Reader, file: SourceFile, start: number): Diagnostic {
  let [node] = syntax.nodesAt(file, [start]);
  while (!syntax.isClass(node)) node = node.parent;
  return {
    name: "unsupported-toolchain",
    location: locate(node),
    headline: `\`quillon generate\` cannot wire the host ${syntax.nameOf(node) ?? "class"}, because @Host and @Listener change the class itself.`,
    fix: "Build with `quillon build` or a Quillon plugin, or inject the object with an inject method and call its listeners yourself.",
  };
}
