// The metadata that a library's declaration files carry. Later releases must read every version: never change one, add the next.
import { createHash } from "node:crypto";
import type { ProviderBody } from "../model/class.js";
import type { SuperOrder } from "../model/host.js";
import type { ElementKind, Operator } from "../model/keys/key.js";
import { withoutExtension } from "../read/imports/paths.js";
import type { ApiName, ComponentFunction } from "../read/value.js";

export const formatVersion = 2;
export const metadataName = "__quillon";

/** Where a declaration is, and the names that lead to it there. */
export interface StoredDeclaration {
  /** An index into `imports`, a file in a package, or a place that needs no file. Absent for this file. */
  readonly in?: number | { readonly package: string; readonly file: string } | "global" | "quillon";
  readonly path: readonly string[];
  /** A scope or component, which is a `const`, as against a type. */
  readonly isConst?: true;
  /** For a type written out in place: its number among those inside what `path` names, and its text. */
  readonly written?: { readonly index: number; readonly text: string };
  /** For a function type, in case the declaration file leaves it out. */
  readonly signature?: StoredSignature;
}

/** One step from a type to a part of it. `call` and `construct` lead to a parameter. */
export type Step =
  | readonly ["static" | "result" | "defined"]
  | readonly ["property", name: string]
  | readonly ["call" | "construct" | "argument", index: number];

export type StoredRoute = readonly [start: StoredDeclaration, steps: readonly Step[]];

/** A number is an index into `declarations` or `keys`. A key's parts come before it. */
export type StoredKey =
  | readonly ["declared", declaration: number, args: readonly number[]]
  /** Format 1 only. The type of an alias, constant or function, or else `declaration` where the declaration file has none of that name. */
  | readonly ["typeOf", holder: number, declaration: number]
  /** Since format 2. The type at the end of the first route that leads anywhere, or else `fallback`. */
  | readonly ["routed", routes: readonly StoredRoute[], fallback: number]
  | readonly ["constructor", declaration: number]
  | readonly ["primitive" | "unreadable", text: string]
  | readonly ["literal", value: string | number | boolean]
  | readonly ["member", owner: number, name: string, count: number]
  | readonly ["union" | "intersection", members: readonly number[]]
  | readonly [
      "tuple",
      elements: readonly number[],
      kinds: readonly ElementKind[],
      readonly: boolean,
    ]
  | readonly ["named", name: number, of: number]
  /** Since format 2. */
  | readonly ["operator", operator: Operator, of: number]
  | readonly ["indexed", of: number, index: number]
  | readonly ["parameter", owner: number, index: number, name: string];

/** `properties`, since format 2, is for a parameter that may be filled property by property. */
export type StoredRequest = readonly [
  name: string,
  key: number,
  optional: boolean,
  properties?: readonly StoredRequest[],
];

export interface StoredSignature {
  readonly parameters: readonly StoredRequest[];
  readonly rest: boolean;
  readonly result: number;
}

export type StoredValue =
  | readonly ["api", name: ApiName]
  | readonly ["applied", name: "Module" | "IntoMap" | "Host", argument: StoredValue]
  | readonly ["hook", method: string, order: SuperOrder]
  | readonly ["scope" | "component", declaration: number]
  | readonly ["class", declaration: number, args: readonly number[] | null, scope: number | null]
  | readonly ["constant", value: string | number, type: number]
  /** Since format 2. */
  | readonly ["boolean", value: boolean]
  | readonly ["list", items: readonly StoredValue[]]
  | readonly ["record", fields: readonly (readonly [string, StoredValue])[]]
  | readonly ["undefined" | "unknown"];

export interface StoredMember {
  readonly name: string;
  readonly kind: "field" | "method";
  readonly static?: true;
  readonly decorators: readonly StoredValue[];
  /** Since format 2. */
  readonly body?: ProviderBody;
  /** Only where the declaration file does not show it. */
  readonly signature?: StoredSignature;
}

export interface StoredClass {
  readonly decorators: readonly StoredValue[];
  readonly members: readonly StoredMember[];
  readonly constructorSignature?: StoredSignature;
}

/** Classes, constants and components are listed by their dotted paths. */
export interface StoredFile {
  readonly declarations: readonly StoredDeclaration[];
  readonly keys: readonly StoredKey[];
  readonly classes: readonly (readonly [path: string, StoredClass])[];
  readonly constants: readonly (readonly [path: string, StoredValue])[];
  readonly components: readonly (readonly [
    path: string,
    kind: ComponentFunction,
    options: StoredValue,
  ])[];
  /** Declarations that hold or extend a decorated class which a declaration file can only show as a plain shape. */
  readonly mixins: readonly string[];
}

/** Covers the data and the imports' names, but not their folders or extensions, which build tools may rewrite. */
export function checksumOf(data: string, imports: readonly string[]): string {
  const names = imports.map((specifier) => withoutExtension(specifier.replace(/.*\//, "")));
  return createHash("sha256")
    .update(JSON.stringify([data, names]))
    .digest("hex")
    .slice(0, 12);
}
