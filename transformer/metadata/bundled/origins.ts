import type { Node, SourceFile } from "../../compiler/syntax.js";
import { addTo, getOrAdd } from "../../model/maps.js";
import { Exports } from "../../read/imports/exports.js";
import { withoutExtension } from "../../read/imports/paths.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import { defaultExpression } from "../format.js";
import type { Outputs } from "./outputs.js";
import { identifiersIn, mayComeFrom, type Unit, unitNameOf, unitsOf } from "./units.js";

/** `Options$1` from Rollup and Rolldown, or `Options_2` from API Extractor. */
const renamingSuffix = /[$_]\d+$/;

/**
 * Works out which source declaration each written declaration comes from.
 *
 * No tool tells us, so it goes by evidence. The candidates for `Options$1` are the declarations named
 * `Options` that have its kind and its members. Where several are left, each of these narrows them:
 *
 * 1. the name under which an entry point exports it;
 * 2. the source file that a `//#region` comment or the file's own path names;
 * 3. what a declaration that mentions it means by `Options` in its source;
 * 4. that another declaration of the file is known to come from a candidate.
 *
 * What is still in doubt is never guessed. See `isInDoubt`.
 */
export class Origins {
  private readonly sourceUnits = new Map<SourceFile, ReadonlyMap<string, Unit>>();
  private readonly candidates = new Map<Unit, readonly Unit[]>();
  private readonly mentions = new Map<Unit, ReadonlySet<Unit | undefined>>();
  private readonly copies = new Map<Unit, Unit[]>();
  private readonly doubts = new Set<Unit>();

  /** `inputs` are the files whose declarations may be in the output. */
  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly outputs: Outputs,
    inputs: readonly SourceFile[],
  ) {
    for (const file of inputs) this.sourceUnits.set(file, unitsOf(reader.syntax, file));
    this.findCandidates();
    for (const file of outputs.files) this.narrowByExports(file);
    for (const file of outputs.files) this.narrowByFileNames(file);
    let isNarrower = true;
    while (isNarrower) {
      const open = [...this.candidates].filter(([, sources]) => sources.length > 1);
      isNarrower = open.some(([unit]) => this.narrowByMentions(unit) || this.narrowByOthers(unit));
    }
    for (const [written, sources] of this.candidates) {
      if (sources.length === 1) addTo(this.copies, sources[0], written);
      else for (const source of sources) this.doubts.add(source);
    }
  }

  unitAt(file: SourceFile, name: string | undefined): Unit | undefined {
    return name === undefined ? undefined : this.sourceUnits.get(file)?.get(name);
  }

  /** The written declarations that come from a source declaration. */
  copiesOf(source: Unit): readonly Unit[] {
    return this.copies.get(source) ?? [];
  }

  /** The source declarations that are in the output. */
  included(): Unit[] {
    return [...this.copies.keys()];
  }

  hasDoubts(): boolean {
    return this.doubts.size > 0;
  }

  /** Whether a written declaration may come from this one, and may as well come from another. */
  isInDoubt(source: Unit): boolean {
    return this.doubts.has(source);
  }

  private findCandidates(): void {
    const byName = new Map<string, Unit[]>();
    for (const units of this.sourceUnits.values()) {
      for (const unit of units.values()) addTo(byName, unit.name, unit);
    }
    for (const written of this.outputs.files.flatMap((file) => this.outputs.unitsIn(file))) {
      const stem = written.name.replace(renamingSuffix, "");
      // Tools make up names such as `export_default` for a default export that has none.
      const nameless = stem.endsWith("_default") ? ["default", defaultExpression] : [];
      const names = [...new Set([written.name, stem, ...nameless])];
      const named = names.flatMap((name) => byName.get(name) ?? []);
      this.candidates.set(written, this.fitting(written, named));
    }
  }

  private fitting(written: Unit, sources: readonly Unit[]): Unit[] {
    return sources.filter((source) => mayComeFrom(this.reader.syntax, written, source));
  }

  /** Keeps the candidates that pass the test, if any do. Returns whether that left some out. */
  private narrow(written: Unit, test: (source: Unit) => boolean): boolean {
    const before = this.candidates.get(written)!;
    const after = before.filter(test);
    if (after.length === 0 || after.length === before.length) return false;
    this.candidates.set(written, after);
    return true;
  }

  /** The source of an entry point has every name that its output exports. */
  private narrowByExports(file: SourceFile): void {
    const exports = new Exports(this.reader, this.specifiers.graph, "type");
    const exported = [...this.outputs.exportsOf(file)];
    const entries = this.reader.sources.filter((source) =>
      exported.every(([name]) => exports.has(source, name)),
    );
    for (const [name, lookUp] of exported) {
      const written = lookUp();
      if (!written || this.candidates.get(written)!.length === 1) continue;
      const found = entries.flatMap((entry) => this.unitOf(exports.at(entry, [name])) ?? []);
      const sources = this.fitting(written, [...new Set(found)]);
      // Some tools rename a declaration to the name that it is exported under.
      if (this.candidates.get(written)!.length === 0) this.candidates.set(written, sources);
      else this.narrow(written, (source) => sources.includes(source));
    }
  }

  private narrowByFileNames(file: SourceFile): void {
    const regions = [...file.text.matchAll(/^\/\/#region (?:\.\.\/)*(.+)$/gm)];
    const units = this.outputs.unitsIn(file);
    const mirrored = regions.length === 0 ? this.mirroredBy(file) : undefined;
    for (const written of units) {
      const region = regions.findLast(({ index }) => index < written.nodes[0].getStart());
      const ending = region && `/${withoutExtension(region[1].trim())}`;
      this.narrow(written, (source) =>
        ending ? withoutExtension(source.file.fileName).endsWith(ending) : source.file === mirrored,
      );
    }
  }

  /** The source that a file stands for, if the tool writes one file for each: `src/a/b.ts` for `dist/a/b.d.ts`. */
  private mirroredBy(file: SourceFile): SourceFile | undefined {
    const names = this.outputs.unitsIn(file).map(({ name }) => name);
    const segmentsOf = ({ fileName }: SourceFile): string[] =>
      withoutExtension(fileName).split("/").reverse();
    const own = segmentsOf(file);
    const shared = (source: SourceFile): number =>
      segmentsOf(source).findIndex((segment, index) => segment !== own[index]);
    const [best, next] = this.reader.sources
      .filter((source) => shared(source) !== 0 && names.every((name) => this.unitAt(source, name)))
      .sort((a, b) => shared(b) - shared(a));
    return next && shared(next) === shared(best) ? undefined : best;
  }

  private narrowByMentions(written: Unit): boolean {
    const { compiler, syntax } = this.reader;
    const candidates = this.candidates.get(written)!;
    for (const [other, sources] of this.candidates) {
      if (other === written || sources.length !== 1) continue;
      if (!this.mentionedBy(other).has(written)) continue;
      const nodes = identifiersIn(syntax, sources[0]).flatMap((name) =>
        compiler.declarationsAt(name),
      );
      const isMeant = (source: Unit): boolean => source.nodes.some((node) => nodes.includes(node));
      if (candidates.filter(isMeant).length === 1) return this.narrow(written, isMeant);
    }
    return false;
  }

  private narrowByOthers(written: Unit): boolean {
    const known = this.outputs
      .unitsIn(written.file)
      .map((other) => this.candidates.get(other)!)
      .filter((sources) => sources.length === 1)
      .flat();
    return this.narrow(written, (source) => !known.includes(source));
  }

  private mentionedBy(written: Unit): ReadonlySet<Unit | undefined> {
    return getOrAdd(this.mentions, written, () => {
      const names = identifiersIn(this.reader.syntax, written).map(({ text }) => text);
      return new Set([...new Set(names)].map((name) => this.outputs.named(written.file, name)));
    });
  }

  private unitOf(node: Node | undefined): Unit | undefined {
    if (!node) return undefined;
    const { syntax } = this.reader;
    // `export default [...]` exports the expression itself.
    const declaration = syntax.is(node.parent, "ExportAssignment") ? node.parent : node;
    return this.unitAt(node.getSourceFile(), unitNameOf(syntax, declaration));
  }
}
