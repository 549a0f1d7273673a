import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Inaccessible, Reference } from "../../model/reference.js";
import type { Declaration } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { Exports, wholeModule } from "./exports.js";
import { type Placement, placementOf } from "./placement.js";
import { importName, type Specifiers } from "./specifiers.js";

/** How generated code in one file names a class. */
export class References {
  private readonly exports: Exports;
  private readonly known = new Map<string, Map<Declaration, Reference | Inaccessible>>();

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
  ) {
    this.exports = new Exports(reader);
  }

  to(declaration: Declaration, fromFile: string): Reference | Inaccessible {
    return getOrAdd(
      getOrAdd(this.known, fromFile, () => new Map()),
      declaration,
      () => this.find(declaration, this.reader.compiler.file(fromFile)!),
    );
  }

  private find(declaration: Declaration, from: SourceFile): Reference | Inaccessible {
    const { name } = declaration;
    const node = this.reader.declarations.nodeOf(declaration);
    if (!node) {
      return {
        reason: "its library does not export it",
        fix: `Export ${name} from the library, and build that again.`,
      };
    }
    const placement = placementOf(this.reader, node);
    if (!placement) {
      return {
        reason: "it is declared inside a function, block or expression",
        fix: `Move ${name} to the top level of its file, and export it.`,
      };
    }
    const { path, container, ambientModule } = placement;
    if (!placement.isReachable) {
      return {
        reason: "its namespace does not export it",
        fix: `Write export before ${name}, and before each namespace around it.`,
      };
    }
    if (container === from && path[0] === "default") {
      return {
        reason: "it has no name",
        fix: "Name the class, as in export default class Service.",
      };
    }
    if (container === from || placement.isGlobal) return { path, isGlobal: container !== from };

    const top =
      path.length > 1 || !this.reader.syntax.isClass(node)
        ? this.exports.valuesOf([...container.statements]).get(path[0])!
        : this.reader.declarations.holderOf(node);
    const candidates =
      ambientModule === undefined
        ? this.specifiers.candidates(node.getSourceFile(), from)
        : [{ specifier: ambientModule, file: container }];
    for (const { specifier, file } of candidates) {
      const exported = this.exports.pathTo(file, top);
      if (exported) {
        return {
          specifier,
          path: this.throughInterop([...exported, ...path.slice(1)], file.getSourceFile(), from),
        };
      }
    }
    return this.explain(name, node, placement, from);
  }

  /** A namespace import shows `export =` as its default. Without interop, or for a member under `require`, it is the namespace itself. */
  private throughInterop(
    path: readonly string[],
    module: SourceFile,
    from: SourceFile,
  ): readonly string[] {
    const { compiler } = this.reader;
    // To an ES module, Node gives all of a CommonJS module's exports as the default. A bundler reads sources as they are written.
    const isCompiled = module.isDeclarationFile || this.specifiers.importsFrom === "output";
    if (
      path[0] === "default" &&
      isCompiled &&
      compiler.needsExtensions(from) &&
      !compiler.needsExtensions(module)
    ) {
      return ["default", ...path];
    }
    if (path[0] !== wholeModule) return path;
    return compiler.options.interop && (path.length === 1 || compiler.needsExtensions(from))
      ? ["default", ...path.slice(1)]
      : path.slice(1);
  }

  private explain(
    name: string,
    node: Node,
    { path: [top] }: Placement,
    from: SourceFile,
  ): Inaccessible {
    const { packages, compiler } = this.reader;
    const file = node.getSourceFile();
    const isTypeOnly = this.reader.syntax
      .identifiers(file, [top])
      .some(
        ({ parent }) =>
          this.reader.syntax.is(parent, "ExportSpecifier") &&
          (parent.isTypeOnly || parent.parent.parent.isTypeOnly),
      );
    if (isTypeOnly) {
      return {
        reason: "its file exports it only as a type",
        fix: `Remove the word type from the export of ${top}.`,
      };
    }
    const owner = this.specifiers.isCompiledAlong(file) ? undefined : packages.of(file.fileName);
    if (!owner || owner === packages.of(from.fileName)) {
      return {
        reason: "its file does not export it",
        fix: `Write export before ${top === name ? "class" : "namespace"} ${top}.`,
      };
    }
    const dependency = importName(owner);
    const installed = packages.installedFrom(from.fileName, dependency);
    if (
      installed === owner.directory ||
      (installed === undefined && compiler.resolveModule(dependency, from) !== undefined)
    ) {
      return {
        reason: `the package ${dependency} does not export it`,
        fix: `Add export { ${top} } to an entry point of ${dependency}.`,
      };
    }
    const reason =
      installed === undefined
        ? `its package, ${dependency}, cannot be imported from here`
        : `its package, ${dependency}, is another copy than the one imported from here`;
    return {
      reason,
      fix: `Add that version of ${dependency} to this project's dependencies, or export ${top} from a package that the project imports.`,
    };
  }
}
