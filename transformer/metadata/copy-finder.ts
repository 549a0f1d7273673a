import type ts from "typescript";
import type { Type } from "../compiler/compiler.js";
import { declaredBy } from "../compiler/module-syntax.js";
import type { Node, Syntax } from "../compiler/syntax.js";
import type { Key } from "../model/keys/key.js";
import { isJavaScript } from "../model/location.js";
import { addTo } from "../model/maps.js";
import type { Reader } from "../read/reader.js";
import type { Step } from "./format.js";
import { follow, type Route, take } from "./routes.js";

/** A copy that lies beyond these limits keeps a key of its own, which `mayBeCopies` notices. */
const mostSteps = 5;
const mostCopies = 50;

interface Copy {
  readonly route: Route;
  readonly type: Type;
}

/** Finds where a library's declaration files will write out the type of a key. See `copies.ts`. */
export class CopyFinder {
  /** By the place where the type is written, so that few need a key. */
  private byPlace: Map<Node | undefined, Copy[]> | undefined;

  constructor(private readonly reader: Reader) {}

  routesTo(key: Key): Route[] {
    const { types } = this.reader;
    const type = key.hasTypeParameters ? undefined : types.typeOf(key);
    if (!type) return [];
    this.byPlace ??= this.index();
    const candidates = this.byPlace.get(this.placeOf(type)) ?? [];
    const copies = candidates.filter((copy) => types.of(copy.type) === key);
    return copies.slice(0, mostCopies).map(({ route }) => route);
  }

  private index(): Map<Node | undefined, Copy[]> {
    const { sources, syntax } = this.reader;
    const statements = sources.flatMap((file) => [...file.statements]);
    const exported = statements.filter((statement) => isExported(syntax, statement));
    const declarations = exported.flatMap((statement) => declaredBy(syntax, statement));
    const found = new Map<Node | undefined, Copy[]>();
    for (const route of declarations.flatMap((node) => inferredIn(syntax, node))) {
      this.collect(route, follow(this.reader, route), found);
    }
    return found;
  }

  private collect(
    route: Route,
    type: Type | undefined,
    found: Map<Node | undefined, Copy[]>,
  ): void {
    if (!type) return;
    const { kind } = this.reader.compiler.shapeOf(type);
    if (kind === "anonymous" || kind === "intersection") {
      addTo(found, this.placeOf(type), { route, type });
    }
    if (route.steps.length >= mostSteps) return;
    for (const step of this.stepsInto(type)) {
      const next = { start: route.start, steps: [...route.steps, step] };
      this.collect(next, take(this.reader, route.start, type, step), found);
    }
  }

  private stepsInto(type: Type): Step[] {
    const { compiler, syntax } = this.reader;
    const shape = compiler.shapeOf(type);
    if (shape.kind === "union") return compiler.nonNullable(type) === type ? [] : [["defined"]];
    if (shape.kind === "declared") return shape.args.map((_, index) => ["argument", index]);
    if (shape.kind === "tuple") return shape.elements.map((_, index) => ["argument", index]);
    if (shape.kind !== "anonymous") return [];

    // What a package's types or a named class hold is not written out.
    const [place] = shape.declarations;
    if (!place || syntax.is(place, "ClassDeclaration", "SourceFile")) return [];
    const file = place.getSourceFile();
    const isUtility = syntax.is(place, "MappedType") && compiler.isDefaultLibrary(file);
    if (file.isDeclarationFile && !isUtility) return [];
    const properties = compiler.properties(type).map(({ name }): Step => ["property", name]);
    return [["result"], ...properties];
  }

  private placeOf(type: Type): Node | undefined {
    const shape = this.reader.compiler.shapeOf(type);
    return shape.kind === "anonymous" ? shape.declarations[0] : undefined;
  }
}

/** A file with a list of exports may export any of its declarations. */
function isExported(syntax: Syntax, statement: Node): boolean {
  if (syntax.has(statement, "Export")) return true;
  if (!syntax.is(statement, "VariableStatement", "FunctionDeclaration")) return false;
  const { statements } = statement.getSourceFile();
  return statements.some((one) => syntax.is(one, "ExportDeclaration") && !one.moduleSpecifier);
}

/** The routes to the parts of a declaration that have no annotation. */
function inferredIn(syntax: Syntax, start: Node): Route[] {
  const isInferred = (node: Node): boolean =>
    syntax.nameOf(node) !== undefined &&
    !(node as ts.VariableDeclaration).type &&
    !infersNoObject(syntax, node);
  if (!isInferred(start)) return [];
  if (syntax.is(start, "VariableDeclaration")) return [{ start, steps: [] }];
  if (syntax.is(start, "FunctionDeclaration")) return [{ start, steps: [["result"]] }];
  if (!syntax.is(start, "ClassDeclaration")) return [];

  const members = start.members.filter((one) => isInferred(one) && !syntax.has(one, "Private"));
  return members.map((member) => {
    const steps: Step[] = [["property", syntax.nameOf(member)!]];
    if (syntax.has(member, "Static")) steps.unshift(["static"]);
    if (syntax.is(member, "MethodDeclaration")) steps.push(["result"]);
    return { start, steps };
  });
}

/** Whether the syntax shows that an inferred type holds no object type, which spares asking the checker about it. */
function infersNoObject(syntax: Syntax, node: Node): boolean {
  // A comment may give it any type.
  if (isJavaScript(node.getSourceFile().fileName)) return false;
  if (syntax.is(node, "MethodDeclaration", "FunctionDeclaration")) {
    return node.body !== undefined && !/\b(return|yield)\b/.test(node.body.getText());
  }
  const { initializer } = node as ts.VariableDeclaration;
  if (!initializer) return false;
  const isLiteral = syntax.is(initializer, "StringLiteral", "NumericLiteral");
  return isLiteral || ["true", "false"].includes(initializer.getText());
}
