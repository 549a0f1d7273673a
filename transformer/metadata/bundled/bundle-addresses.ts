import path from "node:path";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Package } from "../../read/imports/packages.js";
import { isRelative, relativeSpecifier } from "../../read/imports/paths.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import type { Reader } from "../../read/reader.js";
import { type Address, type Addresses, FileAddresses } from "../addresses.js";
import type { Origins } from "./origins.js";
import type { Outputs } from "./outputs.js";
import type { Unit } from "./units.js";

/** What is known of a tool's declaration files as a whole. */
export interface Bundle {
  readonly reader: Reader;
  readonly specifiers: Specifiers;
  readonly outputs: Outputs;
  readonly origins: Origins;
  /** The library's own package, and any others whose declarations the tool has copied in. */
  readonly packages: ReadonlySet<Package | undefined>;
  /** Collects the declarations that the metadata needs, and that are in doubt. */
  readonly doubts: Set<Unit>;
}

/** Addresses for the part of a written file's metadata that comes from one source file. */
export class BundleAddresses implements Addresses {
  /** All the parts of a file share `imports`. */
  constructor(
    private readonly bundle: Bundle,
    private readonly source: SourceFile,
    private readonly output: SourceFile,
    readonly imports: string[],
  ) {}

  ownPath([name, ...rest]: readonly string[]): readonly string[] | undefined {
    const { origins } = this.bundle;
    const unit = origins.unitAt(this.source, name);
    const copy = unit && origins.copiesOf(unit).find(({ file }) => file === this.output);
    return copy && [copy.name, ...rest];
  }

  of(node: Node, names: readonly string[]): Address {
    const { reader, origins, outputs, packages, doubts } = this.bundle;
    const file = node.getSourceFile();
    const owner = reader.packages.of(file.fileName);
    const unit = origins.unitAt(file, names[0]);
    if (unit && origins.isInDoubt(unit)) doubts.add(unit);
    if (!packages.has(owner)) return this.inDependency(node, names);

    const copy = unit && outputs.nearest(origins.copiesOf(unit), this.output);
    if (!copy) {
      const root = owner?.directory ?? reader.compiler.options.rootDir;
      const leftOut = `${owner?.name ?? "."}/${path.posix.relative(root, file.fileName)}`;
      return { in: { leftOut }, path: names };
    }
    const renamed = [copy.name, ...names.slice(1)];
    if (copy.file === this.output) return { path: renamed };
    const folder = path.posix.dirname(this.output.fileName);
    const specifier = relativeSpecifier(folder, copy.file.fileName, "output")!;
    return { in: this.import(specifier), path: renamed };
  }

  /** As without a bundler, except that an import of another source file gives way to that file's own imports. */
  private inDependency(node: Node, names: readonly string[]): Address {
    const { reader, specifiers, packages } = this.bundle;
    const unbundled = new FileAddresses(reader, specifiers, this.source);
    const address = unbundled.of(node, names);
    const owner = reader.packages.of(node.getSourceFile().fileName);
    const packageOf = (specifier: string, from: SourceFile): Package | undefined => {
      const fileName = reader.compiler.resolveModule(specifier, from);
      return fileName === undefined ? undefined : reader.packages.of(fileName);
    };
    for (const specifier of unbundled.imports) {
      const target = packageOf(specifier, this.source);
      if (!isRelative(specifier) && !(target && packages.has(target))) this.import(specifier);
    }
    const direct = specifiers
      .written()
      .find(
        ({ specifier, file }) => !isRelative(specifier) && packageOf(specifier, file) === owner,
      );
    if (direct) this.import(direct.specifier);
    return address;
  }

  private import(specifier: string): number {
    if (!this.imports.includes(specifier)) this.imports.push(specifier);
    return this.imports.indexOf(specifier);
  }
}
