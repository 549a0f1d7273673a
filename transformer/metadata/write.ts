import { declaredBy, isModule } from "../compiler/module-syntax.js";
import type { ClassNode, Node } from "../compiler/syntax.js";
import { placementOf } from "../read/imports/placement.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";
import { holds, isOneOf } from "../read/value.js";
import { Encoder } from "./encode.js";
import { metadataStatement } from "./format.js";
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
  { file, markedClasses, components }: FileScan,
): string | undefined {
  const { syntax, values } = reader;
  const encoder = new Encoder(reader, specifiers, file);
  const pathOf = (node: Node): string => placementOf(reader, node)!.path.join(".");
  const declared = declarationsIn(reader, file);
  const classNodes = declared.filter((node) => syntax.is(node, "ClassDeclaration"));
  const stored = {
    classes: classNodes.flatMap((node) => {
      const found = storeClass(reader, encoder, node, markedClasses.includes(node));
      return found ? [[pathOf(node), found] as const] : [];
    }),
    constants: declared
      .filter((node) => isWorthStoring(reader, node))
      .map(
        (node) =>
          [
            syntax.is(node, "ExportAssignment") ? "_default" : pathOf(node),
            encoder.value(values.ofDeclaration(node)),
          ] as const,
      ),
    components: components
      .filter((node) => declared.includes(node))
      .map((node) => {
        const { kind, options } = reader.components.callOf(node)!;
        return [pathOf(node), kind, encoder.value(options ?? { kind: "undefined" })] as const;
      }),
    mixins: declared.filter((node) => hidesDecorators(reader, node, markedClasses)).map(pathOf),
    functions: declared.flatMap((node) => {
      const facts = isModule(syntax, file) && storeFunction(reader, encoder, node);
      return facts ? [[pathOf(node), facts] as const] : [];
    }),
  };
  if (Object.values(stored).every((list) => list.length === 0)) return undefined;

  const { declarations, keys, imports } = encoder;
  const statement = metadataStatement({ ...stored, declarations, keys }, imports);
  const assignsExports = file.statements.some(
    (one) => syntax.is(one, "ExportAssignment") && one.isExportEquals,
  );
  // Without a list of exports, a declaration file exports all that it declares.
  return assignsExports ? statement : `${statement}export {};\n`;
}

function declarationsIn(reader: Reader, container: Node): Node[] {
  const { syntax } = reader;
  if (syntax.is(container, "ModuleDeclaration")) {
    return container.body ? declarationsIn(reader, container.body) : [];
  }
  if (!syntax.is(container, "SourceFile", "ModuleBlock")) return [...declaredBy(syntax, container)];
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
