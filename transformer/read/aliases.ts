import type { Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { locate } from "../compiler/locations.js";
import type { Reader } from "./reader.js";

/** What the project's type aliases of one name stand for. Keys forget aliases, but people ask by them. */
export function readAliases(
  { compiler, sources, syntax, types }: Reader,
  name: string,
): { key: Key; location: Location }[] {
  const names = sources.flatMap((file) => syntax.identifiers(file, [name]));
  const aliases = new Set(
    names
      .flatMap((identifier) => compiler.declarationsAt(identifier))
      .filter((node) => syntax.is(node, "TypeAliasDeclaration")),
  );
  return [...aliases]
    .filter((alias) => !alias.typeParameters)
    .map((alias) => ({ key: types.ofNode(alias.type), location: locate(alias.name) }));
}
