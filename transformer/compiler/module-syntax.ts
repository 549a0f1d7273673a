import path from "node:path";
import type ts from "typescript";
import { addTo } from "../model/maps.js";
import { perTree } from "./per-tree.js";
import type { Node, SourceFile, Syntax } from "./syntax.js";

export interface ImportBinding {
  readonly name: ts.Identifier;
  /** The text of `name`. */
  readonly local: string;
  /** What to erase to be rid of it. */
  readonly node: Node;
  readonly statement: Node;
  /** Absent in `import A = B.C`. */
  readonly specifier: string | undefined;
  readonly specifierNode: ts.StringLiteral | undefined;
  /** See `plainTargetOf`. */
  readonly plainTarget: string | undefined;
  /** The name that the module exports it under, or `*` for the whole module. */
  readonly imported: string;
  readonly typeOnly: boolean;
}

/** As a plain array, which is faster to go through than TypeScript 7's list. */
export const statementsOf = perTree(
  (_syntax, container: SourceFile | ts.ModuleBlock): readonly Node[] => [...container.statements],
);

export const importBindings = perTree(
  (syntax, container: SourceFile | ts.ModuleBlock): readonly ImportBinding[] => {
    const bindings: ImportBinding[] = [];
    for (const statement of statementsOf(syntax, container)) {
      if (!syntax.is(statement, "ImportDeclaration", "ImportEqualsDeclaration")) continue;
      bindings.push(...bindingsOf(syntax, statement));
    }
    return bindings;
  },
);

function bindingsOf(
  syntax: Syntax,
  statement: ts.ImportDeclaration | ts.ImportEqualsDeclaration,
): ImportBinding[] {
  const specifierNode = specifierNodeOf(syntax, statement);
  const specifier = specifierNode?.text;
  const plainTarget = specifier && plainTargetOf(specifier, statement.getSourceFile().fileName);
  const bindings: ImportBinding[] = [];
  const add = (name: ts.Identifier, node: Node, typeOnly: boolean, exported?: string): void => {
    const local = name.text;
    const imported = exported ?? local;
    bindings.push({
      name,
      local,
      node,
      statement,
      specifier,
      specifierNode,
      plainTarget,
      imported,
      typeOnly,
    });
  };

  if (syntax.is(statement, "ImportEqualsDeclaration")) {
    add(statement.name, statement, statement.isTypeOnly, "*");
    return bindings;
  }
  const clause = statement.importClause;
  if (!clause) return bindings;
  const { name, namedBindings } = clause;
  const allTypes = syntax.isTypeOnly(clause);
  if (name) add(name, name, allTypes, "default");
  if (syntax.is(namedBindings, "NamespaceImport")) {
    add(namedBindings.name, namedBindings, allTypes, "*");
    return bindings;
  }
  for (const element of namedBindings?.elements ?? []) {
    add(element.name, element, allTypes || element.isTypeOnly, element.propertyName?.text);
  }
  return bindings;
}

/** What a file declares at its top level. */
export interface Outline {
  readonly declared: ReadonlyMap<string, readonly Node[]>;
  /**
   * What `export` before a declaration gives under its own name. A class stands alone for a name
   * that it shares. Any other name with several declarations is left out.
   */
  readonly exported: ReadonlyMap<string, readonly [Node]>;
  /** Whether it has `export { a }`, `export * from` or the like, and so may export what another file declares. */
  readonly hasExportList: boolean;
}

export const outlineOf = perTree((syntax, file: SourceFile): Outline => {
  const declared = new Map<string, Node[]>();
  const exported = new Map<string, readonly [Node]>();
  let hasExportList = false;
  for (const statement of statementsOf(syntax, file)) {
    if (syntax.is(statement, "ImportDeclaration")) continue;
    if (syntax.is(statement, "ExportDeclaration", "ExportAssignment")) hasExportList = true;
    const isExported = syntax.has(statement, "Export") && !syntax.has(statement, "Default");
    for (const node of declaredBy(syntax, statement)) {
      const name = syntax.nameOf(node);
      if (name === undefined) continue;
      const isFirst = !declared.has(name);
      addTo(declared, name, node);
      if (isExported && (isFirst || syntax.isClass(node))) exported.set(name, [node]);
      else if (!syntax.isClass(exported.get(name)?.[0])) exported.delete(name);
    }
  }
  return { declared, exported, hasExportList };
});

/** The module that an import or re-export names. */
export function specifierOf(syntax: Syntax, statement: Node): string | undefined {
  return specifierNodeOf(syntax, statement)?.text;
}

export function specifierNodeOf(syntax: Syntax, statement: Node): ts.StringLiteral | undefined {
  let node: Node | undefined;
  if (syntax.is(statement, "ImportDeclaration", "ExportDeclaration")) {
    node = statement.moduleSpecifier;
  } else if (
    syntax.is(statement, "ImportEqualsDeclaration") &&
    syntax.is(statement.moduleReference, "ExternalModuleReference")
  ) {
    node = statement.moduleReference.expression;
  }
  return syntax.is(node, "StringLiteral") ? node : undefined;
}

/** The .ts file that a relative specifier means if it exists. Every kind of module resolution tries that first. */
export function plainTargetOf(specifier: string, fromFile: string): string | undefined {
  if (!/^\.\.?\/.*[^./]$/.test(specifier)) return undefined;
  const hasEnding = specifier.endsWith(".js") || specifier.endsWith(".ts");
  const name = `${hasEnding ? specifier.slice(0, -3) : specifier}.ts`;
  const directory = fromFile.slice(0, fromFile.lastIndexOf("/"));
  // `path.join` is slow enough to show in a build.
  const leadsDown = /^\.(\/[^./][^/]*)+$/.test(name);
  return leadsDown ? directory + name.slice(1) : path.posix.join(directory, name);
}

/** A file's folder and extension, which are all that decides where its imports lead. */
export function originOf({ fileName }: SourceFile): string {
  const directory = fileName.slice(0, fileName.lastIndexOf("/"));
  return `${directory}/*${fileName.slice(fileName.lastIndexOf("."))}`;
}

export function specifiersOf(syntax: Syntax, file: SourceFile): string[] {
  return [...file.statements].flatMap((statement) => specifierOf(syntax, statement) ?? []);
}

/** The declarations that a statement makes: itself, or its variables. */
export function declaredBy(syntax: Syntax, statement: Node): readonly Node[] {
  return syntax.is(statement, "VariableStatement")
    ? [...statement.declarationList.declarations]
    : [statement];
}

export function isModule(syntax: Syntax, file: SourceFile): boolean {
  return (
    importBindings(syntax, file)[0]?.specifier !== undefined ||
    statementsOf(syntax, file).some((statement) => makesModule(syntax, statement))
  );
}

export function makesModule(syntax: Syntax, statement: Node): boolean {
  return (
    syntax.has(statement, "Export") ||
    syntax.is(statement, "ExportDeclaration", "ExportAssignment") ||
    specifierOf(syntax, statement) !== undefined
  );
}
