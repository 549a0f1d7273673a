// The edit of a user's file: a second argument for each component, and one import for them all.
//
// It is made once, and again only when the two no longer agree: a component was added or removed,
// a call was copied with another's argument, or the file was renamed and still imports old wiring.
import type ts from "typescript";
import { type ImportBinding, importBindings, specifierOf } from "../../compiler/module-syntax.js";
import { locateWhole, spanOf } from "../../compiler/locations.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Names } from "../../emit/plan/names.js";
import { type Replacement, wiringFileOf } from "../../model/wiring-file.js";
import { directoryOf, joinPath, withoutExtension } from "../../read/imports/paths.js";
import type { Reader } from "../../read/reader.js";
import { addImport, importText, removeStatement, withArgument } from "./layout.js";

const wiringSpecifier = /\.wiring(\.[cm]?[jt]s)?$/;

export class SourceEdits {
  /** The imports of this file's wiring, and of other wiring that a component here is given. */
  readonly imports: readonly Node[];
  readonly errors: Diagnostic[] = [];
  /** The name of each component's wiring. */
  readonly exportNames = new Map<ts.VariableDeclaration, string>();
  private readonly bindings: readonly ImportBinding[];

  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
    private readonly components: readonly ts.VariableDeclaration[],
  ) {
    const passed = components.map((component) => this.argumentOf(component)?.getText());
    const all = importBindings(reader.syntax, file).filter(({ specifier }) =>
      wiringSpecifier.test(specifier ?? ""),
    );
    const ours = all.filter(
      ({ statement, local }) => this.isOwnWiring(statement) || passed.includes(local),
    );
    this.imports = [...new Set(ours.map(({ statement }) => statement))];
    this.bindings = all.filter(({ statement }) => this.imports.includes(statement));
    this.chooseNames();
  }

  /** The imported names that some code uses, though no component is known to. */
  strayNames(): string[] {
    const stray = this.bindings.filter(({ local }) =>
      this.reader.syntax.identifiers(this.file, [local]).some((use) => this.isStray(use)),
    );
    return stray.map(({ imported }) => imported);
  }

  replacements(specifier: string): Replacement[] {
    const { syntax } = this.reader;
    // The code of a call that is still being typed has no known end.
    const isFinished = (component: ts.VariableDeclaration): boolean =>
      this.file.text[this.callOf(component).end - 1] === ")";
    if (this.errors.length > 0 || !this.components.every(isFinished)) return [];

    const ofCalls = [...this.exportNames].flatMap(([component, name]) =>
      this.argumentOf(component)?.getText() === name
        ? []
        : withArgument(this.callOf(component), name),
    );
    const names = [...this.exportNames.values()];
    const [first, ...others] = this.imports;
    const edits = [...ofCalls, ...others.map((statement) => removeStatement(statement))];
    if (!first) {
      if (names.length > 0) edits.push(addImport(syntax, this.components[0], names, specifier));
    } else if (names.length === 0) {
      edits.push(removeStatement(first));
    } else if (others.length > 0 || !this.importsJust(first, names)) {
      const kept = this.isOwnWiring(first) ? specifierOf(syntax, first)! : specifier;
      edits.push({ ...spanOf(first), text: importText(first, names, kept) });
    }
    return edits.sort((a, b) => a.start - b.start);
  }

  /** A component keeps the name that it is given, unless that is another's. */
  private chooseNames(): void {
    const declared = new Set(this.file.text.split(/[^\p{ID_Continue}$]+/u));
    const usualName = (component: ts.VariableDeclaration): string =>
      `${component.name.getText()}Wiring`;
    const given = new Map<ts.VariableDeclaration, string>();
    for (const component of this.components) {
      const argument = this.argumentOf(component);
      if (argument && this.isWiringName(argument)) given.set(component, argument.getText());
      else if (argument) this.errors.push(foreignArgument(argument));
    }

    const usual = this.components.map(usualName);
    const taken = new Set<string>();
    const fresh = new Names((name) => taken.has(name) || (declared.has(name) && this.isUsed(name)));
    for (const [component, name] of given) {
      const isAnothers = name !== usualName(component) && usual.includes(name);
      if (isAnothers || taken.has(name)) given.delete(component);
      else taken.add(name);
    }
    for (const component of this.components) {
      this.exportNames.set(component, given.get(component) ?? fresh.fresh(usualName(component)));
    }
  }

  private callOf(component: ts.VariableDeclaration): ts.CallExpression {
    return this.reader.syntax.inner(component.initializer!) as ts.CallExpression;
  }

  private argumentOf(component: ts.VariableDeclaration): Node | undefined {
    return this.callOf(component).arguments[1];
  }

  /** Whether an argument is imported from a wiring file, or was copied here without its import. */
  private isWiringName(argument: Node): boolean {
    if (!this.reader.syntax.is(argument, "Identifier")) return false;
    const name = argument.text;
    return this.bindings.some(({ local }) => local === name) || !this.isUsed(name);
  }

  /** Whether the file has a use of its own for a name. */
  private isUsed(name: string): boolean {
    if (this.bindings.some(({ local }) => local === name)) return false;
    return this.reader.syntax.identifiers(this.file, [name]).some((use) => this.isStray(use));
  }

  private isStray(use: Node): boolean {
    const isImport = this.imports.some(({ pos, end }) => use.pos >= pos && use.end <= end);
    const isArgument = this.components.some((one) => this.argumentOf(one)?.pos === use.pos);
    return !isImport && !isArgument;
  }

  private isOwnWiring(statement: Node): boolean {
    const { compiler, syntax } = this.reader;
    const specifier = specifierOf(syntax, statement)!;
    const own = wiringFileOf(this.file.fileName);
    if (!specifier.startsWith(".")) return compiler.resolveModule(specifier, this.file) === own;
    const named = joinPath(directoryOf(own), specifier);
    return withoutExtension(named) === withoutExtension(own);
  }

  private importsJust(statement: Node, names: readonly string[]): boolean {
    const isPlain = ({ local, imported, typeOnly }: ImportBinding): boolean =>
      local === imported && !typeOnly && names.includes(local);
    const { bindings } = this;
    return (
      this.isOwnWiring(statement) && bindings.length === names.length && bindings.every(isPlain)
    );
  }
}

function foreignArgument(argument: Node): Diagnostic {
  return {
    name: "invalid-declaration",
    location: locateWhole(argument),
    headline: `${argument.getText()} is not wiring that Quillon generates.`,
    fix: "Remove the second argument. `quillon generate` adds the right one.",
  };
}
