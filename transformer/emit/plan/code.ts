// The plan: generated code as plain data. It refers to the user's declarations and keys, and holds
// no source text, so each printer decides how to import a class and whether to show a type.
import type { Edge } from "../../graph/graph.js";
import type { Declaration, DeclaredKey, Key } from "../../model/keys/key.js";
import type { Location, Span } from "../../model/location.js";
import type { Type } from "./types.js";

/** What generated code imports from `quillon/runtime`. */
export type RuntimeName =
  | "ComponentLifetime"
  | "adopt"
  | "adoptAll"
  | "after"
  | "andThen"
  | "disposeHostAfter"
  | "disposeHostAtOnce"
  | "exposes"
  | "find"
  | "handled"
  | "injectHost"
  | "lazy"
  | "lazyPromise"
  | "notReady"
  | "ownAll"
  | "prepareHost"
  | "release"
  | "rethrow"
  | "started"
  | "track";

/** A function that is written into the file, so that simple wiring needs no runtime. */
export type HelperName = "once";

export type GlobalName =
  "Array" | "Error" | "Object" | "Promise" | "Set" | "Map" | "Symbol" | "WeakSet";

export type Expression =
  | { readonly kind: "this" | "super" }
  /** `key` is the type of a map's key, which may be a member of an enum. */
  | {
      readonly kind: "literal";
      readonly value: string | number | boolean | undefined;
      readonly key?: Key;
    }
  /** A parameter, a local constant, a generated class, or a host class inside its own body. */
  | { readonly kind: "name"; readonly name: string }
  /** A user's class or function. `key` has the type arguments of a class that is constructed. */
  | {
      readonly kind: "declaration";
      readonly declaration: Declaration;
      readonly key?: DeclaredKey;
      /** Those of a generic function, as in `makeRepo<User>`. */
      readonly typeArguments?: readonly Key[];
    }
  /** `key` is the type of a set or map that is constructed. */
  | { readonly kind: "global"; readonly name: GlobalName; readonly key?: Key }
  | { readonly kind: "runtime"; readonly name: RuntimeName }
  | { readonly kind: "helper"; readonly name: HelperName }
  /** A promise of the generated class of a lazy subcomponent. */
  | { readonly kind: "load"; readonly className: string }
  /** A user's expression that moves here from an erased decorator. */
  | { readonly kind: "moved"; readonly span: Span }
  | {
      readonly kind: "member";
      readonly object: Expression;
      readonly name: string;
      /** `object?.name` */
      readonly isOptional?: boolean;
      /** Present for an `@Inject` member, which may be private: the class that is being injected. */
      readonly injected?: { readonly into: DeclaredKey; readonly location: Location };
    }
  /** `object.#name`. The name has its `#`. */
  | { readonly kind: "private-member"; readonly object: Expression; readonly name: string }
  /** `object?.[Symbol.dispose]` */
  | {
      readonly kind: "symbol-member";
      readonly object: Expression;
      readonly symbol: "dispose" | "asyncDispose";
    }
  /** A field of a generated class. */
  | { readonly kind: "field"; readonly object: Expression; readonly field: Field }
  | { readonly kind: "element"; readonly array: Expression; readonly index: number }
  | {
      readonly kind: "call" | "optional-call" | "new";
      readonly callee: Expression;
      readonly args: readonly Expression[];
    }
  | { readonly kind: "array"; readonly elements: readonly Expression[] }
  | {
      readonly kind: "object";
      readonly properties: readonly Property[];
      /** For an argument: the request of each property, those left out too. */
      readonly edges?: readonly Edge[];
    }
  | { readonly kind: "spread" | "await" | "not" | "void"; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: "===" | "!==" | "instanceof" | "&&" | "||" | "??";
      /** Two, or any number for `&&` and `||`. */
      readonly operands: readonly Expression[];
    }
  | {
      readonly kind: "assign";
      readonly operator: "=" | "??=";
      readonly target: Expression;
      readonly value: Expression;
    }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | ({ readonly kind: "arrow" } & FunctionPlan);

export interface Property {
  readonly name: string;
  readonly value: Expression;
}

/** What a `const` declares: a name, or the elements of an array. */
export type Pattern = string | readonly Pattern[];

export type Statement =
  | { readonly kind: "expression" | "throw"; readonly value: Expression }
  | { readonly kind: "return"; readonly value?: Expression }
  | {
      readonly kind: "const";
      readonly pattern: Pattern;
      /** Present where the value does not tell it. */
      readonly type?: Type;
      readonly value: Expression;
    }
  | { readonly kind: "if"; readonly test: Expression; readonly body: readonly Statement[] }
  | {
      readonly kind: "try";
      readonly body: readonly Statement[];
      readonly finalizer: readonly Statement[];
    };

export interface Parameter {
  readonly name: string;
  /** Absent where the context gives it, and in hosts, which are only ever printed as JavaScript. */
  readonly type?: Type;
  readonly isRest?: boolean;
  readonly isOptional?: boolean;
}

export interface FunctionPlan {
  readonly isAsync?: boolean;
  /** It has one type parameter, which the type `type-parameter` names. */
  readonly isGeneric?: boolean;
  readonly parameters: readonly Parameter[];
  /** Absent for the same reasons as a parameter's type. */
  readonly result?: Type;
  readonly body: readonly Statement[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  /** It holds `undefined` until something is made. */
  readonly startsUnset: boolean;
  /** In a very large class: the array field that holds it, and its index there. */
  readonly slot?: { readonly array: Field; readonly index: number };
}

export interface Method extends FunctionPlan {
  readonly kind: "method" | "getter" | "constructor";
  readonly name: string | { readonly symbol: "dispose" | "asyncDispose" };
  readonly isStatic?: boolean;
}

/** A field that is declared with a value. Only hosts have these. */
export interface Initializer {
  readonly kind: "initializer";
  readonly name: string;
  readonly isStatic?: boolean;
  readonly value: Expression;
}

export type Member = Method | Initializer;

/** What a piece of generated code needs from outside itself, each in the order of first use. */
export interface Uses {
  readonly declarations: ReadonlySet<Declaration>;
  readonly runtime: ReadonlySet<RuntimeName>;
  readonly helpers: ReadonlySet<HelperName>;
}

export interface ClassPlan {
  readonly name: string;
  /** The interface of the component that it implements. */
  readonly implements?: Type;
  /** The constructor sets every one, so JavaScript need not declare them. */
  readonly fields: readonly Field[];
  /** `create`, the constructor, and whatever else has to be in the class itself. */
  readonly members: readonly Method[];
  /** Entry points and the methods behind them. */
  readonly methods: readonly Method[];
  /** Names for base classes, where there are too many `methods` for one prototype. */
  readonly baseNames: readonly string[];
  readonly uses: Uses;
}

/** V8 turns an object with more than 1,020 properties into a hash table, where every read is a lookup. */
export const mostProperties = 900;
