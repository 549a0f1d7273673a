// A declaration file writes an inferred type out anew, which makes it another type. In
//
//   export type Config = typeof schema.output;
//   @Provides static config() { return schema.output; }
//
// `config` is declared to return `{ url: string }`, and that is not `Config`. So metadata stores a
// route to such a type, here the alias `Config`, and the reader's checker follows it. Every
// mention of one key gets the same routes, so the key stays one.
import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import type { ClassNode, Node, SourceFile } from "../compiler/syntax.js";
import { type DeclaredKey, isKnown, type Key, partsOf } from "../model/keys/key.js";
import { addTo } from "../model/maps.js";
import { placementOf } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";
import type { Step } from "./format.js";

export interface Route {
  /** An alias, constant, function or class. */
  readonly start: Node;
  readonly steps: readonly Step[];
}

/** A declaration file may leave the start of a route out, so there are spares. */
const mostRoutes = 3;
const mostSteps = 8;

export function follow(reader: Reader, { start, steps }: Route): Type | undefined {
  const { compiler, syntax } = reader;
  let type: Type | undefined = compiler.typeAt(
    syntax.is(start, "TypeAliasDeclaration") ? start.type : start,
  );
  for (const step of steps) type &&= take(reader, start, type, step);
  return type;
}

export function take({ compiler }: Reader, start: Node, type: Type, step: Step): Type | undefined {
  switch (step[0]) {
    case "static":
      return compiler.constructorType(start);
    case "property":
      return compiler.property(type, step[1])?.type();
    case "result":
      return compiler.signatures(type, "call")[0]?.result();
    case "call":
    case "construct":
      return compiler.signatures(type, step[0])[0]?.parameters[step[1]]?.type;
    case "defined":
      return compiler.nonNullable(type);
    case "argument": {
      const shape = compiler.shapeOf(type);
      if (shape.kind === "tuple") return shape.elements[step[1]];
      return shape.kind === "declared" ? shape.args[step[1]] : undefined;
    }
  }
}

/** Finds the routes to the keys of a library. */
export class Routes {
  /** The functions of the sources that are listed somewhere. */
  readonly listedFunctions = new Set<Node>();
  private byKey: Map<Key, Route[]> | undefined;

  constructor(private readonly reader: Reader) {}

  /** Whether the key, leaving its parts aside, has no name that a declaration file keeps. */
  isNameless(key: Key): boolean {
    const { syntax, declarations, types } = this.reader;
    if (key.kind === "unreadable") return key.isDeferred ?? false;
    if (key.kind !== "declared") return false;
    if (types.opaque.originOf(key)) return true;
    const node = declarations.nodeOf(key.declaration);
    if (!node) return false;
    // A declaration file shows any other class as a plain shape.
    if (syntax.isClass(node)) {
      return !syntax.is(node, "ClassDeclaration") || !placementOf(this.reader, node);
    }
    if (syntax.is(node, "EnumDeclaration", "VariableDeclaration")) return false;
    if (key.declaration.listsMembers && key.args.length > 0) return true;
    if (!placementOf(this.reader, node) && !key.declaration.anonymous) return true;
    for (let outer = node; outer; outer = outer.parent) {
      if (syntax.is(outer, "TypeAliasDeclaration", "InterfaceDeclaration")) {
        return placementOf(this.reader, outer) === undefined;
      }
    }
    return true;
  }

  hasNamelessPart(key: Key): boolean {
    return this.isNameless(key) || partsOf(key).some((part) => this.hasNamelessPart(part));
  }

  /** None where the key is better stored as a tree. */
  to(key: Key): readonly Route[] {
    if (!this.hasNamelessPart(key)) return [];
    const routes = this.allTo(key);
    const hasAlias = routes[0]?.steps.length === 0;
    const isBetter = hasAlias || !this.reachesParts(key);
    return isBetter ? routes.slice(0, mostRoutes) : [];
  }

  /**
   * The route to the generic form of a type that is written in a generic function. For the result of
   * `makeStore<User>`, it leads to the result of `makeStore`.
   */
  toGeneric(key: DeclaredKey): Route | undefined {
    const place = this.reader.declarations.nodeOf(key.declaration);
    if (!place || key.args.length === 0 || !this.isNameless(key)) return undefined;
    for (const [other, [route]] of this.fromHolderOf(place)) {
      const isSameType = other.kind === "declared" && other.declaration === key.declaration;
      if (isSameType && other.hasTypeParameters) return route;
    }
    return undefined;
  }

  private reachesParts(key: Key): boolean {
    const reaches = (part: Key): boolean =>
      !this.hasNamelessPart(part) || this.allTo(part).length > 0 || this.reachesParts(part);
    return !this.isNameless(key) && partsOf(key).every(reaches);
  }

  /** Best first: what a user of the library can name, and what a declaration file keeps as it is. */
  private allTo(key: Key): Route[] {
    this.byKey ??= this.index();
    const routes = [...(this.byKey.get(key) ?? []), ...this.throughHolder(key)];
    return routes.sort((a, b) => this.rank(a) - this.rank(b));
  }

  private rank({ start, steps }: Route): number {
    const { syntax } = this.reader;
    if (syntax.isClass(start)) return 4;
    if (!syntax.is(start, "TypeAliasDeclaration")) return 3;
    if (!syntax.has(start, "Export")) return 2;
    return steps.length === 0 ? 0 : 1;
  }

  private index(): Map<Key, Route[]> {
    const { sources, syntax } = this.reader;
    const statements = sources.flatMap((file) => [...file.statements]);
    const classes = statements.filter((node) => syntax.is(node, "ClassDeclaration"));
    const members = classes.flatMap((node) => this.membersOf(node));
    const routes = [
      ...sources.flatMap((file) => this.aliasesIn(file)),
      ...members.filter(({ isAnnotated }) => isAnnotated),
      ...members.filter(({ isAnnotated }) => !isAnnotated),
      ...[...this.listedFunctions].flatMap((node) => this.signatureOf(node)),
    ];
    const byKey = new Map<Key, Route[]>();
    for (const route of routes) this.collect(route, follow(this.reader, route), byKey, false);
    return byKey;
  }

  private aliasesIn(file: SourceFile): Route[] {
    const { syntax } = this.reader;
    const aliases = [...file.statements].filter((node) => syntax.is(node, "TypeAliasDeclaration"));
    return aliases.filter((alias) => !alias.typeParameters).map((start) => ({ start, steps: [] }));
  }

  /** The parameters and the result of a function. */
  private signatureOf(start: Node): Route[] {
    const { compiler } = this.reader;
    const [signature] = compiler.signatures(compiler.typeAt(start), "call");
    if (!signature || signature.generic || !this.isValueAtTopLevel(start)) return [];
    const steps = signature.parameters.map((_, index): Step => ["call", index]);
    return [["result"] as const, ...steps].map((step) => ({ start, steps: [step] }));
  }

  /** The parameters and results of a decorated class that its declaration shows. */
  private membersOf(start: ClassNode): (Route & { isAnnotated: boolean })[] {
    const { syntax, types } = this.reader;
    const isDecorated = (node: Node): boolean => syntax.decorators(node).length > 0;
    if (!isDecorated(start) && !start.members.some(isDecorated)) return [];
    const routes: (Route & { isAnnotated: boolean })[] = [];
    const add = (node: Node, ...steps: Step[]): void => {
      const { type } = node as ts.ParameterDeclaration;
      // An annotation tells that a route leads to nothing of interest, without following it.
      const isTold = type && !syntax.is(type, "JSDocOptionalType");
      if (isTold && !this.hasNamelessPart(types.ofNode(type))) return;
      routes.push({ start, steps, isAnnotated: type !== undefined });
    };
    for (const member of start.members) {
      if (syntax.has(member, "Private")) continue;
      if (syntax.is(member, "Constructor")) {
        member.parameters.forEach((one, index) => add(one, ["static"], ["construct", index]));
      }
      const name = syntax.nameOf(member);
      if (name === undefined || !isDecorated(member)) continue;
      const path: Step[] = [["property", name]];
      if (syntax.has(member, "Static")) path.unshift(["static"]);
      if (syntax.is(member, "MethodDeclaration")) {
        member.parameters.forEach((one, index) => add(one, ...path, ["call", index]));
        add(member, ...path, ["result"]);
      } else add(member, ...path);
    }
    return routes;
  }

  /** Routes from the constant or function that the type is written in, or from an alias beside it. */
  private throughHolder(key: Key): Route[] {
    const { compiler, declarations } = this.reader;
    const place = key.kind === "declared" ? declarations.nodeOf(key.declaration) : undefined;
    if (!place || key.hasTypeParameters) return [];
    const found = new Map<Key, Route[]>();
    const file = place.getSourceFile();
    if (file.isDeclarationFile && !compiler.isDefaultLibrary(file)) {
      const aliases = this.aliasesIn(file).filter(({ start }) =>
        start.getText().includes("typeof"),
      );
      for (const route of aliases) this.collect(route, follow(this.reader, route), found, false);
    }
    return this.fromHolderOf(place, found).get(key) ?? [];
  }

  private fromHolderOf(place: Node, found = new Map<Key, Route[]>()): Map<Key, Route[]> {
    const { compiler, syntax } = this.reader;
    let start: Node | undefined = place;
    while (start && !this.isValueAtTopLevel(start)) start = start.parent;
    if (start && syntax.nameOf(start) !== undefined) {
      this.collect({ start, steps: [] }, compiler.typeAt(start), found, true);
    }
    const route = this.toMemberAround(place);
    if (route) this.collect(route, follow(this.reader, route), found, true);
    return found;
  }

  /** The route to the member of a class that a type is written in, if a declaration file shows it. */
  private toMemberAround(place: Node): Route | undefined {
    const { syntax } = this.reader;
    let member = place;
    while (member.parent && !syntax.is(member.parent, "ClassDeclaration")) member = member.parent;
    const start = member.parent;
    const name = start && syntax.nameOf(member);
    if (name === undefined || syntax.has(member, "Private")) return undefined;
    if (!placementOf(this.reader, start)) return undefined;
    const steps: Step[] = [["property", name]];
    return { start, steps: syntax.has(member, "Static") ? [["static"], ...steps] : steps };
  }

  private isValueAtTopLevel(node: Node): boolean {
    const isValue = this.reader.syntax.is(node, "VariableDeclaration", "FunctionDeclaration");
    return isValue && placementOf(this.reader, node) !== undefined;
  }

  /** Adds a route, and those that go on from it into the parts of its type. */
  private collect(
    route: Route,
    type: Type | undefined,
    found: Map<Key, Route[]>,
    entersMembers: boolean,
  ): void {
    if (!type || route.steps.length > mostSteps) return;
    const key = this.reader.types.of(type);
    if (!this.hasNamelessPart(key) || (found.get(key)?.length ?? 0) >= mostRoutes) return;
    addTo(found, key, { start: route.start, steps: route.steps });
    for (const step of this.stepsInto(type, key, entersMembers)) {
      const next = { start: route.start, steps: [...route.steps, step] };
      this.collect(next, take(this.reader, route.start, type, step), found, entersMembers);
    }
  }

  private stepsInto(type: Type, key: Key, entersMembers: boolean): Step[] {
    const { compiler } = this.reader;
    const shape = compiler.shapeOf(type);
    if (shape.kind === "union") return compiler.nonNullable(type) === type ? [] : [["defined"]];
    if (shape.kind === "declared") return shape.args.map((_, index) => ["argument", index]);
    if (shape.kind === "tuple") return shape.elements.map((_, index) => ["argument", index]);
    if (shape.kind !== "anonymous" || !entersMembers || isKnown(key, "Container")) return [];
    const properties = compiler.properties(type).map(({ name }): Step => ["property", name]);
    return [["result"], ...properties];
  }
}
