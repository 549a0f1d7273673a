import type ts from "typescript";
import type { ClassNode, Node } from "../compiler/syntax.js";
import type { Signature } from "../model/class.js";
import { isPrimitive, type Key, partsOf, unionMembers } from "../model/keys/key.js";
import { escapeLineSeparators } from "../model/literals.js";
import { declaredBy } from "../compiler/module-syntax.js";
import { placementOf } from "../read/imports/placement.js";
import type { Specifiers } from "../read/imports/specifiers.js";
import { isThenable } from "../read/interfaces.js";
import type { MemberMarks } from "../read/marks.js";
import type { Reader } from "../read/reader.js";
import type { FileScan } from "../read/scan.js";
import { readDeclaredSignature } from "../read/signatures.js";
import { holds, isOneOf, type Value } from "../read/value.js";
import { contextOf } from "./context.js";
import { Encoder } from "./encode.js";
import {
  checksumOf,
  formatVersion,
  metadataName,
  type StoredClass,
  type StoredFile,
  type StoredMember,
} from "./format.js";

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
  };
  if (Object.values(stored).every((list) => list.length === 0)) return undefined;

  const data = JSON.stringify({
    ...stored,
    declarations: encoder.declarations,
    keys: encoder.keys,
  } satisfies StoredFile);
  const imports = encoder.imports
    .map((specifier) => `typeof import(${JSON.stringify(specifier)})`)
    .join(", ");
  const literal = `'${escapeLineSeparators(data.replace(/[\\']/g, "\\$&"))}'`;
  // Without a list of exports, a declaration file exports all that it declares.
  const close = file.statements.some(
    (statement) => syntax.is(statement, "ExportAssignment") && statement.isExportEquals,
  )
    ? ""
    : "export {};\n";
  return `type ${metadataName} = { version: ${formatVersion}; checksum: "${checksumOf(data, encoder.imports)}"; imports: [${imports}]; data: ${literal} };\n${close}`;
}

function declarationsIn(reader: Reader, container: Node): Node[] {
  const { syntax } = reader;
  if (syntax.is(container, "ModuleDeclaration")) {
    return container.body ? declarationsIn(reader, container.body) : [];
  }
  if (!syntax.is(container, "SourceFile", "ModuleBlock")) return [...declaredBy(syntax, container)];
  return [...container.statements].flatMap((statement) => declarationsIn(reader, statement));
}

function storeClass(
  reader: Reader,
  encoder: Encoder,
  node: ClassNode,
  isMarked: boolean,
): StoredClass | undefined {
  const { classes } = reader;
  const [constructor, overload] = classes.ownConstructors(node);
  const isHidden = constructor && !overload && hidesConstructor(reader, constructor, isMarked);
  if (!isMarked && !isHidden) return undefined;
  const { decorators, members } = classes.marksOf(classes.at(node));
  return {
    decorators: decorators.map((value) => encoder.value(value)),
    members: members.map((member) => storeMember(reader, encoder, node, member)),
    constructorSignature: isHidden
      ? encoder.signature(readDeclaredSignature(reader, constructor))
      : undefined,
  };
}

function hidesConstructor(
  reader: Reader,
  constructor: ts.ConstructorDeclaration,
  isMarked: boolean,
): boolean {
  if (hasHiddenDefault(constructor) || isInternal(constructor)) return true;
  if (constructor.parameters.some((one) => hasDefaultInPattern(reader, one))) return true;
  return isMarked && (isErased(reader, constructor) || readsDifferently(reader, constructor));
}

/** A declaration file drops the default of `{ retries = 3 }: Options`. */
function hasDefaultInPattern({ syntax }: Reader, node: Node): boolean {
  if (!syntax.is(node, "Parameter") || syntax.is(node.name, "Identifier")) return false;
  const elements: readonly Node[] = [...node.name.elements];
  return elements.some((one) => syntax.is(one, "BindingElement") && one.initializer !== undefined);
}

function storeMember(
  reader: Reader,
  encoder: Encoder,
  owner: ClassNode,
  { name, kind, isStatic, decorators, signature, body, node }: MemberMarks,
): StoredMember {
  const { syntax } = reader;
  const hasNamesake = owner.members.some(
    (member) => member !== node && syntax.nameOf(member) === name,
  );
  const isShown =
    !hasNamesake &&
    !isErased(reader, node!) &&
    !isInternal(node!) &&
    !hasDefault(signature) &&
    !readsDifferently(reader, node!) &&
    syntax.is(node, "PropertyDeclaration", "MethodDeclaration") &&
    !syntax.has(node, "Accessor");
  return {
    name,
    kind,
    static: isStatic || undefined,
    body,
    decorators: decorators.map((value) => encoder.value(value)),
    signature: isShown
      ? undefined
      : encoder.signature(withPlainPromise(reader, signature, decorators)),
  };
}

/** Of an injected method's result, all that matters is whether to await it, and its type may not be in the declaration file. */
function withPlainPromise(
  reader: Reader,
  signature: Signature,
  decorators: readonly Value[],
): Signature {
  const { keys, types } = reader;
  const isOnlyInjected = decorators.every(
    (value) => value.kind === "api" && value.name === "Inject",
  );
  if (!isOnlyInjected || !isThenable(reader, signature.result)) return signature;
  return {
    ...signature,
    result: types.builtIn("Promise", [keys.primitive("unknown")]) ?? signature.result,
  };
}

/** Whether a declaration file writes one of its types out anew, or its reader's `strictNullChecks` could change one. */
function readsDifferently(reader: Reader, member: Node): boolean {
  const { syntax } = reader;
  const { parameters, result } = readDeclaredSignature(reader, member);
  const nodes = [...((member as ts.SignatureDeclaration).parameters ?? [member])].filter(
    (node) => syntax.nameOf(node) !== "this",
  );
  if (parameters.some(({ key }, index) => typeReadsDifferently(reader, key, nodes[index]))) {
    return true;
  }
  return syntax.is(member, "MethodDeclaration") && typeReadsDifferently(reader, result, member);
}

/** `node` is the parameter, field or method whose type is `key`. */
function typeReadsDifferently(reader: Reader, key: Key, node: Node): boolean {
  const { type } = node as ts.ParameterDeclaration;
  if (hasDefaultInPattern(reader, node)) return true;
  if (!type) return hasPart(key, (part) => mayBeWrittenOut(reader, part));
  if (hasPart(key, (part) => comesFromElsewhere(reader, part, type))) return true;
  const hasUndefined = unionMembers(key).some((part) => isPrimitive(part, "undefined"));
  if (hasUndefined && !reader.syntax.hasQuestionMark(node)) return true;
  return key.kind !== "union" && /\|\s*(null|undefined)\b/.test(type.getText());
}

function hasPart(key: Key, test: (part: Key) => boolean): boolean {
  return test(key) || partsOf(key).some((part) => hasPart(part, test));
}

/** Only classes, interfaces and enums are sure to be declared by name. */
function mayBeWrittenOut({ declarations, syntax }: Reader, key: Key): boolean {
  if (key.kind !== "declared") return false;
  const node = declarations.nodeOf(key.declaration);
  return !syntax.isClass(node) && !syntax.is(node, "InterfaceDeclaration", "EnumDeclaration");
}

/** A type with no name that the annotation only leads to, perhaps through an inferred type. */
function comesFromElsewhere(reader: Reader, key: Key, annotation: Node): boolean {
  if (key.kind !== "declared" || key.hasTypeParameters) return false;
  if (!contextOf(reader).routes.isNameless(key)) return false;
  let place = reader.declarations.nodeOf(key.declaration);
  while (place && place !== annotation) place = place.parent;
  return place === undefined;
}

function isErased({ syntax }: Reader, member: Node): boolean {
  return (
    syntax.has(member, "Private") ||
    syntax.is((member as ts.NamedDeclaration).name, "PrivateIdentifier")
  );
}

/** `stripInternal` drops it. */
function isInternal(member: Node): boolean {
  return member.getSourceFile().text.slice(member.pos, member.getStart()).includes("@internal");
}

function hasDefault({ parameters }: Signature): boolean {
  return parameters.some((parameter) => parameter.optional);
}

/** A default before a required parameter leaves no question mark behind. */
function hasHiddenDefault(constructor: ts.ConstructorDeclaration): boolean {
  const parameters = [...constructor.parameters];
  const lastRequired = parameters.findLastIndex(
    ({ initializer, questionToken, dotDotDotToken }) =>
      !initializer && !questionToken && !dotDotDotToken,
  );
  return parameters.some(({ initializer }, index) => initializer && index < lastRequired);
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
  const saysSomething =
    isEmptyList ||
    holds(value, ({ kind }) =>
      isOneOf(["api", "applied", "hook", "scope", "class", "component"], kind),
    );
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
