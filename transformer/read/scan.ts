import type ts from "typescript";
import {
  type ClassNode,
  locateWhole,
  type Node,
  offsetsOf,
  type SourceFile,
  type Syntax,
} from "../compiler/syntax.js";
import { type ApiDeclarations, ApiUses } from "./api-uses.js";
import { importBindings } from "../compiler/module-syntax.js";
import { perTree } from "../compiler/per-tree.js";
import { onlyDecorates } from "./imports/unused.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon, decoratorText } from "./value.js";

/** What one source file has of Quillon. */
export interface FileScan extends ApiDeclarations {
  readonly file: SourceFile;
  readonly decorators: readonly ts.Decorator[];
  /** The classes that have those decorators, on themselves or on a member. */
  readonly markedClasses: readonly ClassNode[];
  /** Classes that extend another, which may be a host. */
  readonly subclasses: readonly ClassNode[];
}

/** Finds every use of Quillon in the project, and reports those that mean nothing. */
export function scanProject(reader: Reader): FileScan[] {
  const { compiler, syntax, sources } = reader;
  compiler.prefetch?.(sources.flatMap((file) => namesToLookUp(syntax, file)));
  const scans = sources.map((file) => {
    const { imports, subclasses, decorators: all } = sitesOf(syntax, file);
    const decorators = all.filter((decorator) =>
      belongsToQuillon(reader.values.of(decorator.expression)),
    );
    const markedClasses = [
      ...new Set(decorators.map((decorator) => classOf(reader, decorator))),
    ].filter((node) => node !== undefined);
    const declared = new ApiUses(reader, file).check(imports);
    return { file, decorators, markedClasses, subclasses, ...declared };
  });
  compiler.prefetchTypes?.(scans.flatMap(({ decorators }) => typesToRead(reader, decorators)));
  return scans;
}

/** The places in a file that may concern Quillon. */
const sitesOf = perTree((syntax, file: SourceFile) => {
  const decorators: ts.Decorator[] = [];
  const subclasses: ClassNode[] = [];
  const offsets = [...offsetsOf(file.text, "@"), ...offsetsOf(file.text, "extends")].sort(
    (a, b) => a - b,
  );
  for (const node of syntax.nodesAt(file, offsets)) {
    if (syntax.is(node, "Decorator")) decorators.push(node);
    else if (
      syntax.is(node, "HeritageClause") &&
      node.token === syntax.kinds.ExtendsKeyword &&
      syntax.isClass(node.parent)
    ) {
      subclasses.push(node.parent);
    }
  }
  const imports = importBindings(syntax, file).filter(
    ({ typeOnly, local }) => !typeOnly && !onlyDecorates(syntax, file, local, decorators),
  );
  return { imports, decorators, subclasses };
});

/** Those of its imports, and those that reading its decorators and their targets will ask about. */
const namesToLookUp = perTree((syntax, file: SourceFile) => {
  const { imports, decorators } = sitesOf(syntax, file);
  const names: (Node | undefined)[] = imports.map(({ name }) => name);
  for (const { expression } of decorators) {
    names.push(syntax.is(expression, "CallExpression") ? expression.expression : expression);
  }
  for (const type of annotationsOf(syntax, decorators)) {
    if (syntax.is(type, "TypeReference")) names.push(type.typeName);
  }
  return names.filter((node) => syntax.is(node, "Identifier"));
});

/** The annotations that only the checker can turn into keys. */
function typesToRead({ syntax, types }: Reader, decorators: readonly ts.Decorator[]): Node[] {
  return annotationsOf(syntax, decorators).filter((type) => !types.plainDeclaration(type));
}

/** The types that are written on decorated members, and on the constructors of decorated classes. */
function annotationsOf(syntax: Syntax, decorators: readonly ts.Decorator[]): Node[] {
  const annotations: Node[] = [];
  for (const target of new Set(decorators.map(({ parent }) => parent))) {
    const holder = syntax.isClass(target)
      ? target.members.find((member) => syntax.is(member, "Constructor"))
      : target;
    const { parameters = [], type } = (holder ?? {}) as Partial<ts.MethodDeclaration>;
    for (const node of [{ type }, ...parameters]) if (node.type) annotations.push(node.type);
  }
  return annotations;
}

function classOf(
  { syntax, values, report }: Reader,
  decorator: ts.Decorator,
): ClassNode | undefined {
  const target = decorator.parent;
  if (syntax.isClass(target)) return target;
  if (syntax.isClass(target.parent)) return target.parent;
  report({
    name: "invalid-declaration",
    location: locateWhole(decorator),
    headline: `${decoratorText(values.of(decorator.expression))} has no meaning on a parameter.`,
    fix: "Remove it. @Inject on the class or method injects every parameter by its type.",
  });
  return undefined;
}
