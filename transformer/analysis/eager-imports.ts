// The advice `eager-import`: one of the user's own imports loads a lazy subcomponent's code early.
//
// The files that are loaded with a root component are its own, those that its wiring imports, and
// those that import it. From these, imports that are still there at run time are followed. If they
// reach a class that only a lazy chunk needs, a bundler puts that class in the entry chunk.
import type ts from "typescript";
import { locateWhole } from "../compiler/locations.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Chunk, chunksOf, hasLazyChunks } from "../graph/chunks.js";
import type { Graph } from "../graph/graph.js";
import type { Declaration } from "../model/keys/key.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import { useOf, type WrittenImport, writtenImports } from "../read/imports/written.js";
import { isTestFile } from "../read/messages/test-files.js";
import type { Reader } from "../read/reader.js";

/** For each file that is loaded, the import that first leads to it. A starting file has none. */
type Arrivals = Map<string, WrittenImport | undefined>;

export class EagerImports {
  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
  ) {}

  find(graph: Graph): Diagnostic[] {
    const { file } = graph.root.model.declaration.location;
    if (graph.broken || !hasLazyChunks(graph) || isTestFile(this.reader, file)) return [];
    const [entry, ...lazy] = chunksOf(graph);
    const wired = [...entry.needs].map(({ location }) => location.file);
    const arrivals = this.loadedFrom([...this.withImporters(file), ...wired]);
    return lazy.flatMap((chunk) => adviceFor(chunk, arrivals));
  }

  private withImporters(file: string): Set<string> {
    const files = new Set([file]);
    for (const imported of files) {
      for (const written of this.specifiers.graph.imports().get(imported) ?? []) {
        const { fileName } = written.file;
        if (!isTestFile(this.reader, fileName) && this.loadsAtOnce(written)) files.add(fileName);
      }
    }
    return files;
  }

  private loadedFrom(starts: readonly string[]): Arrivals {
    const { graph } = this.specifiers;
    const arrivals: Arrivals = new Map(starts.map((file) => [file, undefined]));
    for (const fileName of arrivals.keys()) {
      if (!graph.isSource(fileName)) continue;
      for (const written of writtenImports(this.reader.syntax, graph.parse(fileName)!)) {
        const target = graph.moduleOf(written);
        if (!target || arrivals.has(target.fileName)) continue;
        if (this.loadsAtOnce(written)) arrivals.set(target.fileName, written);
      }
    }
    return arrivals;
  }

  private loadsAtOnce(written: WrittenImport): boolean {
    const { reader, specifiers } = this;
    if (written.kind === "import call" || written.kind === "import type") return false;
    const { importClause } = written.specifierNode.parent as Partial<ts.ImportDeclaration>;
    // Under verbatimModuleSyntax, `import { type A } from "./a"` still loads the module.
    if (importClause && reader.compiler.options.keepsUnusedImports) {
      return !reader.syntax.isTypeOnly(importClause);
    }
    const use = useOf(reader, written);
    // Beside generated files, the options stay in the source.
    return use === "value" || (use === "erased" && specifiers.importsFrom === "written");
  }
}

/** One piece of advice for each import that leaves the starting files. */
function adviceFor({ head, needs }: Chunk, arrivals: Arrivals): Diagnostic[] {
  const byFirstImport = new Map<WrittenImport, Diagnostic>();
  for (const declaration of needs) {
    const chain = importsLeadingTo(declaration, arrivals);
    if (chain.length === 0 || byFirstImport.has(chain[0])) continue;
    const [first, ...rest] = chain;
    const isOfChild = first.imported === head.name;
    const attach = isOfChild
      ? `, and attach ${head.name} with a method that returns Promise<${head.name}>`
      : "";
    const steps = rest.map(({ specifier, specifierNode }) => ({
      text: `That module imports "${specifier}"`,
      location: locateWhole(specifierNode),
    }));
    const { name, location } = declaration;
    byFirstImport.set(first, {
      name: "eager-import",
      location: locateWhole(first.specifierNode),
      headline: `${head.name} is lazy, but this import loads its ${name} at the start, in the entry chunk.`,
      notes: [...steps, { text: `That module declares ${name}`, location }],
      fix: `Write import type here${attach}. If this file needs a value from "${first.specifier}", move that value to a module of its own.`,
    });
  }
  return [...byFirstImport.values()];
}

function importsLeadingTo({ location }: Declaration, arrivals: Arrivals): WrittenImport[] {
  const chain: WrittenImport[] = [];
  for (let step = arrivals.get(location.file); step; step = arrivals.get(step.file.fileName)) {
    chain.unshift(step);
  }
  return chain;
}
