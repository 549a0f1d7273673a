// What `quillon graph --format json` prints, and what every picture is drawn from. docs/graph-json.md describes it.

/** Raised only when a field is removed or changes its meaning. */
export const documentVersion = 1;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ComponentRecord {
  readonly id: string;
  readonly name: string;
  readonly kind: "component" | "asyncComponent" | "subcomponent";
  readonly scope: string | null;
  readonly parent: string | null;
  readonly basedOn: string | null;
  /** A subcomponent that is loaded on demand. */
  readonly lazy: boolean;
  readonly broken: boolean;
  readonly location: Place;
}

export interface EntryPointRecord {
  readonly id: string;
  readonly component: string;
  readonly name: string;
  readonly kind: "request" | "factory" | "inject" | "forwarded";
  readonly location: Place;
}

export type BindingKind =
  | "class"
  | "factory"
  | "members"
  | "injector"
  | "provider"
  | "function"
  | "function-factory"
  | "bind"
  | "module"
  | "alias"
  | "collection"
  | "input"
  | "dependency"
  | "component"
  | "subcomponent";

export interface BindingRecord {
  readonly id: string;
  readonly component: string;
  readonly type: string;
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: string | null;
  readonly asynchronous: boolean;
  readonly eager: boolean;
  /** The component that a `subcomponent` binding makes. */
  readonly creates: string | null;
  readonly location: Place;
}

export interface RequestRecord {
  readonly id: string;
  readonly from: string;
  readonly to: string | null;
  readonly name: string;
  readonly type: string;
  readonly wrappers: readonly ("provider" | "lazy" | "promise" | "factory")[];
  readonly optional: boolean;
  readonly lazy: boolean;
  readonly asynchronous: boolean;
  readonly location: Place;
}

export interface ErrorRecord {
  readonly name: string;
  readonly message: string;
  readonly fix: string;
  readonly location: Place | null;
  readonly notes: readonly { readonly message: string; readonly location: Place | null }[];
  /** The ids of the requests, bindings and components at fault. */
  readonly at: readonly string[];
}

export interface GraphDocument {
  readonly version: typeof documentVersion;
  readonly components: readonly ComponentRecord[];
  readonly entryPoints: readonly EntryPointRecord[];
  readonly bindings: readonly BindingRecord[];
  readonly requests: readonly RequestRecord[];
  readonly errors: readonly ErrorRecord[];
}

export function placeText({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** Completes "It is ...". */
export const kindTexts: Readonly<Record<BindingKind, string>> = {
  class: "a class that the wiring constructs",
  factory: "a class that a factory constructs",
  members: "an object made elsewhere, whose members are injected",
  injector: "a function that injects objects made elsewhere",
  provider: "a provider method",
  function: "a function that the wiring calls",
  "function-factory": "a function that a factory calls",
  bind: "an entry of provides that hands on the object of another binding",
  module: "a module's instance",
  alias: "an override that keeps the scope of what it replaces",
  collection: "a collection of contributions",
  input: "an input",
  dependency: "a member of a dependency",
  component: "the component itself",
  subcomponent: "a subcomponent",
};
