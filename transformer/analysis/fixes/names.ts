// How a fix names a class, a type or a part of Quillon's API, and the imports that this takes.
import type ts from "typescript";
import { type ImportBinding, importBindings } from "../../compiler/module-syntax.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Code, Mention } from "../../diagnostics/repair.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import type { References } from "../../read/imports/references.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import { writtenType } from "../../read/messages/annotations.js";
import { afterDecorators, type Draft, giveUp } from "./draft.js";
import { addImport, type Export, type Meaning, reuseImport } from "./imports.js";

/** Finds the imports that a source file may have. */
export interface ImportFinder {
  readonly specifiers: Specifiers;
  readonly references: Readonly<Record<Meaning, References>>;
}

export class Names {
  constructor(
    private readonly draft: Draft,
    private readonly finder: ImportFinder,
  ) {}

  /** The text of new code that will stand at `site`. */
  print(code: Code, site: Node): string {
    return code
      .map((part) => (typeof part === "string" ? part : this.mention(part, site)))
      .join("");
  }

  /** Exports a class or function, unless `fileName` can name it already. */
  expose(declaration: Declaration, fileName: string): void {
    if (declaration.location.file === fileName) return;
    if (!("reason" in this.finder.references.value.to(declaration, fileName))) return;
    this.export(this.draft.reader.declarations.nodeOf(declaration) ?? giveUp());
  }

  /** Exports a declaration at the top level of its file. */
  private export(node: Node): void {
    const { reader } = this.draft;
    const statement = this.statementOf(node);
    const isPlain = reader.syntax.is(statement.parent, "SourceFile");
    if (!isPlain || reader.syntax.has(statement, "Export")) giveUp();
    const uses = reader.syntax.identifiers(node.getSourceFile(), [
      reader.syntax.nameOf(node) ?? "",
    ]);
    if (uses.some(({ parent }) => reader.syntax.is(parent, "ExportSpecifier"))) giveUp();
    this.draft.insert(node.getSourceFile(), afterDecorators(reader, statement), "export ");
  }

  /** Imports what the same fix declares in `home`. */
  importNew(name: string, home: SourceFile, file: SourceFile, meaning: Meaning): string {
    const specifier = this.finder.specifiers.relative(home, file) ?? giveUp();
    return addImport(this.draft, { specifier, name }, name, file, meaning);
  }

  private mention(mention: Mention, site: Node): string {
    switch (mention.kind) {
      case "original":
        return site.getText();
      case "api":
        return this.api(mention.name, site.getSourceFile(), mention.isType ? "type" : "value");
      case "value":
        return this.declared(mention.declaration, site, "value");
      case "type":
        return this.type(mention.key, site, mention.writtenAt);
    }
  }

  private api(name: string, file: SourceFile, meaning: Meaning): string {
    const bindings = importBindings(this.draft.reader.syntax, file);
    const fromQuillon = bindings.filter(({ specifier }) => specifier === "quillon");
    const existing = fromQuillon.find(({ imported }) => imported === name);
    if (existing) return reuseImport(this.draft, existing, meaning);
    const whole = fromQuillon.find(({ imported, typeOnly }) => imported === "*" && !typeOnly);
    if (whole) return `${whole.local}.${name}`;
    return addImport(this.draft, { specifier: "quillon", name }, name, file, meaning);
  }

  private type(key: Key, site: Node, writtenAt?: Location): string {
    const { reader } = this.draft;
    const written = writtenAt && writtenType(reader, key, writtenAt);
    if (written) return this.copy(written, site);
    const all = (parts: readonly Key[]): string[] => parts.map((part) => this.type(part, site));
    if (key.kind === "primitive" || key.kind === "literal") return keyText(key);
    if (key.kind === "union") return all(key.members).sort().join(" | ");
    if (key.kind === "named") {
      const named = this.api("Named", site.getSourceFile(), "type");
      return `${named}<${all([key.name, key.of]).join(", ")}>`;
    }
    if (key.kind !== "declared" || key.declaration.anonymous) giveUp();
    const name = this.declared(key.declaration, site, "type");
    return key.args.length > 0 ? `${name}<${all(key.args).join(", ")}>` : name;
  }

  /** A written type as it reads at `site`. An object or function type would be another key there. */
  private copy(written: Node, site: Node): string {
    const { syntax } = this.draft.reader;
    if (written.getSourceFile() === site.getSourceFile() && isWithin(written, site)) {
      return written.getText();
    }
    const { text } = written.getSourceFile();
    let copied = "";
    let position = written.getStart();
    const visit = (node: Node): void => {
      if (syntax.is(node, "TypeLiteral", "FunctionType", "MappedType")) giveUp();
      if (syntax.is(node, "ImportType", "ConstructorType")) giveUp();
      if (!syntax.is(node, "Identifier", "QualifiedName")) return node.forEachChild(visit);
      copied += text.slice(position, node.getStart()) + this.copyName(node, site);
      position = node.end;
    };
    visit(written);
    return copied + text.slice(position, written.end);
  }

  /** In `z.infer` and `pg.Pool`, it is the first name that has to be imported. */
  private copyName(name: ts.Identifier | ts.QualifiedName, site: Node): string {
    const { compiler, declarations, syntax } = this.draft.reader;
    const [first] = name.getText().split(".");
    const binding = importBindings(syntax, name.getSourceFile()).find(
      ({ local }) => local === first,
    );
    const imported = binding && this.importLike(binding, site.getSourceFile());
    if (imported) return imported + name.getText().slice(first.length);

    const found = compiler.declarationsAt(syntax.is(name, "QualifiedName") ? name.right : name);
    const asType = syntax.is(name.parent, "TypeQuery") ? undefined : declarations.ofType(found);
    return this.declared(asType ?? declarations.of(found[0] ?? giveUp()), site, "type");
  }

  /**
   * Repeats in `file` an import that another file has, where no declaration would lead back to it:
   * that of a package's name, or of a whole module.
   */
  private importLike(binding: ImportBinding, file: SourceFile): string | undefined {
    const { compiler, packages, syntax } = this.draft.reader;
    const { local, imported, name, specifier: written } = binding;
    const origin = name.getSourceFile();
    if (origin === file) return local;
    const [target] = compiler.declarationsAt(name);
    if (!target || written === undefined) return undefined;
    const isIt = (other: ImportBinding): boolean =>
      compiler.declarationsAt(other.name)[0] === target;
    const existing = importBindings(syntax, file).find(isIt);
    if (existing) return existing.local;

    if (!written.startsWith(".") && packages.of(origin.fileName) === packages.of(file.fileName)) {
      return addImport(this.draft, { specifier: written, name: imported }, local, file, "type");
    }
    if (imported !== "*" || !syntax.is(target, "SourceFile")) return undefined;
    const specifier = this.finder.specifiers.relative(target, file) ?? giveUp();
    return addImport(this.draft, { specifier, name: "*" }, local, file, "type");
  }

  private declared(declaration: Declaration, site: Node, meaning: Meaning): string {
    const { compiler, declarations, syntax } = this.draft.reader;
    const node = declarations.nodeOf(declaration) ?? giveUp();
    const file = site.getSourceFile();
    const { name } = declaration;
    if (declarations.isQuillon(node)) return this.api(name, file, meaning);
    if (node.getSourceFile() === file) return this.local(node, name, site, meaning);

    const isIt = ({ name: local }: ImportBinding): boolean =>
      compiler.declarationsAt(local).includes(node);
    const existing = importBindings(syntax, file).find(isIt);
    if (existing) return reuseImport(this.draft, existing, meaning);
    if (compiler.globalDeclarations([name]).includes(node)) {
      const isHidden = syntax
        .identifiers(file, [name])
        .some((use) => !compiler.declarationsAt(use).includes(node));
      return isHidden ? `globalThis.${name}` : name;
    }
    return addImport(
      this.draft,
      this.exportOf(declaration, node, file, meaning),
      name,
      file,
      meaning,
    );
  }

  private local(node: Node, name: string, site: Node, meaning: Meaning): string {
    const { syntax } = this.draft.reader;
    const statement = this.statementOf(node);
    const isInScope = isWithin(site, statement.parent);
    const isHoisted = meaning === "type" || syntax.is(node, "FunctionDeclaration");
    return isInScope && (isHoisted || statement.end <= site.getStart()) ? name : giveUp();
  }

  private exportOf(
    declaration: Declaration,
    node: Node,
    file: SourceFile,
    meaning: Meaning,
  ): Export {
    const found = this.finder.references[meaning].to(declaration, file.fileName);
    if ("reason" in found) {
      this.export(node);
      const specifier = this.finder.specifiers.relative(node.getSourceFile(), file) ?? giveUp();
      return { specifier, name: declaration.name };
    }
    const { specifier, path: names } = found;
    return specifier !== undefined && names.length === 1 ? { specifier, name: names[0] } : giveUp();
  }

  private statementOf(node: Node): Node {
    const { declarations, syntax } = this.draft.reader;
    const holder = declarations.holderOf(node);
    return syntax.is(holder, "VariableDeclaration") ? holder.parent.parent : holder;
  }
}

function isWithin(inner: Node, outer: Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}
