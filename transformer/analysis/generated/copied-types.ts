// Copies a type as the user wrote it, with each name in it made one that the wiring file can import.
import type ts from "typescript";
import { importBindings } from "../../compiler/module-syntax.js";
import type { Node } from "../../compiler/syntax.js";
import type { TypeText } from "../../emit/typed/program.js";
import type { Reader } from "../../read/reader.js";
import type { DeclarationNames } from "./declaration-names.js";
import { concat, text } from "./type-text.js";

/** Lint rules forbid `any`, `{}` and `Function`, and the others mean something else in another file. */
const unwanted = /^(any|this|Function|unique\s+symbol|\{\s*\})$/;

export class CopiedTypes {
  constructor(
    private readonly reader: Reader,
    private readonly names: DeclarationNames,
  ) {}

  /** Nothing if some name in it cannot be imported. */
  copy(root: Node): TypeText | undefined {
    const { syntax } = this.reader;
    const file = root.getSourceFile();
    // A type in a comment has a syntax of its own.
    if (!/\.[cm]?tsx?$/.test(file.fileName)) return undefined;
    const margin = marginOf(file.text, root.getStart());
    const pieces: (TypeText | string)[] = [];
    let copied = root.getStart();
    const copyUpTo = (end: number): void => {
      const lines = file.text.slice(copied, end).split(/\r\n?|\n/);
      const unindent = (line: string): string =>
        line.startsWith(margin) ? line.slice(margin.length) : line;
      pieces.push([lines[0], ...lines.slice(1).map(unindent)].join("\n"));
    };

    /** Gives true to stop, as `forEachChild` has it. */
    const visit = (node: Node): true | undefined => {
      if (unwanted.test(node.getText()) && !syntax.is(node, "Identifier")) return true;
      const name = this.nameIn(node);
      if (!name) return node.forEachChild(visit);
      const replacement = this.rename(name, root, !syntax.referencedName(node));
      if (!replacement) return true;
      // `import("./db.js").Pool` is replaced up to the end of its name.
      copyUpTo(syntax.is(node, "ImportType") ? node.getStart() : name.getStart());
      pieces.push(replacement);
      copied = name.end;
      return [...((node as ts.TypeReferenceNode).typeArguments ?? [])].some(visit) || undefined;
    };
    if (visit(root)) return undefined;
    copyUpTo(root.end);
    const isTight = syntax.is(root, "TypeReference", "TypeLiteral", "TupleType");
    return { ...concat(pieces), isLoose: !isTight };
  }

  private nameIn(node: Node): Node | undefined {
    const { syntax } = this.reader;
    if (syntax.is(node, "TypeQuery")) return node.exprName;
    if (syntax.is(node, "ImportType") && (node.isTypeOf || !node.qualifier)) return node;
    if (syntax.is(node, "ComputedPropertyName") && !syntax.is(node.expression, "StringLiteral")) {
      return node.expression;
    }
    return syntax.referencedName(node);
  }

  /** The longest start of a dotted name that can be imported, and then the rest as it is. */
  private rename(name: Node, root: Node, isValue: boolean): TypeText | undefined {
    const { compiler, syntax, declarations } = this.reader;
    if (syntax.is(name, "ImportType")) return this.importType(name);
    const [left, last] = this.split(name);
    if (!syntax.is(last, "Identifier")) return undefined;
    const targets = compiler.declarationsAt(last);
    if (!left && targets.some((target) => isWithin(target, root))) return text`${last.text}`;
    if (!left && last.text === "globalThis") return text`globalThis`;
    const isModule = targets.some((target) => syntax.is(target, "SourceFile"));
    if (!left && isModule) return this.namespace(last);

    let whole: TypeText | undefined;
    if (isValue) {
      const target = targets.find(
        (one) => !syntax.is(one, "InterfaceDeclaration", "TypeAliasDeclaration", "SourceFile"),
      );
      const value = target && this.names.value(declarations.of(target));
      whole = value && concat([value]);
    } else {
      const declaration = declarations.ofType(targets);
      whole = declaration && this.names.type(declaration);
    }
    if (whole || !left) return whole;
    const isEnumMember = targets.some((target) => syntax.is(target, "EnumMember"));
    const start = isValue || isEnumMember ? this.rename(left, root, isValue) : undefined;
    return start && text`${start}.${last.text}`;
  }

  /** `typeof import("./platform.js")`, with any names after it. */
  private importType(node: ts.ImportTypeNode): TypeText | undefined {
    const { literal } = node.argument as ts.LiteralTypeNode;
    if (!this.reader.syntax.is(literal, "StringLiteral") || node.typeArguments) return undefined;
    const module = this.names.module(literal.text, node.getSourceFile());
    const members = node.qualifier ? `.${node.qualifier.getText()}` : "";
    return module && text`${node.isTypeOf ? "typeof " : ""}${module}${members}`;
  }

  /** The `platform` of `import * as platform`. */
  private namespace(name: ts.Identifier): TypeText | undefined {
    const file = name.getSourceFile();
    const bindings = importBindings(this.reader.syntax, file);
    const binding = bindings.find(({ local, imported }) => local === name.text && imported === "*");
    return binding?.specifier ? this.names.module(binding.specifier, file) : undefined;
  }

  private split(name: Node): [left: Node | undefined, last: Node] {
    const { syntax } = this.reader;
    if (syntax.is(name, "QualifiedName")) return [name.left, name.right];
    if (syntax.is(name, "PropertyAccessExpression")) return [name.expression, name.name];
    return [undefined, name];
  }
}

function isWithin(node: Node, root: Node): boolean {
  const isInFile = node.getSourceFile().fileName === root.getSourceFile().fileName;
  return isInFile && node.pos >= root.pos && node.end <= root.end;
}

/** The indentation of the line that holds an offset. */
function marginOf(source: string, offset: number): string {
  const line = source.slice(source.lastIndexOf("\n", offset) + 1, offset);
  return /^[ \t]*/.exec(line)![0];
}
