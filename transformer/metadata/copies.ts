// A declaration file writes an inferred type out anew at each place. In
//
//   export const config = Object.freeze({ port: 80 });
//   @Provides static config() { return config; }
//
// the constant and the method get a `{ port: 80 }` each, and to the reader's checker those are two
// types. So metadata lists the routes to all copies of a key, and the reader gives each that key.
import type { Type } from "../compiler/compiler.js";
import type { Node, SourceFile } from "../compiler/syntax.js";
import { type Key, partsOf } from "../model/keys/key.js";
import { isDeclarationFile } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { Package } from "../read/imports/packages.js";
import { isInstalled } from "../read/imports/paths.js";
import type { Reader } from "../read/reader.js";
import { contextOf } from "./context.js";
import type { Decoder } from "./decode.js";

/** The keys of the copies in libraries' declaration files. */
export class Copies {
  private readonly originals = new Map<Type, () => Key | undefined>();
  /** Whether each package that has been searched has metadata. */
  private readonly searched = new Map<Package | undefined, boolean>();

  constructor(
    private readonly reader: Reader,
    private readonly decodersOf: (file: SourceFile) => readonly Decoder[],
  ) {}

  /** Call it once the parts of `type` have been read: they may be what leads to its package. */
  originalOf(type: Type): Key | undefined {
    const shape = this.reader.compiler.shapeOf(type);
    if (shape.kind === "anonymous") this.searchAround(shape.declarations[0]);
    return this.originals.get(type)?.();
  }

  /** Whether two keys may be one type that a library's declaration files write out twice. */
  mayBeCopies(first: Key, second: Key): boolean {
    if (first === second) return this.hasCopiedPart(first);
    const [a, b] = [this.writtenAt(first), this.writtenAt(second)];
    if (a && b && a !== b) return true;

    const [parts, others] = [partsOf(first), partsOf(second)];
    if (first.kind !== second.kind || parts.length !== others.length) return false;
    if (first.kind === "declared" && second.kind === "declared") {
      if (first.declaration !== second.declaration) return false;
    }
    const hasMatch = (part: Key, index: number): boolean => {
      const candidates = "members" in first ? others : [others[index]];
      return candidates.some((other) => other === part || this.mayBeCopies(part, other));
    };
    const differs = parts.some((part) => !others.includes(part));
    return differs && parts.every(hasMatch);
  }

  private hasCopiedPart(key: Key): boolean {
    return this.writtenAt(key) !== undefined || partsOf(key).some((one) => this.hasCopiedPart(one));
  }

  /** What stands for the place of a type that may have a copy at another. */
  private writtenAt(key: Key): object | undefined {
    const { declarations, types } = this.reader;
    if (key.kind !== "declared") return undefined;
    // Of the types that are left out, only one that a generic function makes can have a copy.
    const origin = contextOf(this.reader).origins.get(key.declaration);
    if (origin?.stored.path.length === 0 && key.args.length > 0) return key.declaration;
    const opaque = types.opaque.originOf(key);
    const place = opaque ? opaque.place : declarations.nodeOf(key.declaration);
    return this.searchAround(place) ? place : undefined;
  }

  /**
   * If a type is written out in the declaration of a value, learns of the copies in its package.
   * Returns whether that is so, and the package has metadata.
   */
  private searchAround(place: Node | undefined): boolean {
    const { syntax } = this.reader;
    if (!syntax.is(place, "TypeLiteral", "FunctionType", "ConstructorType")) return false;
    const file = place.getSourceFile();
    if (!file.isDeclarationFile) return false;
    for (let node: Node = place; node !== file; node = node.parent) {
      if (syntax.is(node, "TypeAliasDeclaration", "InterfaceDeclaration", "Parameter")) {
        return false;
      }
    }
    const owner = this.reader.packages.of(file.fileName);
    if (isInstalled(file.fileName) && !owner?.dependencies.has("quillon")) return false;
    return getOrAdd(this.searched, owner, () => this.search(owner));
  }

  private search(owner: Package | undefined): boolean {
    const { compiler, packages } = this.reader;
    const names = compiler
      .fileNames()
      .filter((name) => isDeclarationFile(name) && packages.of(name) === owner);
    const decoders = names.flatMap((name) => this.decodersOf(compiler.file(name)!));
    for (const [type, key] of decoders.flatMap((decoder) => decoder.copies())) {
      this.originals.set(type, key);
    }
    return decoders.length > 0;
  }
}
