// The metadata that a library's declaration files carry. Later releases must read every version: never change one, add the next.
import { createHash } from "node:crypto";
import type { ProviderBody } from "../model/class.js";
import type { SuperOrder } from "../model/host.js";
import type { ElementKind, Operator } from "../model/keys/key.js";
import { escapeLineSeparators } from "../model/literals.js";
import { withoutExtension } from "../read/imports/paths.js";
import type { ApiName, ComponentFunction, ValueShape } from "../read/value.js";

export const formatVersion = 2;
export const metadataName = "__quillon";
/** The name that the compiler gives to the expression after `export default`. */
export const defaultExpression = "_default";

export interface PackageFile {
  readonly package: string;
  readonly file: string;
}

/** Since format 2. The source file of a declaration that a bundle leaves out. */
export interface LeftOutFile {
  readonly leftOut: string;
}

/** Where a declaration is, and the names that lead to it there. */
export interface StoredDeclaration {
  /** An index into `imports`, a file in a package, or a place that needs no file. Absent for this file. */
  readonly in?: number | PackageFile | LeftOutFile | "global" | "quillon";
  readonly path: readonly string[];
  /** A scope or component, which is a `const`, as against a type. */
  readonly isConst?: true;
  /** For a type written out in place: its number among those inside what `path` names, and its text. */
  readonly written?: { readonly index: number; readonly text: string };
  /** For a function type, in case the declaration file leaves it out. */
  readonly signature?: StoredSignature;
  /** Since format 2. The members of the types in that signature which may be left out too. */
  readonly shapes?: readonly StoredShape[];
  /** Since format 2. A function declaration, as against a type of the same name. */
  readonly isFunction?: true;
  /** Since format 2. A class with `@Inject`, in case the declaration file leaves it out. */
  readonly isInjectable?: true;
  /** Since format 2. The argument of `defineModule`. Each mention has it, since the `const` need not be exported. */
  readonly options?: StoredValue;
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
  /** Since format 2. The generic type at the end of the route with these arguments, or else `fallback`. */
  | readonly ["instance", route: StoredRoute, args: readonly number[], fallback: number]
  /** Since format 2. The same as `key`. The declaration files write its type out anew at each route. */
  | readonly ["copied", key: number, routes: readonly StoredRoute[]]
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

export type StoredShape = readonly [key: number, members: readonly StoredRequest[]];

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
  | readonly ["undefined" | "unknown"]
  /** The rest are since format 2. */
  | readonly ["module", declaration: number]
  | readonly ["function", StoredFunction]
  | readonly ["unusable-function", declaration: number, reason: UnusableReason]
  | readonly ["binding", StoredBinding];

type UnusableReason = Extract<ValueShape, { kind: "unusable-function" }>["reason"];

/** A function where a module or component lists it. */
export interface StoredFunction {
  readonly declaration: number;
  readonly args?: readonly number[];
  readonly scope?: number;
  readonly signature: StoredSignature;
  readonly body?: ProviderBody;
}

export interface StoredBinding {
  readonly type: number;
  readonly contribution?: "element" | "elements" | { readonly mapKey: StoredValue };
  readonly source?: StoredValue;
  readonly from?: number;
}

/** What the declaration of an exported function does not show, for an application that lists it. */
export interface StoredFunctionFacts {
  readonly body?: ProviderBody;
  /** The parameters that have a default, and the properties of destructured ones that do. */
  readonly defaults?: readonly (readonly [parameter: number, property?: string])[];
  /** An inferred result that the declaration file writes out anew. */
  readonly result?: number;
  /** The function that `const open = connect` is another name for. */
  readonly sameAs?: number;
}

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
  /** Since format 2. */
  readonly functions?: readonly (readonly [path: string, StoredFunctionFacts])[];
}

/** Since format 2, the data of a bundled declaration file is a list, with a part for each source file. */
export type StoredData = StoredFile | readonly StoredFile[];

/** The statement that carries the data. */
export function metadataStatement(stored: StoredData, imports: readonly string[]): string {
  const data = JSON.stringify(stored);
  const fields = [
    `version: ${formatVersion}`,
    `checksum: "${checksumOf(data, imports)}"`,
    `imports: [${imports.map((one) => `typeof import(${JSON.stringify(one)})`).join(", ")}]`,
    `data: '${escapeLineSeparators(data.replace(/[\\']/g, "\\$&"))}'`,
  ];
  return `type ${metadataName} = { ${fields.join("; ")} };\n`;
}

/** Covers the data and the imports' names, but not their folders or extensions, which build tools may rewrite. */
export function checksumOf(data: string, imports: readonly string[]): string {
  const names = imports.map((specifier) => withoutExtension(specifier.replace(/.*\//, "")));
  return createHash("sha256")
    .update(JSON.stringify([data, names]))
    .digest("hex")
    .slice(0, 12);
}
