// What could supply a type, and is not installed: a function, a method, or a library's module.
import type { Type } from "../../compiler/compiler.js";
import { locate } from "../../compiler/locations.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Member } from "../../model/class.js";
import { type Declaration, type Key, partsOf } from "../../model/keys/key.js";
import { isDeclarationFile, isInDeclarationFile } from "../../model/location.js";
import type { UnlistedFunction } from "../../model/source-facts.js";
import type { Reader } from "../reader.js";
import { readCallSignature } from "../signatures.js";
import { functionOf } from "./annotations.js";
import { isTestFile } from "./test-files.js";
import { callsOf } from "./uses.js";

/** Each may need its result inferred, so a large project is not searched to its end. */
const mostFunctions = 300;
const mostLibraryFiles = 500;

/** See `SourceFacts.functionsReturning`. */
export function functionsReturning(reader: Reader, key: Key): UnlistedFunction[] {
  const { compiler, declarations, sources } = reader;
  const names = declarationsIn(key).map(({ name }) => name);
  const mentionsIt = ({ text }: SourceFile): boolean => names.some((name) => text.includes(name));
  const files = sources.filter(({ fileName }) => !isTestFile(reader, fileName));
  const likeliestFirst = new Set([...files.filter(mentionsIt), ...files]);

  const candidates: Node[] = [];
  for (const file of likeliestFirst) {
    if (candidates.length >= mostFunctions) break;
    candidates.push(...[...file.statements].flatMap((statement) => functionsIn(reader, statement)));
  }
  return candidates.slice(0, mostFunctions).flatMap((node) => {
    const implementation = functionOf(reader, node)!;
    // A function that makes a component takes the object from the graph.
    if (implementation.getText().includes(".create(") && usesComponent(reader, implementation)) {
      return [];
    }
    const [call, overload] = compiler.signatures(compiler.typeAt(node), "call");
    if (!call || overload || call.generic || !gives(reader, call.result(), key)) return [];
    const declaration = declarations.of(node);
    const signature = readCallSignature(reader, call, declaration.location);
    const callers = callsOf(reader, node).map((name) => name.getSourceFile().fileName);
    const isCalled = callers.some((fileName) => !isTestFile(reader, fileName));
    return { declaration, signature, isCalled };
  });
}

function functionsIn(reader: Reader, statement: Node): Node[] {
  const isVariable = reader.syntax.is(statement, "VariableStatement");
  const nodes = isVariable ? [...statement.declarationList.declarations] : [statement];
  return nodes.filter(
    (node) => functionOf(reader, node)?.body && reader.syntax.nameOf(node) !== undefined,
  );
}

function usesComponent({ syntax, values }: Reader, implementation: Node): boolean {
  return syntax.identifiers(implementation.getSourceFile(), ["create"]).some(({ parent }) => {
    const isInside = implementation.pos <= parent.pos && parent.end <= implementation.end;
    if (!isInside || !syntax.is(parent, "PropertyAccessExpression")) return false;
    return values.of(parent.expression).kind === "component";
  });
}

/** See `SourceFacts.plainMethodsReturning`. */
export function plainMethodsReturning(reader: Reader, owner: Declaration, key: Key): Member[] {
  const { compiler, declarations, syntax } = reader;
  const node = declarations.nodeOf(owner);
  if (!syntax.isClass(node) || isInDeclarationFile(owner.location)) return [];
  return [...node.members].flatMap((member) => {
    if (!syntax.is(member, "MethodDeclaration") || !member.body || member.typeParameters) return [];
    if (!syntax.is(member.name, "Identifier") || syntax.has(member, "Private")) return [];
    const isProvider = reader.classes
      .at(node)
      .providers.some(({ location }) => location.start === member.name.getStart());
    if (isProvider || !gives(reader, compiler.signatureAt(member).result(), key)) return [];
    return { name: member.name.text, location: locate(member) };
  });
}

/** It compares the checker's types, since making a key of every result would read them all in depth. */
function gives({ compiler, syntax, types }: Reader, result: Type, key: Key): boolean {
  const wanted = types.typeOf(key);
  if (!wanted) return false;
  const shape = compiler.shapeOf(result);
  const isPromise =
    shape.kind === "declared" &&
    shape.declarations.some((node) => syntax.nameOf(node) === "Promise");
  const given = isPromise ? shape.args[0] : result;
  if (given === wanted) return true;
  // The checker may have several types for one key, one for each alias that leads there.
  const mayHaveAliases = compiler.shapeOf(wanted).kind !== "declared";
  return mayHaveAliases && compiler.isAssignable(given, wanted) && types.of(given) === key;
}

/** See `SourceFacts.libraryModules`. */
export function libraryModules(reader: Reader, key: Key): Declaration[] {
  const { classes, compiler, declarations, definedModules, libraries, packages, syntax } = reader;
  const homes = declarationsIn(key)
    .filter(({ known, location }) => !known && isInDeclarationFile(location))
    .map(({ location }) => packages.of(location.file))
    .filter((home) => home !== undefined);
  if (homes.length === 0) return [];

  const files = compiler
    .fileNames()
    .filter((name) => isDeclarationFile(name) && homes.some((home) => home === packages.of(name)))
    .slice(0, mostLibraryFiles)
    .filter((name) => compiler.disk.readFile(name)?.includes("quillon"))
    .sort()
    .flatMap((name) => compiler.file(name) ?? [])
    .filter((file) => libraries.hasMetadata(file));
  const modulesIn = (statement: Node): Declaration[] => {
    if (syntax.is(statement, "ClassDeclaration")) {
      const { declaration, module } = classes.at(statement);
      return module ? [declaration] : [];
    }
    if (!syntax.is(statement, "VariableStatement")) return [];
    const constants = [...statement.declarationList.declarations];
    return constants.map((one) => declarations.of(one)).filter((one) => definedModules.of(one));
  };
  return files.flatMap((file) => [...file.statements].flatMap(modulesIn));
}

/** Those of a type and of its arguments or members: `Array` and `Plugin` for `Plugin[]`. */
function declarationsIn(key: Key): Declaration[] {
  const keys = [key, ...partsOf(key)];
  return keys.flatMap((one) => (one.kind === "declared" ? [one.declaration] : []));
}
