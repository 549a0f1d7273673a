import type ts from "typescript";
import { spreadTuple } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { Declaration } from "../model/keys/key.js";
import type { Reader } from "./reader.js";
import { readCallSignature } from "./signatures.js";

/** A class that a declaration file spells as an interface and a variable, as the default library does for `HTMLElement`. */
export function readBuiltInClass(
  reader: Reader,
  declaration: Declaration,
  node: ts.InterfaceDeclaration,
): ClassModel | undefined {
  const { compiler, syntax, keys, types } = reader;
  if (declaration.known || node.typeParameters || !node.getSourceFile().isDeclarationFile) {
    return undefined;
  }
  if (!compiler.declarationsAt(node.name).some((one) => syntax.is(one, "VariableDeclaration"))) {
    return undefined;
  }
  const signatures = compiler.signatures(compiler.constructorType(node), "construct");
  if (signatures.length === 0) return undefined;
  return {
    declaration,
    generic: keys.declared(declaration),
    isAbstract: false,
    injectable: false,
    injected: [],
    providers: [],
    disposers: [],
    hooks: [],
    listeners: [],
    faulty: false,
    typeDefaults: () => [],
    bases: () => compiler.baseTypes(compiler.typeAt(node)).map((type) => types.of(type)),
    implemented: () => [],
    constructors: () =>
      signatures.map((signature) =>
        spreadTuple(readCallSignature(reader, signature, declaration.location)),
      ),
    declaresMember: () => false,
  };
}
