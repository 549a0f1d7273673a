import { locate } from "../compiler/locations.js";
import type { Node } from "../compiler/syntax.js";
import type { Scope } from "../model/class.js";
import type { Declaration, KnownType } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Reader } from "./reader.js";

const quillonTypes: readonly string[] = [
  "Provider",
  "Lazy",
  "Qualifier",
  "Dependency",
  "SuperCaller",
];
const libraryTypes: readonly string[] = [
  "Promise",
  "Array",
  "ReadonlyArray",
  "Set",
  "ReadonlySet",
  "Map",
  "ReadonlyMap",
];
const containers: readonly string[] = [
  "Record",
  "Readonly",
  "Partial",
  "Required",
  "WeakMap",
  "WeakSet",
  "Iterable",
  "ArrayLike",
];
const longestAnonymousName = 60;
/** The name of the type of `import * as`. */
export const moduleName = "(module)";

/** Gives each declaration in the program its one `Declaration`. */
export class Declarations {
  private readonly byNode = new Map<Node, Declaration>();
  private readonly byId = new Map<string, Declaration>();
  private readonly nodes = new Map<Declaration, Node>();

  constructor(private readonly reader: Reader) {}

  of(node: Node): Declaration {
    return getOrAdd(this.byNode, node, () => {
      const name = this.nameOf(node);
      // Two copies of Quillon, or its two module formats, declare the same things.
      const declaration =
        name !== undefined && this.isQuillon(node)
          ? this.ofQuillon(name, locate(node))
          : this.describe(node, name);
      if (!this.nodes.has(declaration)) this.nodes.set(declaration, node);
      return declaration;
    });
  }

  /** The declaration that stands for a type that several may make up. */
  ofType(nodes: readonly Node[]): Declaration | undefined {
    const { syntax } = this.reader;
    const node =
      nodes.find((one) => syntax.isClass(one)) ??
      nodes.find((one) =>
        syntax.is(one, "InterfaceDeclaration", "EnumDeclaration", "TypeAliasDeclaration"),
      );
    return node && this.of(node);
  }

  ofQuillon(name: string, location: Location): Declaration {
    return getOrAdd(this.byId, `quillon ${name}`, (): Scope => ({
      name,
      location,
      known: quillonTypes.includes(name) ? (name as KnownType) : undefined,
      builtIn: name === "Singleton" || name === "Reusable" ? name : undefined,
    }));
  }

  /** Something that a library's metadata mentions and its declaration files leave out. */
  absent(id: string, declaration: Declaration): Declaration {
    return getOrAdd(this.byId, id, () => declaration);
  }

  nodeOf(declaration: Declaration): Node | undefined {
    return this.nodes.get(declaration);
  }

  isQuillon(node: Node): boolean {
    return this.reader.packages.isQuillon(node.getSourceFile().fileName);
  }

  /** The `const` that holds a class expression, or else the node itself. */
  holderOf(node: Node): Node {
    const { syntax } = this.reader;
    const holder = syntax.is(node, "ClassExpression") ? syntax.outer(node).parent : undefined;
    return syntax.isConst(holder) ? holder : node;
  }

  /** Whether it is a mapped type or has an index signature, so that its members depend on its type arguments. */
  private hasOpenMembers(node: Node): boolean {
    const { syntax } = this.reader;
    return (
      syntax.is(node, "MappedType") ||
      (syntax.is(node, "TypeLiteral") &&
        node.members.some((member) => syntax.is(member, "IndexSignature")))
    );
  }

  private nameOf(node: Node): string | undefined {
    const { syntax } = this.reader;
    return (
      syntax.nameOf(this.holderOf(node)) ?? (syntax.isClass(node) ? "(anonymous class)" : undefined)
    );
  }

  /** The text of a type, as its name. */
  shorten(text: string): string {
    const line = text.replace(/\s+/g, " ");
    return line.length > longestAnonymousName ? `${line.slice(0, longestAnonymousName)}...` : line;
  }

  private describe(node: Node, name: string | undefined): Declaration {
    const location = locate(this.holderOf(node));
    if (name !== undefined) {
      return {
        name,
        location,
        known: this.knownAs(node, name),
        mapsOver: this.mappedParameter(node),
        isIndirect: this.isIndirectAlias(node),
      };
    }
    const isModule = this.reader.syntax.is(node, "SourceFile");
    return {
      name: isModule ? moduleName : this.shorten(node.getText()),
      location,
      anonymous: true,
      listsMembers: this.hasOpenMembers(node),
    };
  }

  private knownAs(node: Node, name: string): KnownType | undefined {
    const isContainer = containers.includes(name);
    if (!isContainer && !libraryTypes.includes(name)) return undefined;
    if (!this.reader.compiler.isDefaultLibrary(node.getSourceFile())) return undefined;
    return isContainer ? "Container" : (name as KnownType);
  }

  private isIndirectAlias(node: Node): boolean {
    const { syntax } = this.reader;
    if (!syntax.is(node, "TypeAliasDeclaration")) return false;
    const isWrittenOut =
      syntax.is(node.type, "TypeLiteral", "MappedType") ||
      syntax.is(node.type, "FunctionType", "ConstructorType");
    return !isWrittenOut;
  }

  /** The position of `T` in `type Alias<T> = { [K in keyof T]: ... }`, also with `& {}` after it. */
  private mappedParameter(node: Node): number | undefined {
    const { syntax } = this.reader;
    if (!syntax.is(node, "TypeAliasDeclaration") || !node.typeParameters) return undefined;
    const members = syntax.is(node.type, "IntersectionType") ? [...node.type.types] : [node.type];
    const mapped = members.find((member) => syntax.is(member, "MappedType"));
    const constraint = mapped?.typeParameter.constraint;
    if (!syntax.is(constraint, "TypeOperator")) return undefined;
    const name = constraint.type.getText();
    const position = syntax.typeParameters(node).findIndex((one) => one.name.text === name);
    return position < 0 ? undefined : position;
  }
}
