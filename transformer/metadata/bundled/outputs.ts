import path from "node:path";
import { importBindings, specifierOf, specifiersOf } from "../../compiler/module-syntax.js";
import type { SourceFile, Syntax } from "../../compiler/syntax.js";
import { isRelative, withoutExtension } from "../../read/imports/paths.js";
import { type Unit, unitsOf } from "./units.js";

/** The declaration files that a tool has written. They are in no program, so only their syntax is known. */
export class Outputs {
  private readonly units: ReadonlyMap<SourceFile, ReadonlyMap<string, Unit>>;

  constructor(
    private readonly syntax: Syntax,
    readonly files: readonly SourceFile[],
  ) {
    this.units = new Map(files.map((file) => [file, unitsOf(syntax, file)]));
  }

  unitsIn(file: SourceFile): Unit[] {
    return [...this.units.get(file)!.values()];
  }

  /** What a name at the top level of a file stands for, through imports of other outputs. */
  named(file: SourceFile, name: string): Unit | undefined {
    const own = this.units.get(file)!.get(name);
    if (own) return own;
    const binding = importBindings(this.syntax, file).find(({ local }) => local === name);
    const target = binding && this.resolve(file, binding.specifier);
    return target && this.exportsOf(target).get(binding.imported)?.();
  }

  /** A file's exports by name, less those of `export *`. */
  exportsOf(file: SourceFile): Map<string, () => Unit | undefined> {
    const { syntax } = this;
    const exports = new Map<string, () => Unit | undefined>();
    for (const unit of this.unitsIn(file)) {
      const [node] = unit.nodes;
      const statement = syntax.is(node, "VariableDeclaration") ? node.parent.parent : node;
      if (!syntax.has(statement, "Export")) continue;
      exports.set(syntax.has(statement, "Default") ? "default" : unit.name, () => unit);
    }
    for (const statement of file.statements) {
      if (syntax.is(statement, "ExportAssignment")) {
        exports.set("default", () => this.named(file, statement.expression.getText()));
      }
      if (!syntax.is(statement, "ExportDeclaration")) continue;
      if (!syntax.is(statement.exportClause, "NamedExports")) continue;
      const specifier = specifierOf(syntax, statement);
      for (const { name, propertyName = name } of statement.exportClause.elements) {
        exports.set(name.text, () => {
          if (specifier === undefined) return this.named(file, propertyName.text);
          const target = this.resolve(file, specifier);
          return target && this.exportsOf(target).get(propertyName.text)?.();
        });
      }
    }
    return exports;
  }

  /** Of the copies of one declaration, the one that belongs with `from`. Each module format has its own. */
  nearest(copies: readonly Unit[], from: SourceFile): Unit | undefined {
    const imported = new Set([from]);
    for (const file of imported) {
      const copy = copies.find((one) => one.file === file);
      if (copy) return copy;
      for (const specifier of specifiersOf(this.syntax, file)) {
        imported.add(this.resolve(file, specifier) ?? from);
      }
    }
    const folder = path.posix.dirname(from.fileName);
    const stepsUp = ({ file }: Unit): number =>
      path.posix.relative(folder, file.fileName).split("../").length;
    const sameFormat = copies.filter(
      ({ file }) => formatOf(file.fileName) === formatOf(from.fileName),
    );
    return sameFormat.sort((a, b) => stepsUp(a) - stepsUp(b))[0];
  }

  private resolve(from: SourceFile, specifier: string | undefined): SourceFile | undefined {
    if (specifier === undefined || !isRelative(specifier)) return undefined;
    const target = path.posix.join(path.posix.dirname(from.fileName), specifier);
    const stem = withoutExtension(target);
    const names = [`${stem}.d.${formatOf(target)}ts`, `${target}/index.d.ts`];
    return this.files.find(({ fileName }) => names.includes(fileName));
  }
}

/** The `m` of `.mjs` and `.d.mts`, the `c` of their CommonJS forms, or nothing. */
function formatOf(fileName: string): string {
  return /\.([cm])[jt]s$/.exec(fileName)?.[1] ?? "";
}
