import { offsetsOf } from "../../compiler/syntax.js";
import type { ComponentModel } from "../../model/component.js";
import type { Key } from "../../model/keys/key.js";
import { compareText, getOrAdd } from "../../model/maps.js";
import type { MemberName, SourceFacts } from "../../model/source-facts.js";
import { isPublic } from "../interfaces.js";
import type { Reader } from "../reader.js";
import { nodeAt } from "./annotations.js";
import { foreignMembers } from "./foreign-members.js";
import { functionsReturning, libraryModules, plainMethodsReturning } from "./suppliers.js";
import { aliasOfMembers, typeText } from "./type-text.js";
import { callsOf } from "./uses.js";

export function sourceFacts(reader: Reader): SourceFacts {
  const members = new Map<Key, readonly MemberName[]>();
  let roots: readonly ComponentModel[] | undefined;
  return {
    typeText: (key, at) => typeText(reader, key, at),
    aliasOf: (key) => aliasOfMembers(reader, key)?.declaration,
    functionsReturning: (key) => functionsReturning(reader, key),
    plainMethodsReturning: (module, key) => plainMethodsReturning(reader, module, key),
    isCalled(at) {
      const node = nodeAt(reader, at);
      return node !== undefined && callsOf(reader, node).length > 0;
    },
    libraryModules: (key) => libraryModules(reader, key),
    memberNames: (key) => getOrAdd(members, key, () => readMemberNames(reader, key)),
    roots: () => (roots ??= readRoots(reader)),
    foreignMembers: (declaration) => foreignMembers(reader, declaration),
  };
}

function readMemberNames(reader: Reader, key: Key): MemberName[] {
  const type = reader.facts.typeWithMembersOf(key);
  const properties = type ? reader.compiler.properties(type) : [];
  // The compilers give a member whose key is a symbol different names, which start with `__@`.
  const plain = properties.filter((one) => !/^\W*_*@/.test(one.name) && isPublic(reader, one));
  const names = plain.map(({ name, optional }) => ({ name, optional }));
  return names.sort((a, b) => compareText(a.name, b.name));
}

function readRoots({ components, declarations, sources, syntax }: Reader): ComponentModel[] {
  const names = sources.flatMap((file) => syntax.nodesAt(file, offsetsOf(file.text, "omponent<")));
  return names.flatMap((name) => {
    const callee = syntax.is(name.parent, "PropertyAccessExpression") ? name.parent : name;
    if (!syntax.is(callee.parent, "CallExpression")) return [];
    const holder = syntax.outer(callee.parent).parent;
    const model = syntax.isConst(holder) ? components.of(declarations.of(holder)) : undefined;
    return model && model.kind !== "subcomponent" ? [model] : [];
  });
}
