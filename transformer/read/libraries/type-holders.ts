import type ts from "typescript";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Key } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import { placementOf } from "../imports/placement.js";
import type { Reader } from "../reader.js";

/** A declaration file writes the type of a value out anew, so metadata reaches such a type through something that has it. */
export class TypeHolders {
  private readonly aliases = new Map<SourceFile, ReadonlyMap<Key, Node>>();

  constructor(private readonly reader: Reader) {}

  /** Whether it is the type of a value, as against one that a class, interface or alias declares or contains. */
  isOfValue(key: Key): boolean {
    const { syntax, declarations } = this.reader;
    const node =
      key.kind === "declared" && key.args.length === 0
        ? declarations.nodeOf(key.declaration)
        : undefined;
    if (
      !node ||
      syntax.isClass(node) ||
      syntax.is(node, "EnumDeclaration", "VariableDeclaration")
    ) {
      return false;
    }
    for (let outer = node; outer; outer = outer.parent) {
      if (syntax.is(outer, "TypeAliasDeclaration", "InterfaceDeclaration")) return false;
    }
    return true;
  }

  /** An exported alias of the type, or else the constant or function that it is the type of. */
  holderOf(key: Key): Node | undefined {
    if (key.kind !== "declared" || !this.isOfValue(key)) return undefined;
    const { compiler, syntax, declarations, sources, types } = this.reader;
    const node = declarations.nodeOf(key.declaration)!;
    for (const file of [node.getSourceFile(), ...sources]) {
      const alias = getOrAdd(this.aliases, file, () => this.aliasesIn(file)).get(key);
      if (alias) return alias;
    }
    let holder: Node | undefined = node;
    while (holder && !syntax.is(holder, "VariableDeclaration", "FunctionDeclaration")) {
      holder = holder.parent;
    }
    return holder && placementOf(this.reader, holder) && types.of(compiler.typeAt(holder)) === key
      ? holder
      : undefined;
  }

  private aliasesIn(file: SourceFile): Map<Key, Node> {
    const { syntax, types } = this.reader;
    const isCandidate = (node: Node): node is ts.TypeAliasDeclaration =>
      syntax.is(node, "TypeAliasDeclaration") &&
      !node.typeParameters &&
      syntax.has(node, "Export") &&
      node.type.getText().includes("typeof");
    const found = file.text.includes("typeof") ? [...file.statements].filter(isCandidate) : [];
    return new Map(found.reverse().map((alias) => [types.ofNode(alias.type), alias]));
  }
}
