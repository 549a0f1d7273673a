import {
  type ClassNode,
  locate,
  locateWhole,
  type Node,
  type SourceFile,
} from "../compiler/syntax.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { ComponentCall } from "../read/components.js";
import type { Faults } from "../read/faults.js";
import { placementOf } from "../read/imports/placement.js";
import type { ClassMarks, MemberMarks } from "../read/marks.js";
import type { Libraries } from "../read/libraries.js";
import type { Reader } from "../read/reader.js";
import { readDeclaredSignature } from "../read/signatures.js";
import type { ValueFault, ValueShape } from "../read/value.js";
import { Decoder } from "./decode.js";
import { formatVersion, type StoredMember } from "./format.js";
import { parseMetadata } from "./parse.js";

const unmarked: ClassMarks = { decorators: [], members: [] };

/** What declaration files say through their metadata. */
export class LibraryMetadata implements Libraries {
  private readonly files = new Map<SourceFile, Decoder | "absent" | "unreadable">();
  private readonly blamed = new Set<string>();

  constructor(private readonly reader: Reader) {}

  marksOf(node: ClassNode, faults: Faults): ClassMarks {
    const decoder = this.open(node.getSourceFile());
    if (decoder === "unreadable") faults.found = true;
    if (typeof decoder === "string") return unmarked;
    if (this.isMixin(node)) faults.report({ ...this.mixinFault(node), location: locate(node) });
    const path = this.pathOf(node);
    const stored = decoder.stored.classes.find(([name]) => name === path)?.[1];
    if (!stored) return unmarked;
    const location = locate(node);
    return {
      decorators: stored.decorators.map((value) => decoder.value(value, location)),
      members: stored.members.flatMap((member) => this.member(decoder, node, member, faults) ?? []),
      constructorSignature:
        stored.constructorSignature && decoder.signature(stored.constructorSignature, location),
    };
  }

  valueOf(node: Node): ValueShape | undefined {
    const decoder = this.open(node.getSourceFile());
    if (typeof decoder === "string") return undefined;
    if (this.componentCallOf(node)) {
      return { kind: "component", declaration: this.reader.declarations.of(node) };
    }
    const path = this.pathOf(node);
    const stored = decoder.stored.constants.find(([name]) => name === path)?.[1];
    return stored && decoder.value(stored, locate(node));
  }

  componentCallOf(node: Node): ComponentCall | undefined {
    const decoder = this.open(node.getSourceFile());
    if (typeof decoder === "string") return undefined;
    const path = this.pathOf(node);
    const stored = decoder.stored.components.find(([name]) => name === path);
    return stored && { kind: stored[1], options: decoder.value(stored[2], locate(node)) };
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
      fix: `Build ${name} with Quillon ("quillon build" or tspc) and declaration: true, and publish those declaration files as they are.`,
    };
  }

  checkMixin(declaration: Node, location: Location): void {
    if (this.isMixin(declaration)) {
      this.reader.report({ ...this.mixinFault(declaration), location });
    }
  }

  private isMixin(node: Node): boolean {
    const decoder = this.open(node.getSourceFile());
    return (
      typeof decoder !== "string" &&
      decoder.stored.mixins.length > 0 &&
      decoder.stored.mixins.includes(this.pathOf(node) ?? "")
    );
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

  private pathOf(node: Node): string | undefined {
    return placementOf(this.reader, node)?.path.join(".");
  }

  private open(file: SourceFile): Decoder | "absent" | "unreadable" {
    return getOrAdd(this.files, file, () => {
      const parsed = file.isDeclarationFile
        ? parseMetadata(this.reader.syntax, file)
        : ({ kind: "absent" } as const);
      if (parsed.kind === "present") {
        return new Decoder(this.reader, file, parsed.stored, parsed.imports, locateWhole(file));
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
        fix ??
        `Build ${name} again, and publish its declaration files as they are, without bundling or editing them.`,
    });
  }

  private packageName(file: SourceFile): string {
    return this.reader.packages.of(file.fileName)?.name ?? "a referenced project";
  }
}
