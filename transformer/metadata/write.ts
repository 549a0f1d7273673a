import type ts from "typescript";
import { declaredBy, isModule } from "../compiler/module-syntax.js";
import type { ClassNode, Node, SourceFile } from "../compiler/syntax.js";
import { placementOf } from "../read/imports/placement.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";
import { holds, isOneOf } from "../read/value.js";
import { type Addresses, FileAddresses } from "./addresses.js";
import { Encoder } from "./encode.js";
import { defaultExpression, metadataStatement, type StoredFile } from "./format.js";
import { storeClass } from "./write-classes.js";
import { storeFunction } from "./write-functions.js";

/** The kinds of value that a declaration file's types cannot stand for. */
const storedKinds = [
  "api",
  "applied",
  "hook",
  "scope",
  "class",
  "component",
  "module",
  "function",
  "binding",
];

/** The statements that carry a source file's metadata in its declaration file, if it has any. */
export function writeMetadata(
  reader: Reader,
  specifiers: Specifiers,
  scan: FileScan,
): string | undefined {
  const addresses = new FileAddresses(reader, specifiers, scan.file);
  const stored = storeFile(reader, addresses, scan);
  return stored && metadataStatement(stored, addresses.imports) + endOfExports(reader, scan.file);
}

/** Without a list of exports, a declaration file exports all that it declares, the metadata too. */
export function endOfExports({ syntax }: Reader, file: SourceFile): string {
  const assignsExports = file.statements.some(
    (statement) => syntax.is(statement, "ExportAssignment") && statement.isExportEquals,
  );
  return assignsExports ? "" : "export {};\n";
}

/** The metadata of those declarations of a source file that `addresses` has a path for. */
export function storeFile(
  reader: Reader,
  addresses: Addresses,
  { file, markedClasses, components }: FileScan,
): StoredFile | undefined {
  const { syntax, values } = reader;
  const encoder = new Encoder(reader, addresses);
  const declared = declarationsIn(reader, file);
  const pathOf = (node: Node): string | undefined => {
    const isExpression = syntax.is(node, "ExportAssignment");
    const path = isExpression ? [defaultExpression] : placementOf(reader, node)!.path;
    return addresses.ownPath(path)?.join(".");
  };
  const entries = <T>(store: (node: Node) => T | undefined | false): [string, T][] =>
    declared.flatMap((node): [string, T][] => {
      const path = pathOf(node);
      const stored = path !== undefined && store(node);
      return stored ? [[path, stored]] : [];
    });

  const isComponent = (node: Node): node is ts.VariableDeclaration =>
    components.some((one) => one === node);
  const calls = entries((node) => isComponent(node) && reader.components.callOf(node));
  const lists = {
    classes: entries(
      (node) =>
        syntax.is(node, "ClassDeclaration") &&
        storeClass(reader, encoder, node, markedClasses.includes(node)),
    ),
    constants: entries(
      (node) => isWorthStoring(reader, node) && encoder.value(values.ofDeclaration(node)),
    ),
    components: calls.map(
      ([path, { kind, options }]) =>
        [path, kind, encoder.value(options ?? { kind: "undefined" })] as const,
    ),
    mixins: entries((node) => hidesDecorators(reader, node, markedClasses)).map(([path]) => path),
    functions: isModule(syntax, file)
      ? entries((node) => storeFunction(reader, encoder, node))
      : [],
  };
  if (Object.values(lists).every((list) => list.length === 0)) return undefined;
  return { ...lists, declarations: encoder.declarations, keys: encoder.keys };
}

function declarationsIn(reader: Reader, container: Node): Node[] {
  const { syntax } = reader;
  if (syntax.is(container, "ModuleDeclaration")) {
    return container.body ? declarationsIn(reader, container.body) : [];
  }
  if (!syntax.is(container, "SourceFile", "ModuleBlock")) {
    const mayNeedMetadata =
      syntax.is(container, "ClassDeclaration", "FunctionDeclaration") ||
      syntax.is(container, "VariableStatement", "ExportAssignment");
    return mayNeedMetadata ? [...declaredBy(syntax, container)] : [];
  }
  return [...container.statements].flatMap((statement) => declarationsIn(reader, statement));
}

/** A constant whose type does not say what it is: a scope, a decorator, or a list or options that name classes. */
function isWorthStoring({ syntax, values }: Reader, node: Node): boolean {
  const isExpression =
    syntax.is(node, "ExportAssignment") && !syntax.is(node.expression, "Identifier");
  if (
    !isExpression &&
    !(syntax.isConst(node) && syntax.is(node.name, "Identifier") && node.initializer)
  ) {
    return false;
  }
  const value = values.ofDeclaration(node);
  const isItself = value.kind === "component" && value.declaration.name === syntax.nameOf(node);
  const isEmptyList = value.kind === "list" && value.items.length === 0;
  const saysSomething = isEmptyList || holds(value, ({ kind }) => isOneOf(storedKinds, kind));
  return (
    saysSomething &&
    !isItself &&
    !holds(value, ({ kind }) => kind === "unknown" || kind === "invalid")
  );
}

function hidesDecorators(reader: Reader, node: Node, markedClasses: readonly ClassNode[]): boolean {
  const { syntax, classes, declarations } = reader;
  if (
    !syntax.is(node, "ClassDeclaration", "FunctionDeclaration", "VariableDeclaration") ||
    syntax.nameOf(node) === undefined
  ) {
    return false;
  }
  if (!syntax.is(node, "ClassDeclaration")) {
    return markedClasses.some((inner) => inner.pos >= node.pos && inner.end <= node.end);
  }
  return classes
    .at(node)
    .bases()
    .some((base) => {
      const model = base.kind === "declared" ? classes.of(base.declaration) : undefined;
      const baseNode = model && declarations.nodeOf(model.declaration)!;
      const isShown =
        !baseNode ||
        (syntax.is(baseNode, "ClassDeclaration") && placementOf(reader, baseNode) !== undefined);
      return (
        !isShown &&
        classes.marksOf(model!).members.length + classes.marksOf(model!).decorators.length > 0
      );
    });
}
