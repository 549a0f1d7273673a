import type { Type } from "../compiler/compiler.js";
import type { SourceFile } from "../compiler/syntax.js";
import type { Contribution, Request, Signature } from "../model/class.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { mapKeyOf } from "../read/evaluate-binding.js";
import type { Reader } from "../read/reader.js";
import { withDefaultArguments } from "../read/types/alias-chains.js";
import type { Value, ValueShape } from "../read/value.js";
import { contextOf } from "./context.js";
import type {
  StoredRequest,
  StoredRoute,
  StoredBinding,
  StoredFunction,
  StoredFile,
  StoredKey,
  StoredShape,
  StoredSignature,
  StoredValue,
} from "./format.js";
import { Places } from "./places.js";
import { follow } from "./routes.js";

/** Turns one declaration file's stored values and keys back into the reader's own. */
export class Decoder {
  private readonly declarations = new Map<number, Declaration>();
  private readonly keys = new Map<number, Key>();
  private readonly places: Places;

  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
    readonly stored: StoredFile,
    imports: readonly string[],
    private readonly location: Location,
  ) {
    this.places = new Places(reader, file, imports, location);
  }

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
      case "module":
        return { kind: "module", declaration: this.declaration(stored[1]) };
      case "function":
        return this.function(stored[1]);
      case "unusable-function":
        return { kind: stored[0], declaration: this.declaration(stored[1]), reason: stored[2] };
      case "binding":
        return this.binding(stored[1], location);
    }
  }

  private function(stored: StoredFunction): ValueShape {
    const declaration = this.declaration(stored.declaration);
    return {
      kind: "function",
      declaration,
      args: stored.args?.map((key) => this.key(key)),
      scope: stored.scope === undefined ? undefined : this.declaration(stored.scope),
      signature: this.signature(stored.signature, declaration.location),
      body: stored.body,
    };
  }

  private binding(stored: StoredBinding, location: Location): ValueShape {
    return {
      kind: "binding",
      type: this.key(stored.type),
      contribution: this.contribution(stored.contribution),
      source: stored.source && this.value(stored.source, location),
      from: stored.from === undefined ? undefined : this.key(stored.from),
    };
  }

  private contribution(stored: StoredBinding["contribution"]): Contribution | undefined {
    if (typeof stored !== "object") return stored && { kind: stored };
    const mapKey = mapKeyOf(this.reader.keys, this.value(stored.mapKey, this.location))!;
    return { kind: "entry", mapKey };
  }

  key(index: number): Key {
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
      case "instance":
        return this.instance(stored[1], stored[2]) ?? this.key(stored[3]);
      case "copied":
        return this.key(stored[1]);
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

  declaration(index: number): Declaration {
    const known = this.declarations.get(index);
    if (known) return known;
    const { declarations, types } = this.reader;
    const stored = this.stored.declarations[index];
    const declaration = this.places.declarationAt(stored);
    this.declarations.set(index, declaration);
    const node = declarations.nodeOf(declaration);
    const { options } = stored;
    // A module that another file declares has its options there, which may be newer.
    if (options && (!node || node.getSourceFile() === this.file)) {
      const { moduleOptions } = contextOf(this.reader);
      moduleOptions.set(declaration, () => this.value(options, declaration.location));
    }
    const lacksType = stored.written !== undefined || !node;
    if (stored.signature && lacksType) {
      types.written.defineSignature(declaration, this.signature(stored.signature, this.location));
      this.defineShapes(stored.shapes ?? []);
    }
    return declaration;
  }

  /** An alias that is not generic stands for whatever key its type has in this program. */
  private declared(declaration: Declaration, args: readonly Key[]): Key {
    const { declarations, keys, syntax, types } = this.reader;
    const node = declarations.nodeOf(declaration);
    const isPlainAlias = syntax.is(node, "TypeAliasDeclaration") && !node.typeParameters;
    if (isPlainAlias) return types.ofNode(node.type);
    // Format 1 may leave out the arguments that have defaults.
    const complete = withDefaultArguments(this.reader, { declaration, args });
    return keys.declared(declaration, complete.args);
  }

  private instance(route: StoredRoute, args: readonly number[]): Key | undefined {
    const generic = this.firstReached([route]);
    if (generic?.kind !== "declared" || generic.args.length !== args.length) return undefined;
    const decoded = args.map((index) => this.key(index));
    return this.reader.keys.declared(generic.declaration, decoded);
  }

  private defineShapes(shapes: readonly StoredShape[]): void {
    for (const [index, members] of shapes) {
      const list = members.map(([name, type, optional]) => {
        return { name, optional, isMethod: false, type: () => this.key(type) };
      });
      this.reader.types.written.storedMembers.set(this.key(index), list);
    }
  }

  /** The types that are written out anew, each with a way to get the key of its original. */
  copies(): [Type, () => Key | undefined][] {
    return this.stored.keys.flatMap((stored) =>
      stored[0] === "copied" ? this.copiesOf(this.stored.keys[stored[1]], stored[2]) : [],
    );
  }

  private copiesOf(
    original: StoredKey,
    routes: readonly StoredRoute[],
  ): [Type, () => Key | undefined][] {
    const reached = original[0] === "routed" ? this.typesAt(original[1]) : [];
    const inner = original[0] === "routed" ? this.stored.keys[original[2]] : original;
    const first = reached.at(0);
    const originalOf = (type: Type): Key | undefined => {
      // The reader can make an instance for itself, so that is the original where there is one.
      const instance = inner[0] === "instance" ? this.instance(inner[1], inner[2]) : undefined;
      if (instance && !instance.unreadablePart) return instance;
      return first && first !== type ? this.reader.types.of(first) : undefined;
    };
    return [...reached, ...this.typesAt(routes)].map((type) => [type, () => originalOf(type)]);
  }

  private firstReached(routes: readonly StoredRoute[]): Key | undefined {
    const type = this.typesAt(routes).at(0);
    return type && this.reader.types.of(type);
  }

  private typesAt(routes: readonly StoredRoute[]): Type[] {
    return routes.flatMap(([place, steps]) => {
      const start = this.places.startOf(place);
      const type = start && follow(this.reader, { start, steps });
      // A declaration file gives `any` for what it leaves out.
      return type && this.reader.compiler.shapeOf(type).kind !== "primitive" ? [type] : [];
    });
  }
}
