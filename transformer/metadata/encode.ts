import type { Contribution, Request, Signature } from "../model/class.js";
import { type Declaration, type Key, partsOf } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import { compareText, getOrAdd } from "../model/maps.js";
import { placementOf } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";
import { memberListOf } from "../read/types/member-lists.js";
import type { ValueShape } from "../read/value.js";
import type { Addresses } from "./addresses.js";
import { contextOf, type Origin } from "./context.js";
import type {
  StoredBinding,
  StoredRequest,
  StoredRoute,
  StoredDeclaration,
  StoredKey,
  StoredShape,
  StoredSignature,
  StoredValue,
} from "./format.js";
import type { Route } from "./routes.js";
import { writtenPlaces } from "./written-places.js";

/** A generic type can have ever larger instances among its members. */
const mostShapes = 50;

/** Turns the values and keys of one source file into stored form, and gathers the tables that they point into. */
export class Encoder {
  readonly declarations: StoredDeclaration[] = [];
  readonly keys: StoredKey[] = [];
  private readonly declarationIndexes = new Map<Declaration, number>();
  private readonly keyIndexes = new Map<Key, number>();

  constructor(
    private readonly reader: Reader,
    private readonly addresses: Addresses,
  ) {}

  value(value: ValueShape): StoredValue {
    switch (value.kind) {
      case "api":
        return ["api", value.name];
      case "applied":
        return ["applied", value.name, this.value(value.argument)];
      case "hook":
        return ["hook", value.method, value.order];
      case "scope":
        return ["scope", this.declaration(value.scope)];
      case "component":
        return ["component", this.declaration(value.declaration)];
      case "class":
        return [
          "class",
          this.declaration(value.declaration),
          value.args?.map((key) => this.key(key)) ?? null,
          value.scope ? this.declaration(value.scope) : null,
        ];
      case "constant":
        return ["constant", value.value, this.key(value.type)];
      case "boolean":
        return ["boolean", value.value];
      case "list":
        return ["list", value.items.map((item) => this.value(item))];
      case "record":
        return ["record", [...value.fields].map(([name, field]) => [name, this.value(field)])];
      case "undefined":
        return ["undefined"];
      case "module":
        return ["module", this.declaration(value.declaration)];
      case "function":
        return [
          "function",
          {
            declaration: this.declaration(value.declaration),
            args: value.args?.map((key) => this.key(key)),
            scope: value.scope && this.declaration(value.scope),
            signature: this.signature(value.signature),
            body: value.body,
          },
        ];
      case "unusable-function":
        return ["unusable-function", this.declaration(value.declaration), value.reason];
      case "binding":
        return [
          "binding",
          {
            type: this.key(value.type),
            contribution: value.contribution && this.contribution(value.contribution),
            source: value.source && this.value(value.source),
            from: value.from && this.key(value.from),
          },
        ];
      case "unknown":
      case "invalid":
        return ["unknown"];
    }
  }

  signature({ parameters, rest, result }: Signature): StoredSignature {
    return {
      parameters: parameters.map((parameter) => this.request(parameter)),
      rest,
      result: this.key(result),
    };
  }

  private contribution(contribution: Contribution): StoredBinding["contribution"] {
    if (contribution.kind !== "entry") return contribution.kind;
    const { mapKey } = contribution;
    if (mapKey.kind === "constant") return { mapKey: this.value(mapKey) };
    return { mapKey: this.value({ kind: "class", declaration: mapKey.value }) };
  }

  private request({ name, key, optional, properties }: Request): StoredRequest {
    const stored = properties?.()?.map((property) => this.request(property));
    const head = [name, this.key(key), optional] as const;
    return stored ? [...head, stored] : head;
  }

  key(key: Key): number {
    return getOrAdd(this.keyIndexes, key, () => {
      const { routes, copyFinder } = contextOf(this.reader);
      const add = (stored: StoredKey): number => this.keys.push(stored) - 1;
      const tree = add(this.tree(key));
      const generic = key.kind === "declared" && routes.toGeneric(key);
      const args = generic ? key.args.map((argument) => this.key(argument)) : [];
      const fallback = generic ? add(["instance", this.route(generic), args, tree]) : tree;
      const direct = routes.to(key).map((route) => this.route(route));
      const index = direct.length > 0 ? add(["routed", direct, fallback]) : fallback;
      const copies = direct.length > 0 || generic ? copyFinder.routesTo(key) : [];
      if (copies.length === 0) return index;
      return add(["copied", index, copies.map((route) => this.route(route))]);
    });
  }

  private route({ start, steps }: Route): StoredRoute {
    return [this.place(this.reader.declarations.of(start)), steps];
  }

  private tree(key: Key): StoredKey {
    const all = (keys: readonly Key[]): number[] => keys.map((part) => this.key(part));
    // With no route to it, nothing could tell which of the reader's types an opaque key is.
    if (this.reader.types.opaque.originOf(key)) return ["unreadable", keyText(key)];
    switch (key.kind) {
      case "declared":
        return ["declared", this.declaration(key.declaration), all(key.args)];
      case "constructor":
        return ["constructor", this.declaration(key.declaration)];
      case "primitive":
        return ["primitive", key.name];
      case "unreadable":
        return ["unreadable", key.text];
      case "literal":
        return ["literal", key.value];
      case "member":
        return ["member", this.declaration(key.owner), key.name, key.count];
      case "tuple":
        return ["tuple", all(key.elements), key.kinds, key.readonly];
      case "named":
        return ["named", this.key(key.name), this.key(key.of)];
      case "indexed":
        return ["indexed", this.key(key.of), this.key(key.index)];
      case "parameter":
        return ["parameter", this.declaration(key.owner), key.index, key.name];
      case "operator":
        return ["operator", key.operator, this.key(key.of)];
      case "union":
      case "intersection":
        return [
          key.kind,
          all([...key.members].sort((a, b) => compareText(keyText(a), keyText(b)))),
        ];
    }
  }

  declaration(declaration: Declaration): number {
    const known = this.declarationIndexes.get(declaration);
    if (known !== undefined) return known;
    const index = this.declarations.length;
    this.declarations.push(this.place(declaration));
    this.declarationIndexes.set(declaration, index);
    const node = this.reader.declarations.nodeOf(declaration);
    if (!node?.getSourceFile().isDeclarationFile) {
      const inCaseLeftOut = this.describe(declaration);
      this.declarations[index] = { ...this.declarations[index], ...inCaseLeftOut };
    }
    return index;
  }

  /** What a reader needs to know of a declaration even if the declaration file leaves it out. */
  private describe(declaration: Declaration): Partial<StoredDeclaration> {
    const { classes, definedModules, types } = this.reader;
    const signature = types.written.signatureOf(declaration);
    const options = definedModules.optionsOf(declaration);
    const isInjectable = classes.of(declaration)?.injectable;
    return {
      signature: signature && this.signature(signature),
      shapes: signature && this.shapes(signature),
      options: options && this.value(options),
      ...(isInjectable && { isInjectable }),
    };
  }

  /** A factory's parameters are compared with a constructor's, which takes their members. */
  private shapes({ parameters }: Signature): StoredShape[] | undefined {
    const shapes: StoredShape[] = [];
    const pending = new Set(parameters.map(({ key }) => key));
    for (const key of pending) {
      if (shapes.length === mostShapes) break;
      const members = this.mayBeLeftOut(key) ? memberListOf(this.reader, key) : undefined;
      if (members) {
        const stored = members.flatMap(({ name, type, optional }): StoredRequest[] => {
          const member = type();
          if (member) pending.add(member);
          return member ? [[name, this.key(member), optional]] : [];
        });
        shapes.push([this.key(key), stored]);
      } else for (const part of partsOf(key)) pending.add(part);
    }
    return shapes.length > 0 ? shapes : undefined;
  }

  private mayBeLeftOut(key: Key): boolean {
    const { declarations, syntax, types } = this.reader;
    if (key.kind !== "declared" || types.written.signatureOf(key.declaration)) return false;
    const node = declarations.nodeOf(key.declaration);
    if (!node || node.getSourceFile().isDeclarationFile) return false;
    return !syntax.has(node, "Export") && !syntax.is(node, "EnumDeclaration");
  }

  private place(declaration: Declaration): StoredDeclaration {
    const { syntax, declarations } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (!node) {
      return this.placeOfAbsent(declaration, contextOf(this.reader).origins.get(declaration));
    }
    if (declarations.isQuillon(node)) return { in: "quillon", path: [declaration.name] };

    let named = node;
    while (
      declaration.anonymous &&
      named.parent &&
      !syntax.is(named, "TypeAliasDeclaration", "InterfaceDeclaration")
    ) {
      named = named.parent;
    }
    const placement = named.parent && placementOf(this.reader, named);
    // What has no name that a declaration file keeps is told apart by its position.
    if (!placement) {
      return {
        ...this.addresses.of(node, []),
        written: { index: node.pos, text: declaration.name },
      };
    }
    const { path, isGlobal, ambientModule } = placement;
    const fullPath = ambientModule === undefined ? path : [ambientModule, ...path];
    return {
      ...(isGlobal ? { in: "global", path } : this.addresses.of(node, fullPath)),
      isConst: syntax.is(node, "VariableDeclaration") || undefined,
      isFunction: syntax.is(node, "FunctionDeclaration") || undefined,
      written:
        named === node
          ? undefined
          : { index: writtenPlaces(syntax, named).indexOf(node), text: declaration.name },
    };
  }

  private placeOfAbsent({ name }: Declaration, origin: Origin | undefined): StoredDeclaration {
    if (!origin) return { in: "quillon", path: [name] };
    return {
      ...origin.stored,
      ...(origin.file && this.addresses.of(origin.file, origin.stored.path)),
      signature: undefined,
      shapes: undefined,
      options: undefined,
    };
  }
}
