import type ts from "typescript";
import type { Node, SourceFile } from "../compiler/syntax.js";
import type { Request, Signature } from "../model/class.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { moduleName } from "../read/declarations.js";
import { declarationsAtPath } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";
import type { Value, ValueShape } from "../read/value.js";
import { contextOf } from "./context.js";
import type {
  StoredRequest,
  StoredRoute,
  StoredDeclaration,
  StoredFile,
  StoredKey,
  StoredSignature,
  StoredValue,
} from "./format.js";
import { follow } from "./routes.js";
import { writtenPlaces } from "./written-places.js";

/** Turns one declaration file's stored values and keys back into the reader's own. */
export class Decoder {
  private readonly declarations = new Map<number, Declaration>();
  private readonly keys = new Map<number, Key>();

  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
    readonly stored: StoredFile,
    private readonly imports: readonly string[],
    private readonly location: Location,
  ) {}

  value(stored: StoredValue, location: Location): Value {
    return { ...this.shape(stored, location), location };
  }

  signature({ parameters, rest, result }: StoredSignature, location: Location): Signature {
    return {
      parameters: parameters.map((parameter) => this.request(parameter, location)),
      rest,
      result: this.key(result),
    };
  }

  private request([name, key, optional, properties]: StoredRequest, location: Location): Request {
    const request = { name, key: this.key(key), optional, location };
    if (!properties) return request;
    return { ...request, properties: () => properties.map((one) => this.request(one, location)) };
  }

  private shape(stored: StoredValue, location: Location): ValueShape {
    switch (stored[0]) {
      case "api":
        return { kind: "api", name: stored[1] };
      case "applied":
        return { kind: "applied", name: stored[1], argument: this.value(stored[2], location) };
      case "hook":
        return { kind: "hook", method: stored[1], order: stored[2] };
      case "scope":
        return { kind: "scope", scope: this.declaration(stored[1]) };
      case "component":
        return { kind: "component", declaration: this.declaration(stored[1]) };
      case "class":
        return {
          kind: "class",
          declaration: this.declaration(stored[1]),
          args: stored[2]?.map((key) => this.key(key)),
          scope: stored[3] === null ? undefined : this.declaration(stored[3]),
        };
      case "constant":
        return { kind: "constant", value: stored[1], type: this.key(stored[2]) };
      case "boolean":
        return { kind: "boolean", value: stored[1] };
      case "list":
        return { kind: "list", items: stored[1].map((item) => this.value(item, location)) };
      case "record":
        return {
          kind: "record",
          fields: new Map(stored[1].map(([name, field]) => [name, this.value(field, location)])),
        };
      case "undefined":
      case "unknown":
        return { kind: stored[0] };
    }
  }

  private key(index: number): Key {
    return getOrAdd(this.keys, index, () => this.readKey(this.stored.keys[index]));
  }

  private readKey(stored: StoredKey): Key {
    const { keys } = this.reader;
    const all = (indexes: readonly number[]): Key[] => indexes.map((index) => this.key(index));
    switch (stored[0]) {
      case "declared":
        return this.declared(this.declaration(stored[1]), all(stored[2]));
      case "routed":
        return this.firstReached(stored[1]) ?? this.key(stored[2]);
      case "typeOf":
        return (
          this.firstReached([[this.stored.declarations[stored[1]], []]]) ??
          keys.declared(this.declaration(stored[2]))
        );
      case "constructor":
        return keys.constructorOf(this.declaration(stored[1]));
      case "primitive":
      case "unreadable":
        return keys[stored[0]](stored[1]);
      case "literal":
        return keys.literal(stored[1]);
      case "member":
        return keys.member(this.declaration(stored[1]), stored[2], stored[3]);
      case "tuple":
        return keys.tuple(all(stored[1]), stored[2], stored[3]);
      case "named":
        return keys.named(this.key(stored[1]), this.key(stored[2]));
      case "indexed":
        return keys.indexed(this.key(stored[1]), this.key(stored[2]));
      case "parameter":
        return keys.parameter(this.declaration(stored[1]), stored[2], stored[3]);
      case "operator":
        return keys.operator(stored[1], this.key(stored[2]));
      case "union":
      case "intersection":
        return keys[stored[0]](all(stored[1]));
    }
  }

  private declaration(index: number): Declaration {
    const known = this.declarations.get(index);
    if (known) return known;
    const { declarations, types } = this.reader;
    const stored = this.stored.declarations[index];
    const files = this.filesOf(stored.in);
    const declaration =
      stored.in === "quillon"
        ? declarations.ofQuillon(stored.path[0], this.location)
        : (this.find(stored, files) ?? this.absent(stored, files[0]));
    this.declarations.set(index, declaration);
    const lacksType = stored.written !== undefined || !declarations.nodeOf(declaration);
    if (stored.signature && lacksType) {
      types.written.defineSignature(declaration, this.signature(stored.signature, this.location));
    }
    return declaration;
  }

  /** An alias that is not generic stands for whatever key its type has in this program. */
  private declared(declaration: Declaration, args: readonly Key[]): Key {
    const { declarations, keys, syntax, types } = this.reader;
    const node = declarations.nodeOf(declaration);
    const isPlainAlias = syntax.is(node, "TypeAliasDeclaration") && !node.typeParameters;
    return isPlainAlias ? types.ofNode(node.type) : keys.declared(declaration, args);
  }

  private firstReached(routes: readonly StoredRoute[]): Key | undefined {
    for (const [place, steps] of routes) {
      const start = this.startOf(place);
      const type = start && follow(this.reader, { start, steps });
      const key = type && this.reader.types.of(type);
      // A declaration file gives `any` for what it leaves out.
      if (key && key.kind !== "primitive") return key;
    }
    return undefined;
  }

  private startOf(place: StoredDeclaration): Node | undefined {
    const { syntax } = this.reader;
    const nodes = this.nodesOf(place, this.filesOf(place.in));
    if (place.isConst) return nodes.find((node) => syntax.is(node, "VariableDeclaration"));
    return nodes.find((node) =>
      syntax.is(node, "TypeAliasDeclaration", "FunctionDeclaration", "ClassDeclaration"),
    );
  }

  private nodesOf(
    { in: place, path }: StoredDeclaration,
    files: readonly SourceFile[],
  ): readonly Node[] {
    if (path.length === 0) return [];
    if (place === "global") return this.reader.compiler.globalDeclarations(path);
    return (
      files
        .map((file) => declarationsAtPath(this.reader, file, path))
        .find((nodes) => nodes.length > 0) ?? []
    );
  }

  private find(stored: StoredDeclaration, files: readonly SourceFile[]): Declaration | undefined {
    const { compiler, syntax, declarations } = this.reader;
    const { isConst, written } = stored;
    const nodes = this.nodesOf(stored, files);
    if (isConst) {
      return nodes
        .filter((node) => syntax.is(node, "VariableDeclaration"))
        .map((node) => declarations.of(node))[0];
    }
    const first = declarations.ofType(nodes);
    const node = first && (declarations.nodeOf(first) as ts.NamedDeclaration);
    if (!node) return this.findValue(stored, nodes, files);
    if (!written) {
      return (node.name && declarations.ofType(compiler.declarationsAt(node.name))) ?? first;
    }
    const inner = writtenPlaces(syntax, node)[written.index];
    return inner && declarations.of(inner);
  }

  /** The place of `typeof` a namespace, a function or a whole module. */
  private findValue(
    { path, written }: StoredDeclaration,
    nodes: readonly Node[],
    files: readonly SourceFile[],
  ): Declaration | undefined {
    const { declarations, syntax } = this.reader;
    const isModule = path.length === 0 && written?.text === moduleName;
    const node = isModule
      ? files[0]
      : nodes.find((one) => syntax.is(one, "ModuleDeclaration", "FunctionDeclaration"));
    return node && declarations.of(node);
  }

  private absent(stored: StoredDeclaration, file: SourceFile | undefined): Declaration {
    const { in: place, path, isConst, written } = stored;
    const id = JSON.stringify([
      file?.fileName ?? (typeof place === "number" ? [this.file.fileName, place] : place),
      path,
      isConst,
      written?.index,
    ]);
    const declaration = this.reader.declarations.absent(id, {
      name: written?.text ?? path.at(-1)!,
      location: this.location,
      anonymous: written !== undefined,
    });
    contextOf(this.reader).origins.set(declaration, { file, stored });
    return declaration;
  }

  /** Most likely first. Another version of a package may have moved a declaration to another of its files. */
  private filesOf(place: StoredDeclaration["in"]): readonly SourceFile[] {
    const { compiler, packages } = this.reader;
    if (place === undefined) return [this.file];
    if (typeof place === "string") return [];
    if (typeof place === "number") {
      const fileName = compiler.resolveModule(this.imports[place], this.file);
      const file = fileName === undefined ? undefined : compiler.file(fileName);
      return file ? [file] : [];
    }
    const inPackage = compiler
      .fileNames()
      .filter((fileName) => packages.of(fileName)?.name === place.package);
    const installed = packages.installedFrom(this.file.fileName, place.package);
    const inCopy = inPackage.filter((fileName) => packages.of(fileName)!.directory === installed);
    const candidates = inCopy.length > 0 ? inCopy : inPackage;
    const exact = candidates.filter(
      (fileName) => fileName === `${packages.of(fileName)!.directory}/${place.file}`,
    );
    return [...exact, ...candidates].flatMap((fileName) => compiler.file(fileName) ?? []);
  }
}
