// Finds, for a key, the sites that have it or hold it: how it is written there, and how to derive it.
import type ts from "typescript";
import type { Node } from "../../compiler/syntax.js";
import type { TypeText } from "../../emit/typed/program.js";
import type { Catalog } from "../../model/catalog.js";
import { isKnown, type Key, partsOf } from "../../model/keys/key.js";
import { addTo } from "../../model/maps.js";
import type { Reader } from "../../read/reader.js";
import type { DeclarationNames } from "./declaration-names.js";
import { signatureSites, type Site, within } from "./sites.js";
import { joined, loose, operand, text, withArguments } from "./type-text.js";

/** Ends the search through a type that holds itself. */
const deepestPart = 8;

/** Whether the key is written in just one way: as names and type arguments. */
export function isPlain(key: Key): boolean {
  if (key.kind === "declared") return !key.declaration.anonymous && key.args.every(isPlain);
  if (key.kind === "primitive") return key.name !== "any" && key.name !== "{}";
  return key.kind === "literal" || key.kind === "member" || key.kind === "constructor";
}

export class SiteIndex {
  private spellings: Map<Key, Node[]> | undefined;
  private places: Map<Key, Site[]> | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
    private readonly names: DeclarationNames,
    private readonly sites: readonly Site[],
  ) {}

  /** The type nodes that the user wrote for a key. */
  spellingsOf(key: Key): readonly Node[] {
    if (!this.spellings) {
      this.spellings = new Map();
      for (const site of this.sites.filter((one) => !isPlain(one.key))) {
        for (const node of this.typeNodesAt(site)) this.addSpelling(node);
      }
    }
    return this.spellings.get(key) ?? [];
  }

  /** The sites that have a key, and then those that have it as a part of their type. */
  placesOf(key: Key): readonly Site[] {
    if (!this.places) {
      this.places = new Map();
      let level = this.sites;
      for (let depth = 0; depth < deepestPart; depth++) {
        for (const site of level) addTo(this.places, site.key, site);
        const isWorthEntering = (site: Site): boolean =>
          depth < 2 || this.places!.get(site.key)![0] === site;
        level = level.filter(isWorthEntering).flatMap((site) => this.partsAt(site));
      }
    }
    return this.places.get(key) ?? [];
  }

  private typeNodesAt({ location }: Site): Node[] {
    const { compiler, syntax } = this.reader;
    const file = compiler.file(location.file);
    const [found] = file ? syntax.nodesAt(file, [location.start]) : [];
    for (let node: Node | undefined = found; node; node = node.parent) {
      const { type, typeArguments, initializer } = node as ts.VariableDeclaration &
        ts.CallExpression;
      const call: Node | undefined =
        syntax.isConst(node) && initializer ? syntax.inner(initializer) : undefined;
      if (syntax.is(call, "CallExpression") && !type) return [...(call.typeArguments ?? [])];
      if (syntax.is(node, "CallExpression")) return [...(typeArguments ?? [])];
      if (type) return [type];
      if (syntax.is(node, "Parameter", "MethodDeclaration", "FunctionDeclaration")) return [];
    }
    return [];
  }

  private addSpelling(node: Node): void {
    const { syntax, types } = this.reader;
    const isType =
      syntax.is(node, "TypeReference", "ImportType", "TypeQuery") ||
      syntax.is(node, "TypeLiteral", "FunctionType", "ConstructorType") ||
      syntax.is(node, "IndexedAccessType", "MappedType", "TypeOperator") ||
      syntax.is(node, "TupleType");
    if (isType) addTo(this.spellings!, types.ofNode(node), node);
    node.forEachChild((child) => this.addSpelling(child));
  }

  private partsAt(site: Site): Site[] {
    const { key, derive } = site;
    const part = (inner: Key, wrap: (type: TypeText) => TypeText): Site[] => [
      { ...site, key: inner, derive: within(derive, wrap) },
    ];
    const defined = this.catalog.keys.defined(key);
    if (defined.optional) return part(defined.key, (type) => text`Exclude<${type}, undefined>`);
    if (key.kind === "tuple" && !key.kinds.includes("rest")) {
      return key.elements.flatMap((element, index) =>
        part(element, (type) => text`${operand(type)}[${String(index)}]`),
      );
    }
    if (key.kind !== "declared") return [];
    if (isKnown(key, "Promise")) return part(key.args[0], (type) => text`Awaited<${type}>`);
    if (isKnown(key, "Provider", "Lazy")) {
      return part(key.args[0], (type) => text`ReturnType<${type}>`);
    }
    if (isKnown(key, "Array", "ReadonlyArray")) {
      return part(key.args[0], (type) => text`${operand(type)}[number]`);
    }
    const signature = this.catalog.signatureOf(key);
    if (signature) return signatureSites(signature, site);
    if (key.declaration.anonymous) return [];
    return partsOf(key).map((argument, index) => ({
      ...site,
      key: argument,
      derive: () => this.inferred(site, index),
    }));
  }

  /** `Whole extends Repo<infer T> ? T : never`. Every argument that is inferred has to be used. */
  private inferred({ key, derive }: Site, index: number): TypeText | undefined {
    if (key.kind !== "declared") return undefined;
    const variables = key.args.map((_, position) => text`$${String(position)}`);
    const pattern = this.names.type(key.declaration);
    const whole = derive();
    if (!pattern || !whole) return undefined;
    const inferences = variables.map((variable) => text`infer ${variable}`);
    const found =
      variables.length === 1 ? variables[0] : text`[${joined(variables, ", ")}][${String(index)}]`;
    return loose(
      text`${operand(whole)} extends ${withArguments(pattern, inferences)} ? ${found} : never`,
    );
  }
}
