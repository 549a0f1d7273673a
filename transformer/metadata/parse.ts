import type { Node, SourceFile, Syntax } from "../compiler/syntax.js";
import {
  checksumOf,
  formatVersion,
  metadataName,
  type StoredData,
  type StoredFile,
} from "./format.js";

export type Parsed =
  | { readonly kind: "absent" | "damaged" }
  | { readonly kind: "newer"; readonly version: number }
  | {
      readonly kind: "present";
      readonly parts: readonly StoredFile[];
      readonly imports: readonly string[];
    };

export function parseMetadata(syntax: Syntax, file: SourceFile): Parsed {
  if (!file.text.includes(metadataName)) return { kind: "absent" };
  // A tool that joins declaration files numbers the copies, and what they say of their files no longer holds.
  const [alias, copy] = [...file.statements]
    .filter((statement) => syntax.is(statement, "TypeAliasDeclaration"))
    .filter(({ name }) => name.text.startsWith(metadataName));
  if (!alias) return { kind: "absent" };
  const members = syntax.is(alias.type, "TypeLiteral")
    ? [...alias.type.members].filter((member) => syntax.is(member, "PropertySignature"))
    : [];
  const field = (name: string): Node | undefined =>
    members.find((member) => syntax.nameOf(member) === name)?.type;
  const literal = (node: Node | undefined): string | undefined =>
    syntax.is(node, "LiteralType") && syntax.is(node.literal, "StringLiteral", "NumericLiteral")
      ? node.literal.text
      : undefined;

  const version = Number(literal(field("version")));
  if (version > formatVersion) return { kind: "newer", version };
  const list = field("imports");
  const imports = syntax.is(list, "TupleType")
    ? [...list.elements].map(
        (element) => (syntax.is(element, "ImportType") && literal(element.argument)) || "",
      )
    : [];
  const data = literal(field("data"));
  const isIntact = data !== undefined && literal(field("checksum")) === checksumOf(data, imports);
  if (copy || !(version >= 1) || !isIntact) {
    return { kind: "damaged" };
  }
  const stored = JSON.parse(data) as StoredData;
  return { kind: "present", parts: [stored].flat(), imports };
}
