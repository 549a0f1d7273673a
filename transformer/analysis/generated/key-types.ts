// Writes a key as a type. The first of these that works is taken:
//
// 1. the user's alias for it, such as `SmtpUrl`
// 2. its parts, by their names: `Repo<User>`, `Named<"smtp", string>`
// 3. the user's own text for it, such as `(id: string) => Job`
// 4. the type of a place that has it, such as `ReturnType<typeof makeStore>`
//
// So a type that is inferred, or not exported, is an error only where none of these leads to it.
import type { Node } from "../../compiler/syntax.js";
import { camelCase, capitalize, isIdentifier } from "../../emit/plan/names.js";
import { quote } from "../../emit/print/text.js";
import { fromQuillon } from "../../emit/typed/imports.js";
import type { TypeText } from "../../emit/typed/program.js";
import type { Graph } from "../../graph/graph.js";
import type { Catalog } from "../../model/catalog.js";
import { type Declaration, type DeclaredKey, isKnown, type Key } from "../../model/keys/key.js";
import { compareText } from "../../model/maps.js";
import type { Reader } from "../../read/reader.js";
import { CopiedTypes } from "./copied-types.js";
import type { DeclarationNames, Obstacle } from "./declaration-names.js";
import { isPlain, SiteIndex } from "./site-index.js";
import { type Holders, sitesOf } from "./sites.js";
import { allOf, concat, joined, loose, operand, preview, text } from "./type-text.js";

/** A copied type that is longer than this gets an alias. */
const longestInPlace = 40;

export class KeyTypes implements Holders {
  /** For a key that cannot be written, the first declaration that was in the way. */
  readonly obstacles = new Map<Key, Obstacle | undefined>();
  private readonly known = new Map<Key, TypeText | undefined>();
  private readonly beingWritten = new Set<Key>();
  private readonly copies: CopiedTypes;
  private siteIndex: SiteIndex | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
    private readonly names: DeclarationNames,
    private readonly graphs: readonly Graph[],
  ) {
    this.copies = new CopiedTypes(reader, names);
  }

  typeOf(key: Key): TypeText | undefined {
    const known = this.known.get(key);
    if (known || this.known.has(key) || this.beingWritten.has(key)) return known;
    this.beingWritten.add(key);
    const earlier = this.names.obstacles.length;
    const type = this.byAlias(key) ?? this.byParts(key) ?? this.byCopy(key) ?? this.byPlace(key);
    this.beingWritten.delete(key);
    if (!type) this.obstacles.set(key, this.names.obstacles.at(earlier));
    // While another key is being written, this one may have failed only because it needs that one.
    if (type || this.beingWritten.size === 0) this.known.set(key, type);
    return type;
  }

  typeQuery(declaration: Declaration, args: readonly Key[]): TypeText | undefined {
    const types = this.typesOf(args);
    return types && this.names.typeQuery(declaration, types);
  }

  get index(): SiteIndex {
    const { reader, catalog, names, graphs } = this;
    this.siteIndex ??= new SiteIndex(reader, catalog, names, sitesOf(graphs, catalog, this));
    return this.siteIndex;
  }

  private typesOf(keys: readonly Key[]): TypeText[] | undefined {
    return allOf(keys, (key) => this.typeOf(key));
  }

  private byAlias(key: Key): TypeText | undefined {
    const { syntax } = this.reader;
    if (isPlain(key) || key.kind === "primitive") return undefined;
    if (key.kind === "declared" && !key.declaration.anonymous) return undefined;
    const isAlias = (node: Node): boolean =>
      syntax.is(node, "TypeReference") && !node.typeArguments;
    return this.firstCopy(this.index.spellingsOf(key).filter(isAlias));
  }

  private byParts(key: Key): TypeText | undefined {
    switch (key.kind) {
      case "declared":
        return key.declaration.anonymous ? undefined : this.declared(key);
      case "constructor":
        return this.names.typeQuery(key.declaration);
      case "primitive":
        return isPlain(key) ? text`${key.name}` : undefined;
      case "literal":
        return text`${typeof key.value === "string" ? quote(key.value) : String(key.value)}`;
      case "member": {
        const owner = isIdentifier(key.name) ? this.names.type(key.owner) : undefined;
        return owner && text`${owner}.${key.name}`;
      }
      case "union":
        return this.members(key.members, " | ");
      case "intersection":
        return this.members(key.members, " & ");
      case "tuple":
        // The key does not show whether an optional element was written with `undefined`.
        return (key.kinds.includes("optional") ? this.byCopy(key) : undefined) ?? this.tuple(key);
      case "named": {
        const args = this.typesOf([key.name, key.of]);
        return args && text`${fromQuillon("Named")}<${joined(args, ", ")}>`;
      }
      case "parameter":
      case "indexed":
      case "operator":
      case "unreadable":
        return undefined;
    }
  }

  private declared(key: DeclaredKey): TypeText | undefined {
    const args = this.typesOf(key.args);
    if (!args) return undefined;
    if (isKnown(key, "Array")) return text`${operand(args[0])}[]`;
    if (isKnown(key, "ReadonlyArray")) return loose(text`readonly ${operand(args[0])}[]`);
    return this.names.type((key as DeclaredKey).declaration, args);
  }

  /** A key keeps its members in the order in which they were read, which other files decide. */
  private members(keys: readonly Key[], separator: string): TypeText | undefined {
    const isNullish = (type: TypeText): number => Number(/^(null|undefined)$/.test(preview(type)));
    const types = this.typesOf(keys)?.sort(
      (a, b) => isNullish(a) - isNullish(b) || compareText(preview(a), preview(b)),
    );
    return types && loose(joined(types.map(operand), separator));
  }

  private tuple(key: Extract<Key, { kind: "tuple" }>): TypeText | undefined {
    const defined = key.elements.map((element, index) =>
      key.kinds[index] === "optional" ? this.catalog.keys.defined(element).key : element,
    );
    const elements = this.typesOf(defined)?.map((type, index) => {
      const kind = key.kinds[index];
      if (kind === "optional") return text`${operand(type)}?`;
      return kind === "required" ? type : text`...${operand(type)}[]`;
    });
    const tuple = elements && text`[${joined(elements, ", ")}]`;
    return tuple && key.readonly ? loose(text`readonly ${tuple}`) : tuple;
  }

  private byCopy(key: Key): TypeText | undefined {
    const copy = this.firstCopy(this.index.spellingsOf(key));
    if (!copy) return undefined;
    const shown = preview(copy);
    const isShort = shown.length <= longestInPlace && !/\n|\/\//.test(shown);
    // A class can implement only a name.
    const isInterface = this.graphs.some(
      ({ root: { model } }) =>
        model.key === key || (model.key.kind === "intersection" && model.key.members.includes(key)),
    );
    return isShort && !isInterface ? copy : this.aliased(key, copy);
  }

  private byPlace(key: Key): TypeText | undefined {
    // `any` is better written as part of the type that holds it.
    if (key.kind === "primitive") return undefined;
    for (const { derive } of this.index.placesOf(key)) {
      const type = derive();
      if (type) return this.aliased(key, type);
    }
    return undefined;
  }

  private firstCopy(nodes: readonly Node[]): TypeText | undefined {
    for (const node of nodes) {
      const copy = this.copies.copy(node);
      if (copy) return copy;
    }
    return undefined;
  }

  private aliased(key: Key, type: TypeText): TypeText {
    const isNamed =
      key.kind === "declared" && isIdentifier(key.declaration.name) && !key.declaration.known;
    const site = this.index.placesOf(key).at(0);
    const hint = isNamed ? key.declaration.name : capitalize(camelCase(site?.name ?? "value"));
    return concat([{ hint: isNamed && key.args.length === 0 ? hint : `${hint}Type`, type }]);
  }
}
