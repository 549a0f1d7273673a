import type { Member, Signature } from "./class.js";
import type { Declaration } from "./keys/key.js";
import type { Location, Span } from "./location.js";

export const superOrders = ["first", "last", "fallback", "never"] as const;
export type SuperOrder = (typeof superOrders)[number];

/** A listener's method, hooked into the host's `method`. */
export interface Hook extends Member {
  readonly method: string;
  readonly order: SuperOrder;
  readonly signature: Signature;
}

export interface HostOptions {
  readonly location: Location;
  readonly injectOn: readonly Member[];
  readonly disposeOn?: Member;
}

/** A hook as the host calls it. */
export interface BoundHook {
  readonly field: string;
  readonly name: string;
  readonly order: SuperOrder;
  /** What each of its parameters gets: the host method's next argument, all that remain, or the `SuperCaller`. */
  readonly takes: readonly ("argument" | "rest" | "caller")[];
  readonly isVoid: boolean;
}

export interface HookedMethod {
  readonly method: string;
  /** Whether the method returns a promise. */
  readonly awaits: "never" | "always" | "sometimes";
  /** The number of arguments, where every call passes the same. */
  readonly arity?: number;
  /** What the host method calls its parameters. */
  readonly parameterNames?: readonly string[];
  /** What runs under the hooks. The host's own method is given by the names of its overloads. */
  readonly innermost:
    | { readonly own: readonly Span[]; readonly isDecorated: boolean }
    | "super"
    | "optional-super"
    | "nothing";
  /** Innermost first. */
  readonly hooks: readonly BoundHook[];
  readonly injects: boolean;
  readonly disposes: boolean;
}

/** Whether some layer of a method becomes a generated method of its own. */
export function hasHiddenMethods(method: HookedMethod): boolean {
  const { hooks, injects, disposes, innermost, awaits } = method;
  if (typeof innermost === "object") return true;
  const wrapsSuper = awaits === "always" || hooks.at(0)?.takes.includes("caller") === true;
  return hooks.length + Number(injects || disposes) + Number(wrapsSuper) > 1;
}

/** A class that gets generated members. */
export interface Host {
  readonly declaration: Declaration;
  readonly span: Span;
  /** The top-level statement that holds it. */
  readonly statement: Span;
  /** What it is called inside its own body. */
  readonly innerName: string | undefined;
  /** Keeps its generated names apart from those of the classes above and below it. */
  readonly tag: string;
  /** What to call it, if a function makes it, so that one class chain may hold it more than once. */
  readonly mixin: string | undefined;
  readonly hookedMethods: readonly HookedMethod[];
  /** Present if it, or a base class, has `@Host`. */
  readonly lifecycle?: {
    /** The `component` option, where this class has the decorator. */
    readonly component?: Span;
    readonly disposes: boolean;
    readonly injectedListeners: readonly { readonly name: string; readonly optional: boolean }[];
  };
}
