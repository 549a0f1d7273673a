import { offsetsOf, type SourceFile } from "../compiler/syntax.js";
import { type Catalog, substituteSignature } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { InterfaceMember } from "../model/component.js";
import { isKnown, type Key } from "../model/keys/key.js";
import { getOrAdd } from "../model/maps.js";
import { isAssignable } from "./assignability.js";
import type { References } from "./imports/references.js";
import {
  isPublic,
  isThenable,
  propertiesOf,
  readInterfaceMember,
  supertypesOf,
  symbolKeyOf,
} from "./interfaces.js";
import { sourceFacts } from "./messages/source-facts.js";
import type { Reader } from "./reader.js";

/** Answers the resolver's questions from the program. */
export function programCatalog(reader: Reader, references: References): Catalog {
  const { compiler, syntax, keys, types, declarations, classes, components } = reader;
  const members = new Map<Key, readonly InterfaceMember[]>();
  let projectClasses: readonly ClassModel[] | undefined;

  function readMembers(key: Key): readonly InterfaceMember[] {
    if (key.kind === "intersection") return key.members.flatMap(catalog.membersOf);
    if (key.kind === "named") return catalog.membersOf(key.of);
    const type = types.typeOf(key);
    if (!type || key.kind !== "declared") return [];
    const visible = propertiesOf(reader, type).filter(
      (property) => isPublic(reader, property) && symbolKeyOf(reader, property) === undefined,
    );
    return visible.map((property) =>
      readInterfaceMember(reader, property, key.declaration.location),
    );
  }

  function disposalSymbols(key: Key): string[] {
    if (key.kind === "named") return disposalSymbols(key.of);
    const type = reader.facts.typeWithMembersOf(key);
    return (type ? compiler.properties(type) : [])
      .filter((property) => !property.optional && /dispose/i.test(property.name))
      .flatMap((property) => symbolKeyOf(reader, property) ?? []);
  }

  function classesIn(file: SourceFile): ClassModel[] {
    const nodes = syntax.nodesAt(file, offsetsOf(file.text, "class"));
    return nodes.filter((node) => syntax.isClass(node)).map((node) => classes.at(node));
  }

  const catalog: Catalog = {
    keys,
    source: sourceFacts(reader),
    classOf: (declaration) => classes.of(declaration),
    componentOf: (declaration) => components.of(declaration),
    definedModuleOf: (declaration) => reader.definedModules.of(declaration),
    definedModules: () => reader.definedModules.all(),
    componentNamed: (key) => components.named(key),
    signatureOf(key) {
      if (key.kind !== "declared" || key.declaration.known) return undefined;
      const signature = types.written.signatureOf(key.declaration);
      return signature && substituteSignature(keys, signature, key);
    },
    membersOf: (key) => getOrAdd(members, key, () => readMembers(key)),
    disposesOnlyAsynchronously(key) {
      const symbols = disposalSymbols(key);
      return symbols.includes("Symbol.asyncDispose") && !symbols.includes("Symbol.dispose");
    },
    showsDisposal: (key) => disposalSymbols(key).length > 0,
    mayBeCopies: (first, second) => reader.libraries.mayBeCopies(first, second),
    mutableForm(key) {
      if (key.kind === "named") {
        const inner = catalog.mutableForm(key.of);
        return inner && keys.named(key.name, inner);
      }
      if (key.kind === "tuple") {
        return key.readonly ? keys.tuple(key.elements, key.kinds, false) : undefined;
      }
      if (!isKnown(key, "ReadonlyArray", "ReadonlySet", "ReadonlyMap")) return undefined;
      return types.builtIn(key.declaration.known.replace("Readonly", ""), key.args);
    },
    supertypesOf: (key) => supertypesOf(reader, key),
    isAssignable: (source, target) => isAssignable(reader, catalog, source, target),
    mayBePromise: (key) => isThenable(reader, key),
    reference: (declaration, fromFile, site) => references.to(declaration, fromFile, site),
    libraryFault(declaration) {
      const node = declarations.nodeOf(declaration)!;
      const file = node.getSourceFile();
      return file.isDeclarationFile && !reader.libraries.hasMetadata(file)
        ? reader.libraries.lacksMetadata(node)
        : undefined;
    },
    libraryLoss: (declaration) => reader.libraries.lossOf(declaration),
    classes() {
      projectClasses ??= reader.sources.flatMap(classesIn);
      return projectClasses;
    },
  };
  return catalog;
}
