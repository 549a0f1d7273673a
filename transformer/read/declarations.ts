import { locate, type Node } from "../compiler/syntax.js";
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

  private describe(node: Node, name: string | undefined): Declaration {
    const location = locate(this.holderOf(node));
    if (name === undefined) {
      const text = this.reader.syntax.is(node, "SourceFile")
        ? "(module)"
        : node.getText().replace(/\s+/g, " ");
      return {
        name:
          text.length > longestAnonymousName ? `${text.slice(0, longestAnonymousName)}...` : text,
        location,
        anonymous: true,
        listsMembers: this.hasOpenMembers(node),
      };
    }
    const known = libraryTypes.includes(name)
      ? (name as KnownType)
      : containers.includes(name)
        ? "Container"
        : undefined;
    return {
      name,
      location,
      known:
        known && this.reader.compiler.isDefaultLibrary(node.getSourceFile()) ? known : undefined,
    };
  }
}
