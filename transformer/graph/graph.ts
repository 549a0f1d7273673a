import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { ClassInstance } from "../model/catalog.js";
import type { Contribution, InjectedMember, Request, Scope } from "../model/class.js";
import type { ComponentModel, EntryPoint } from "../model/component.js";
import { concatenated } from "../model/maps.js";
import type { Key } from "../model/keys/key.js";
import type { Wrapper } from "../model/keys/forms.js";
import type { Location } from "../model/location.js";
import type { Binding, Disposer } from "./binding.js";
import type { BindingTable } from "./table.js";

/** A root component and all that is attached below it, resolved. */
export interface Graph {
  readonly root: Component;
  /** Parents before their children. */
  readonly components: readonly Component[];
  /** Nearest to an entry point first. */
  readonly nodes: readonly GraphNode[];
  /** The provider methods, list entries and inputs that something reaches. */
  readonly used: ReadonlySet<object>;
  readonly errors: readonly GraphError[];
  /** It has errors, here or in something that it read, and may be incomplete. */
  readonly broken: boolean;
}

export interface GraphError extends Diagnostic {
  /** Errors with one identity are one mistake, in whichever graph they turn up. */
  readonly identity: string;
  /** The requests at fault. */
  readonly edges: readonly Edge[];
}

/** A component in its place in a tree. A subcomponent that is attached in two places is two of these. */
export interface Component {
  readonly model: ComponentModel;
  readonly name: string;
  readonly scope: Scope | undefined;
  readonly parent: Component | undefined;
  /** Itself and its ancestors, root first. */
  readonly chain: readonly Component[];
  readonly attachedAt: Location;
  readonly table: BindingTable;
  readonly children: Component[];
  readonly entries: EntryPointNode[];
  readonly nodes: Map<Binding, GraphNode>;
}

/** A binding, with its requests resolved in the component that makes it. */
export interface GraphNode {
  readonly binding: Binding;
  readonly owner: Component;
  /** The last request on the shortest path from an entry point. */
  readonly reachedBy: Edge;
  /** All its requests, in the order in which they run. */
  readonly edges: Edge[];
  /** What its constructor or provider is called with. */
  readonly arguments: Argument[];
  /** What is injected after construction, in order. */
  readonly injections: Injection[];
  /** The classes that an injector tells apart, most derived first. */
  readonly targets: InjectTarget[];
  /** The module instance that a provider is called on. */
  receiver?: GraphNode;
  disposal?: { readonly disposer: Disposer; readonly receiver?: GraphNode };
  /** Making it has to be awaited. */
  awaited: boolean;
  /** `asyncComponent` makes it first, so that it counts as synchronous. */
  eager: boolean;
  /** An ancestor's node that does just the same, and is used instead. */
  sameAs?: GraphNode;
}

export type Argument =
  | { readonly kind: "request"; readonly edge: Edge }
  /** A parameter of the factory, by its position there. */
  | { readonly kind: "passed"; readonly index: number }
  /** An object literal. Each edge's request has the name of its property. */
  | { readonly kind: "object"; readonly properties: readonly Edge[] };

/** A field has one argument. */
export interface Injection {
  readonly member: InjectedMember;
  readonly arguments: readonly Argument[];
}

/** One request, resolved. */
export interface Edge {
  readonly from: GraphNode | EntryPointNode;
  readonly request: Request;
  /** The field or method that it is for, if not a constructor or provider. */
  readonly member?: InjectedMember;
  readonly contribution?: Contribution;
  /** What is wanted, without wrappers. */
  key: Key;
  /** Outermost first. A `factory` is a function that passes its arguments to the target. */
  wrappers: readonly (Wrapper | "factory")[];
  /** The parameters of that factory. */
  passed?: readonly Request[];
  /** It may go without a binding. */
  optional: boolean;
  /** Whether the value inside its wrappers may be `undefined`. */
  acceptsUndefined: boolean;
  /** How many wrappers stay if nothing binds it: one for `Provider<T | undefined>`, none for `Provider<T> | undefined`. */
  wrappersWhenAbsent: number;
  /** Absent where an optional request gets `undefined`, or where there is an error. */
  target?: GraphNode;
  /** Where the user said how to make it. */
  binding?: Binding;
}

export interface InjectTarget {
  readonly instance: ClassInstance;
  readonly edge: Edge;
  /** It is taken without a test, as the only declared type. */
  readonly isDefault: boolean;
  readonly returnsTarget: boolean;
}

/** An entry point in its place in a tree, with its requests resolved. */
export interface EntryPointNode {
  readonly point: EntryPoint;
  readonly owner: Component;
  readonly label: string;
  /** A `request` has one edge. So has a `factory`, whose first wrapper is the method itself. */
  readonly kind: "forwarded" | "request" | "factory" | "inject";
  readonly edges: Edge[];
  /** Most derived first. */
  readonly targets: InjectTarget[];
}

export function isNode(from: GraphNode | EntryPointNode): from is GraphNode {
  return "binding" in from;
}

/** Whether the target is made only later, by a call, so that the edge breaks a cycle. */
export function isDeferred({ wrappers }: Edge): boolean {
  return wrappers.some((wrapper) => wrapper !== "promise");
}

/** Whether whoever asks for it has to wait. */
export function isPending(node: GraphNode): boolean {
  return node.awaited && !node.eager;
}

export function isCached({ binding }: GraphNode): boolean {
  return binding.scope !== undefined || binding.kind === "module";
}

export function isDisposable({ model }: Component): boolean {
  return model.disposable || model.asyncDisposable;
}

export function descendantsOf(component: Component): Component[] {
  const found = [...component.children];
  for (const next of found) found.push(...next.children);
  return found;
}

export function edgesOf({ components, nodes }: Pick<Graph, "components" | "nodes">): Edge[] {
  const users = [...components.flatMap(({ entries }) => entries), ...nodes];
  return concatenated(users, ({ edges }) => edges);
}
