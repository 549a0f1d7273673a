import type ts from "typescript";
import { locateWhole } from "../compiler/locations.js";
import {
  type ClassNode,
  type Node,
  offsetsOf,
  type SourceFile,
  type Syntax,
} from "../compiler/syntax.js";
import { type ApiDeclarations, checkApiUses } from "./api-uses.js";
import { classSyntaxOf } from "../compiler/class-syntax.js";
import { importBindings } from "../compiler/module-syntax.js";
import { perTree } from "../compiler/per-tree.js";
import { repair } from "../diagnostics/repair.js";
import { concatenated } from "../model/maps.js";
import { namesThatOnlyDecorate } from "./imports/unused.js";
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
  compiler.prefetch?.(concatenated(sources, (file) => namesToLookUp(syntax, file)));
  const scans = sources.map((file) => scanFile(reader, file));
  compiler.prefetchTypes?.(concatenated(scans, (scan) => typesToRead(reader, scan)));
  return scans;
}

function scanFile(reader: Reader, file: SourceFile): FileScan {
  const sites = sitesOf(reader.syntax, file);
  const decorators = sites.decorators.filter((decorator) =>
    belongsToQuillon(reader.values.of(decorator.expression)),
  );
  const markedClasses: ClassNode[] = [];
  for (const decorator of decorators) {
    const node = classOf(reader, decorator);
    if (node && !markedClasses.includes(node)) markedClasses.push(node);
  }
  const { components, scopes, definedModules } = checkApiUses(reader, file, sites.imports);
  const { subclasses } = sites;
  return { file, decorators, markedClasses, subclasses, components, scopes, definedModules };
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
  const onlyDecorating = namesThatOnlyDecorate(syntax, file, decorators);
  const imports = importBindings(syntax, file).filter(
    ({ typeOnly, local }) => !typeOnly && !onlyDecorating.includes(local),
  );
  return { imports, decorators, subclasses };
});

/** Those of its imports, and those that reading its decorators, their targets and its subclasses will ask about. */
const namesToLookUp = perTree((syntax, file: SourceFile) => {
  const { imports, decorators, subclasses } = sitesOf(syntax, file);
  const names: (Node | undefined)[] = imports.map(({ name }) => name);
  for (const { expression } of decorators) {
    names.push(syntax.is(expression, "CallExpression") ? expression.expression : expression);
  }
  for (const type of allAnnotationsOf(syntax, file)) {
    if (syntax.is(type, "TypeReference")) names.push(type.typeName);
  }
  for (const node of subclasses) {
    names.push(classSyntaxOf(syntax, node).base?.expression);
  }
  return names.filter((node) => syntax.is(node, "Identifier"));
});

/** The annotations that only the checker can turn into keys. */
function typesToRead({ syntax, types }: Reader, { file, decorators }: FileScan): Node[] {
  const areAllQuillons = decorators.length === sitesOf(syntax, file).decorators.length;
  const annotations = areAllQuillons
    ? allAnnotationsOf(syntax, file)
    : annotationsOf(syntax, decorators);
  return annotations.filter((type) => !types.plainDeclaration(type));
}

const allAnnotationsOf = perTree((syntax, file: SourceFile) =>
  annotationsOf(syntax, sitesOf(syntax, file).decorators),
);

/** The types that are written on decorated members, and on the constructors of decorated classes. */
function annotationsOf(syntax: Syntax, decorators: readonly ts.Decorator[]): Node[] {
  const annotations: Node[] = [];
  for (const target of new Set(decorators.map(({ parent }) => parent))) {
    const holder = syntax.isClass(target)
      ? classSyntaxOf(syntax, target).constructors.at(0)
      : target;
    const { parameters = [], type } = (holder ?? {}) as Partial<ts.MethodDeclaration>;
    if (type) annotations.push(type);
    for (const { type } of parameters) if (type) annotations.push(type);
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
  const text = decoratorText(values.of(decorator.expression));
  const location = locateWhole(decorator);
  if (!syntax.is(target, "Parameter")) {
    report({
      name: "invalid-declaration",
      location,
      headline: `${text} is not on a class or a member of one.`,
      fix: "Put it on a class, or remove it. A function needs no decorator: list it in provides.",
      echoesCompiler: true,
    });
    return undefined;
  }
  report({
    name: "invalid-declaration",
    location,
    headline: `${text} has no meaning on a parameter.`,
    fix: "Remove it. @Inject on the class or method injects every parameter by its type.",
    repairs: [repair(`Remove ${text}`, { kind: "remove", at: location })],
  });
  return undefined;
}
