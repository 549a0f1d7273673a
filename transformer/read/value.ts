import type { Node } from "../compiler/syntax.js";
import type { Contribution, ProviderBody, Scope, Signature } from "../model/class.js";
import type { SuperOrder } from "../model/host.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";

export const componentFunctions = ["component", "asyncComponent", "subcomponent"] as const;
export const bindingFunctions = ["bind", "intoSet", "intoMap"] as const;
const plainDecorators = [
  "Inject",
  "Provides",
  "Disposes",
  "IntoSet",
  "ElementsIntoSet",
  "Listener",
] as const;
export const decoratorFactories = ["Module", "IntoMap", "Host"] as const;
export const apiNames = [
  ...componentFunctions,
  ...bindingFunctions,
  ...plainDecorators,
  ...decoratorFactories,
  "defineModule",
  "On",
  "scope",
] as const;

export type ApiName = (typeof apiNames)[number];
export type ComponentFunction = (typeof componentFunctions)[number];
export type BindingFunction = (typeof bindingFunctions)[number];

/** A function by its name. `args` come from `make<T>`, and `scope` from `Scope.of(make)`. */
export interface FunctionShape {
  readonly kind: "function";
  /** The function, or the `const` that holds it. */
  readonly declaration: Declaration;
  readonly args?: readonly Key[];
  readonly scope?: Scope;
  /** With `args` substituted. */
  readonly signature: Signature;
  readonly body?: ProviderBody;
}

export type ValueShape =
  /** An export of Quillon's, such as `Inject` or `component`. */
  | { readonly kind: "api"; readonly name: ApiName }
  /** A decorator factory with its argument, such as `Module({ ... })`. */
  | {
      readonly kind: "applied";
      readonly name: (typeof decoratorFactories)[number];
      readonly argument: Value;
    }
  /** What `On("method")` returns. */
  | { readonly kind: "hook"; readonly method: string; readonly order: SuperOrder }
  | { readonly kind: "scope"; readonly scope: Scope }
  /** `args` come from `C<T>`, and `scope` from `Scope.of(C)`. */
  | {
      readonly kind: "class";
      readonly declaration: Declaration;
      readonly args?: readonly Key[];
      readonly scope?: Scope;
    }
  | FunctionShape
  /** A function that does not say what to inject. It is an error only where it is to be called. */
  | {
      readonly kind: "unusable-function";
      readonly declaration: Declaration;
      readonly reason: "overloads" | "generic" | "rest" | "this";
    }
  /** What `bind`, `intoSet` or `intoMap` returns. It has either a `source` or a `from`. */
  | {
      readonly kind: "binding";
      readonly type: Key;
      readonly contribution?: Contribution;
      readonly source?: Value;
      readonly from?: Key;
    }
  | { readonly kind: "component"; readonly declaration: Declaration }
  /** A module from `defineModule`, which is known by its `const`, as a component is. */
  | { readonly kind: "module"; readonly declaration: Declaration }
  | { readonly kind: "constant"; readonly value: string | number; readonly type: Key }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "record"; readonly fields: ReadonlyMap<string, Value> }
  | { readonly kind: "undefined" }
  /** Only running the program would tell. */
  | {
      readonly kind: "unknown";
      readonly reason?: string;
      readonly unresolved?: boolean;
      /** The function or `const` that it is a name for. See `asFunction`. */
      readonly named?: { readonly node: Node; readonly args?: readonly Key[] };
      readonly isInlineFunction?: boolean;
    }
  /** Something of Quillon's, used wrongly. With no `fault`, it is reported where it was found. */
  | { readonly kind: "invalid"; readonly fault?: ValueFault };

export interface ValueFault {
  readonly name: "invalid-declaration" | "invalid-library";
  readonly headline: string;
  readonly fix: string;
}

/** What an expression is known to be at compile time. Decorators and options are read, and stored for libraries, as these. */
export type Value = ValueShape & { readonly location: Location; readonly node?: Node };

export const unknown: ValueShape = { kind: "unknown" };

export function invalidValue(headline: string, fix: string): ValueShape {
  return { kind: "invalid", fault: { name: "invalid-declaration", headline, fix } };
}

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

/** Whether a value means something to Quillon alone, so that a decorator with this value is Quillon's. */
export function belongsToQuillon(value: ValueShape): boolean {
  switch (value.kind) {
    case "api":
    case "applied":
    case "hook":
    case "scope":
    case "invalid":
      return true;
    case "class":
    case "function":
    case "unusable-function":
    case "binding":
    case "component":
    case "module":
    case "constant":
    case "boolean":
    case "list":
    case "record":
    case "undefined":
    case "unknown":
      return false;
  }
}

function partsOfValue(value: ValueShape): readonly Value[] {
  switch (value.kind) {
    case "list":
      return value.items;
    case "record":
      return [...value.fields.values()];
    case "applied":
      return [value.argument];
    case "binding":
      return value.source ? [value.source] : [];
    case "function":
    case "unusable-function":
    case "module":
    case "api":
    case "hook":
    case "scope":
    case "class":
    case "component":
    case "constant":
    case "boolean":
    case "undefined":
    case "unknown":
    case "invalid":
      return [];
  }
}

/** Whether a value, or anything nested in it, passes the test. */
export function holds(value: ValueShape, test: (part: ValueShape) => boolean): boolean {
  return test(value) || partsOfValue(value).some((part) => holds(part, test));
}

/** How messages name a decorator. */
export function decoratorText(value: Value): string {
  if (value.kind === "api" || value.kind === "applied") return `@${value.name}`;
  return value.kind === "scope" ? `@${value.scope.name}` : "@On";
}
