// How a fix names a class, a type or a part of Quillon's API, and the imports that this takes.
import path from "node:path";
import type ts from "typescript";
import { type ImportBinding, importBindings } from "../../compiler/module-syntax.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Code, Mention } from "../../diagnostics/repair.js";
import { pascalCase } from "../../diagnostics/words.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import type { References } from "../../read/imports/references.js";
import type { Specifiers } from "../../read/imports/specifiers.js";
import { writtenType } from "../../read/messages/annotations.js";
import { afterDecorators, type Draft, gapBefore, giveUp } from "./draft.js";

export type Meaning = "value" | "type";

/** Finds the imports that a source file may have. */
export interface ImportFinder {
  readonly specifiers: Specifiers;
  readonly references: Readonly<Record<Meaning, References>>;
}

interface Export {
  readonly specifier: string;
  readonly name: string;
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

  /** Imports a type that the same fix declares in `home`. */
  importNew(name: string, home: SourceFile, file: SourceFile): string {
    const specifier = this.finder.specifiers.relative(home, file) ?? giveUp();
    return this.addImport({ specifier, name }, name, file, "type");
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
    if (existing) return this.reuse(existing, meaning);
    const whole = fromQuillon.find(({ imported, typeOnly }) => imported === "*" && !typeOnly);
    if (whole) return `${whole.local}.${name}`;
    return this.addImport({ specifier: "quillon", name }, name, file, meaning);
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
    const { compiler, declarations, syntax } = this.draft.reader;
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
      const meaning = syntax.is(node.parent, "TypeQuery") ? "value" : "type";
      const found = compiler.declarationsAt(syntax.is(node, "QualifiedName") ? node.right : node);
      const asType = meaning === "type" ? declarations.ofType(found) : undefined;
      const declaration = asType ?? declarations.of(found[0] ?? giveUp());
      copied += text.slice(position, node.getStart()) + this.declared(declaration, site, "type");
      position = node.end;
    };
    visit(written);
    return copied + text.slice(position, written.end);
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
    if (existing) return this.reuse(existing, meaning);
    if (compiler.globalDeclarations([name]).includes(node)) {
      const isHidden = syntax
        .identifiers(file, [name])
        .some((use) => !compiler.declarationsAt(use).includes(node));
      return isHidden ? `globalThis.${name}` : name;
    }
    return this.addImport(this.exportOf(declaration, node, file, meaning), name, file, meaning);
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

  /** An import of a type has to become that of a value. */
  private reuse({ local, node, statement, typeOnly }: ImportBinding, meaning: Meaning): string {
    const { draft } = this;
    if (!typeOnly || meaning === "type") return local;
    const clause = (statement as ts.ImportDeclaration).importClause ?? giveUp();
    const isWholeClause = draft.reader.syntax.isTypeOnly(clause);
    const holder = isWholeClause ? clause : node;
    const start = holder.getStart();
    const keyword = /^type\s*/.exec(holder.getText()) ?? giveUp();
    draft.replaceSpan(node.getSourceFile(), { start, end: start + keyword[0].length }, "");
    if (isWholeClause && draft.reader.syntax.is(clause.namedBindings, "NamedImports")) {
      const others = [...clause.namedBindings.elements].filter((element) => element !== node);
      for (const other of others) draft.insertBefore(other, "type ");
    }
    return local;
  }

  private addImport(exported: Export, wanted: string, file: SourceFile, meaning: Meaning): string {
    const { draft } = this;
    const { syntax } = draft.reader;
    const { specifier, name } = exported;
    const local = this.freeName(wanted, specifier, file);
    const element = name === local ? name : `${name} as ${local}`;
    const imports = [...file.statements].filter((one) => syntax.is(one, "ImportDeclaration"));

    for (const { importClause, moduleSpecifier } of imports) {
      const list = importClause?.namedBindings;
      const isSameModule = (moduleSpecifier as ts.StringLiteral).text === specifier;
      if (!isSameModule || !syntax.is(list, "NamedImports") || list.elements.length === 0) continue;
      const isForTypes = syntax.isTypeOnly(importClause!);
      if (isForTypes && meaning === "value") continue;
      const last = list.elements[list.elements.length - 1];
      const keyword = meaning === "type" && !isForTypes ? "type " : "";
      draft.insertAfter(last, `,${gapBefore(last)}${keyword}${element}`);
      return local;
    }

    const last = imports.at(-1);
    const quote = last?.moduleSpecifier.getText()[0] ?? '"';
    const semicolon = !last || last.getText().endsWith(";") ? ";" : "";
    const keyword = meaning === "type" ? "import type" : "import";
    const line = `${keyword} { ${element} } from ${quote}${specifier}${quote}${semicolon}`;
    // A directive such as "use client" has to stay first.
    const first = [...file.statements].find((one) => !/^["']/.test(one.getText())) ?? giveUp();
    if (last) draft.insertAfter(last, `\n${line}`);
    else draft.insert(file, first.getStart(file, true), `${line}\n`);
    return local;
  }

  /** A name that the file uses already gets its module's before it: `WebRequest` from `./web.js`. */
  private freeName(name: string, specifier: string, file: SourceFile): string {
    const { syntax } = this.draft.reader;
    const isMember = (use: Node): boolean =>
      syntax.is(use.parent, "PropertyAccessExpression") && use.parent.name === use;
    const isFree = (one: string): boolean => syntax.identifiers(file, [one]).every(isMember);
    if (isFree(name)) return name;
    const prefixed = pascalCase(path.posix.parse(specifier).name) + pascalCase(name);
    return isFree(prefixed) && /^\D/.test(prefixed) ? prefixed : giveUp();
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
