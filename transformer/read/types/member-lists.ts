import type { Key } from "../../model/keys/key.js";
import { isMethod } from "../interfaces.js";
import type { Reader } from "../reader.js";

export interface ListedMember {
  readonly name: string;
  readonly optional: boolean;
  readonly isMethod: boolean;
  type(): Key | undefined;
}

/** The members of an object type, from the checker or else from a library's metadata. */
export function memberListOf(reader: Reader, key: Key): readonly ListedMember[] | undefined {
  const { compiler, facts, keys, types } = reader;
  const type = facts.typeWithMembersOf(key);
  if (!type) return types.written.storedMembers.get(key);
  return compiler.properties(type).map((property) => ({
    name: property.name,
    optional: property.optional,
    isMethod: isMethod(reader, property),
    type: () => facts.memberType(key, keys.literal(property.name)),
  }));
}
