import type { Type } from "../compiler/compiler.js";
import { locate, locateWhole } from "../compiler/locations.js";
import type { ClassNode, Node, SourceFile } from "../compiler/syntax.js";
import type { Request } from "../model/class.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { LibraryLoss } from "../model/library-loss.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { ComponentCall } from "../read/components.js";
import type { Faults } from "../read/faults.js";
import { placementOf } from "../read/imports/placement.js";
import type { ClassMarks, MemberMarks } from "../read/marks.js";
import type { Libraries } from "../read/libraries.js";
import type { Reader } from "../read/reader.js";
import { readDeclaredSignature } from "../read/signatures.js";
import type { FunctionShape, Value, ValueFault, ValueShape } from "../read/value.js";
import { contextOf } from "./context.js";
import { Copies } from "./copies.js";
import { Decoder } from "./decode.js";
import {
  formatVersion,
  type StoredFile,
  type StoredFunctionFacts,
  type StoredMember,
} from "./format.js";
import { howToAddMetadata, LostMetadata } from "./lost.js";
import { parseMetadata } from "./parse.js";

const unmarked: ClassMarks = { decorators: [], members: [] };

/** What declaration files say through their metadata. */
export class LibraryMetadata implements Libraries {
  private readonly files = new Map<SourceFile, readonly Decoder[] | "absent" | "unreadable">();
  private readonly lost: LostMetadata;
  private readonly copies: Copies;
  private readonly blamed = new Set<string>();

  constructor(private readonly reader: Reader) {
    this.lost = new LostMetadata(reader);
    this.copies = new Copies(reader, (file) => {
      const decoders = this.open(file);
      return typeof decoders === "string" ? [] : decoders;
    });
  }

  marksOf(node: ClassNode, faults: Faults): ClassMarks {
    if (this.open(node.getSourceFile()) === "unreadable") faults.found = true;
    if (this.isMixin(node)) faults.report({ ...this.mixinFault(node), location: locate(node) });
    const found = this.entryOf(node, (file) => file.classes);
    if (!found) return unmarked;
    const [decoder, [, stored]] = found;
    const location = locate(node);
    return {
      decorators: stored.decorators.map((value) => decoder.value(value, location)),
      members: stored.members.flatMap((member) => this.member(decoder, node, member, faults) ?? []),
      constructorSignature:
        stored.constructorSignature && decoder.signature(stored.constructorSignature, location),
    };
  }

  valueOf(node: Node): ValueShape | undefined {
    if (this.entryOf(node, (file) => file.components)) {
      return { kind: "component", declaration: this.reader.declarations.of(node) };
    }
    const found = this.entryOf(node, (file) => file.constants);
    if (!found) return undefined;
    const [decoder, [, stored]] = found;
    return decoder.value(stored, locate(node));
  }

  componentCallOf(node: Node): ComponentCall | undefined {
    const found = this.entryOf(node, (file) => file.components);
    if (!found) return undefined;
    const [decoder, [, kind, options]] = found;
    return { kind, options: decoder.value(options, locate(node)) };
  }

  moduleOptionsOf(declaration: Declaration): Value | undefined {
    const node = this.reader.declarations.nodeOf(declaration);
    // Decoding the constant is what brings its options to light.
    if (node) this.valueOf(node);
    return contextOf(this.reader).moduleOptions.get(declaration)?.();
  }

  completeFunction(node: Node, shown: FunctionShape): FunctionShape {
    if (!node.getSourceFile().isDeclarationFile) {
      contextOf(this.reader).routes.listedFunctions.add(node);
      return shown;
    }
    const found = this.entryOf(node, (file) => file.functions ?? []);
    if (!found) return shown;
    const [decoder, [, { sameAs, body, defaults = [], result }]] = found;
    if (sameAs !== undefined) {
      const declaration = decoder.declaration(sameAs);
      const original = this.reader.declarations.nodeOf(declaration);
      return original ? this.completeFunction(original, { ...shown, declaration }) : shown;
    }
    const signature = {
      parameters: shown.signature.parameters.map((one, index) =>
        withDefaults(one, index, defaults),
      ),
      rest: shown.signature.rest,
      result: result === undefined ? shown.signature.result : decoder.key(result),
    };
    return { ...shown, body, signature };
  }

  lossOf(declaration: Declaration): LibraryLoss | undefined {
    const node = this.reader.declarations.nodeOf(declaration);
    if (!node) return this.lost.ofLeftOut(declaration);
    const file = node.getSourceFile();
    const isBare = file.isDeclarationFile && this.open(file) === "absent";
    return isBare && this.reader.syntax.isClass(node) ? this.lost.of(declaration, file) : undefined;
  }

  originalOf(type: Type): Key | undefined {
    return this.copies.originalOf(type);
  }

  mayBeCopies(first: Key, second: Key): boolean {
    return this.copies.mayBeCopies(first, second);
  }

  hasMetadata(file: SourceFile): boolean {
    return this.open(file) !== "absent";
  }

  lacksMetadata(node: Node): ValueFault | undefined {
    const file = node.getSourceFile();
    if (this.open(file) === "unreadable") return undefined;
    const name = this.packageName(file);
    return {
      name: "invalid-library",
      headline: `${this.reader.syntax.nameOf(node)} comes from ${name}, whose declaration files have no Quillon metadata for it.`,
      fix: howToAddMetadata(name),
    };
  }

  checkMixin(declaration: Node, location: Location): void {
    if (this.isMixin(declaration)) {
      this.reader.report({ ...this.mixinFault(declaration), location });
    }
  }

  private isMixin(node: Node): boolean {
    return this.entryOf(node, (file) => file.mixins.map((path) => [path] as const)) !== undefined;
  }

  private mixinFault(node: Node): ValueFault {
    const name = this.packageName(node.getSourceFile());
    return {
      name: "invalid-library",
      headline: `${this.reader.syntax.nameOf(node)} of ${name} has decorators in a mixin or class expression, which declaration files cannot describe.`,
      fix: `In ${name}, move those decorators to a class declaration at the top level of its file.`,
    };
  }

  private member(
    decoder: Decoder,
    owner: ClassNode,
    stored: StoredMember,
    faults: Faults,
  ): MemberMarks | undefined {
    const { syntax } = this.reader;
    const { name, kind } = stored;
    const isStatic = stored.static ?? false;
    const node = owner.members.find(
      (member) => syntax.nameOf(member) === name && syntax.has(member, "Static") === isStatic,
    );
    const location = locate(node ?? owner);
    const isShown = syntax.is(node, kind === "field" ? "PropertyDeclaration" : "MethodDeclaration");
    let signature = stored.signature && decoder.signature(stored.signature, location);
    if (!signature && isShown) signature = readDeclaredSignature(this.reader, node);
    if (signature) {
      return {
        name,
        kind,
        isStatic,
        location,
        signature,
        body: stored.body,
        node,
        decorators: stored.decorators.map((value) => decoder.value(value, location)),
      };
    }
    faults.found = true;
    this.refuse(owner.getSourceFile(), "does not match its declarations");
    return undefined;
  }

  /** What one of the metadata's lists has for a declaration, and the decoder for that. */
  private entryOf<Entry extends readonly [path: string, ...unknown[]]>(
    node: Node,
    listIn: (stored: StoredFile) => readonly Entry[],
  ): [Decoder, Entry] | undefined {
    const decoders = this.open(node.getSourceFile());
    if (typeof decoders === "string") return undefined;
    const path = placementOf(this.reader, node)?.path.join(".");
    for (const decoder of decoders) {
      const entry = listIn(decoder.stored).find(([name]) => name === path);
      if (entry) return [decoder, entry];
    }
    return undefined;
  }

  private open(file: SourceFile): readonly Decoder[] | "absent" | "unreadable" {
    return getOrAdd(this.files, file, () => {
      const parsed = file.isDeclarationFile
        ? parseMetadata(this.reader.syntax, file)
        : ({ kind: "absent" } as const);
      if (parsed.kind === "present") {
        const { parts, imports } = parsed;
        return parts.map(
          (part) => new Decoder(this.reader, file, part, imports, locateWhole(file)),
        );
      }
      if (parsed.kind === "absent") return "absent";
      if (parsed.kind === "newer") {
        this.refuse(
          file,
          `has format ${parsed.version}, and this version of Quillon reads up to format ${formatVersion}`,
          "Upgrade Quillon: npm install quillon@latest.",
        );
      } else this.refuse(file, "was changed after it was written");
      return "unreadable";
    });
  }

  private refuse(file: SourceFile, reason: string, fix?: string): void {
    const name = this.packageName(file);
    if (this.blamed.has(name)) return;
    this.blamed.add(name);
    this.reader.report({
      name: "invalid-library",
      location: locateWhole(file),
      headline: `The Quillon metadata of ${name} ${reason}.`,
      fix:
        fix ?? `Build ${name} again, and publish its declaration files as that build leaves them.`,
    });
  }

  private packageName(file: SourceFile): string {
    return this.reader.packages.of(file.fileName)?.name ?? "a referenced project";
  }
}

function withDefaults(
  request: Request,
  index: number,
  defaults: NonNullable<StoredFunctionFacts["defaults"]>,
): Request {
  const hasDefault = (property?: string): boolean =>
    defaults.some((one) => one[0] === index && one[1] === property);
  const { optional, properties } = request;
  const complete = (one: Request): Request => ({
    ...one,
    optional: one.optional || hasDefault(one.name),
  });
  return {
    ...request,
    optional: optional || hasDefault(),
    properties: properties && (() => properties()?.map(complete)),
  };
}
