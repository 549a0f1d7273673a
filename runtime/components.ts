import { notWired } from "./decorator.js";
import type { AnyModule, Contents, Provision } from "./modules.js";
import type { Scope, ScopedClass } from "./scopes.js";

/**
 * What a subcomponent holds: its scope, its modules, and all that a module can list.
 *
 * @example
 * subcomponent<RequestScope>({ scope: PerRequest, modules: [AuthModule] })
 */
export interface SubcomponentOptions extends Contents {
  /** The scope whose objects this component keeps. */
  scope?: Scope;
  /** The modules to install. */
  modules?: readonly AnyModule[];
}

/**
 * The options of a root component: those of a subcomponent, and the ways to replace bindings.
 *
 * @example
 * component<App>({ basedOn: App, overrides: [FakeClock], without: [Telemetry] })
 */
export interface ComponentOptions extends SubcomponentOptions {
  /** Makes this a variant of another component, with its scope and contents. */
  basedOn?: ComponentFactory<unknown, never>;
  /** Modules, classes and entries of `provides` whose bindings replace those of the same types. */
  overrides?: readonly (AnyModule | ScopedClass | Provision)[];
  /** Modules to leave out wherever they are included, as in `without: [Telemetry]`. */
  without?: readonly AnyModule[];
}

/**
 * What `component` returns. Each call of `create` makes an instance with its own scoped objects.
 *
 * @example
 * export const App: ComponentFactory<App, [url: Url]> = component<App, [url: Url]>();
 */
export interface ComponentFactory<C, Inputs extends unknown[] = []> {
  create(...inputs: Inputs): C;
}

/**
 * What `subcomponent` returns. It has no `create`, because a parent makes its instances.
 *
 * @example
 * export const Screen: Subcomponent<Screen> = subcomponent<Screen>({ scope: PerScreen });
 */
export interface Subcomponent<C, Inputs extends unknown[] = []> {
  readonly "~quillon.subcomponent": (...inputs: Inputs) => C;
}

declare const dependency: unique symbol;
/**
 * The mark that `DependsOn` adds to a type. Any object can be assigned to it.
 *
 * @example
 * type DependsOn<T> = T & Dependency;
 */
export interface Dependency {
  readonly [dependency]?: true;
}

/**
 * An input that binds `T`, and the type of each of its properties and parameterless methods.
 *
 * @example
 * const Reports = component<Reports, [app: DependsOn<App>]>();
 */
export type DependsOn<T> = T & Dependency;

/**
 * Declares a component, whose wiring implements the interface `C`. `Inputs` are the parameters of
 * `create`. The transformer replaces the call, or `quillon generate` adds the `wiring` argument.
 *
 * @example
 * interface App { signup(): Signup }
 * const App = component<App, [url: SmtpUrl]>({ scope: Singleton, modules: [MailModule] });
 * App.create("smtp://localhost").signup();
 */
export function component<C, Inputs extends unknown[] = []>(
  options?: ComponentOptions,
  wiring?: ComponentFactory<C, Inputs>,
): ComponentFactory<C, Inputs>;
export function component(_options?: unknown, wiring?: object): object {
  return wiring ?? { create: notWired };
}

/**
 * Declares a component whose `create()` first awaits the asynchronous bindings of its scope.
 *
 * @example
 * const App = asyncComponent<App>({ scope: Singleton, provides: [Singleton.of(openDb)] });
 * const app = await App.create();
 */
export function asyncComponent<C, Inputs extends unknown[] = []>(
  options?: ComponentOptions,
  wiring?: ComponentFactory<Promise<C>, Inputs>,
): ComponentFactory<Promise<C>, Inputs>;
export function asyncComponent(_options?: unknown, wiring?: object): object {
  return wiring ?? component();
}

/**
 * Declares a component that lives inside another, and sees all that its ancestors bind. It has the
 * same name as its interface. With `lazy: true` it is loaded on demand.
 *
 * @example
 * interface RequestScope { handler(): Handler }
 * const RequestScope = subcomponent<RequestScope, [request: Request]>({ scope: PerRequest });
 * interface App { request(request: Request): RequestScope }
 */
export function subcomponent<C, Inputs extends unknown[] = []>(
  options?: SubcomponentOptions & { lazy?: boolean },
): Subcomponent<C, Inputs>;
export function subcomponent(): object {
  return {};
}
