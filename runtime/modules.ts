import type { Subcomponent } from "./components.js";
import { type Class, type Decorator, ignore } from "./decorator.js";
import type { ScopedClass, ScopedFunction } from "./scopes.js";

/**
 * A class that can be listed as a module, even if its constructor is private.
 *
 * @example
 * const modules: readonly ModuleClass[] = [MailModule];
 */
export interface ModuleClass {
  readonly name: string;
  readonly prototype: unknown;
}

// The marks of these types are strings. A `unique symbol` would differ between the CommonJS and the
// ES-module declarations, so an ES module could not list what a CommonJS library declares.

/**
 * What `defineModule` returns.
 *
 * @example
 * export const Mail: DefinedModule = defineModule({ provides: [connect] });
 */
export interface DefinedModule {
  readonly "~quillon.module": true;
}

/**
 * A `@Module` class or a defined module.
 *
 * @example
 * const common: readonly AnyModule[] = [MailModule, Storage];
 */
export type AnyModule = ModuleClass | DefinedModule;

/**
 * A function that makes a `T`, or a promise of one, from parameters that are injected.
 *
 * @example
 * function connect(url: Url): Db { return new Db(url); }
 */
export type ProviderFunction<T = unknown> = (...args: never[]) => T | Promise<T>;

/**
 * A class or function that makes a `T`, with or without a scope.
 *
 * @example
 * provides: [bind<Store>(DiskStore), bind<Db>(Singleton.of(connect))]
 */
export type Source<T> =
  Class<T> | ProviderFunction<T> | ScopedClass<Class<T>> | ScopedFunction<ProviderFunction<T>>;

/**
 * What `bind`, `intoSet` and `intoMap` return.
 *
 * @example
 * const store: DeclaredBinding = bind<Store>(DiskStore);
 */
export interface DeclaredBinding {
  readonly "~quillon.binding": true;
}

/**
 * An entry of `provides`.
 *
 * @example
 * const storage: readonly Provision[] = [Singleton.of(connect), bind<Store>(DiskStore)];
 */
export type Provision = ProviderFunction | ScopedFunction | DeclaredBinding;

/**
 * The lists that both a module and a component take.
 *
 * @example
 * { classes: [SmtpOutbox], provides: [Singleton.of(openDb)], disposes: [closeDb] }
 */
export interface Contents {
  /** Classes to construct, each also bound to its abstract base classes and to what it implements. */
  classes?: readonly (Class | ScopedClass)[];
  /** Functions, which bind their return types, and calls of `bind`, `intoSet` and `intoMap`. */
  provides?: readonly Provision[];
  /** Functions that dispose the scoped objects of their parameter's type. */
  disposes?: readonly ((target: never) => unknown)[];
  /** Subcomponents whose factory functions can be injected. */
  subcomponents?: readonly Subcomponent<unknown, never>[];
  /** Subclasses whose own members an inject method should inject too. */
  injects?: readonly Class[];
}

/**
 * What a module holds, and the modules that are installed with it.
 *
 * @example
 * `@Module({ includes: [Storage], classes: [SmtpOutbox] }) class MailModule {}`
 */
export interface ModuleOptions extends Contents {
  /** Modules to install with this one. */
  includes?: readonly AnyModule[];
}

/**
 * Declares a module with no class, by a `const` at the top level. Options are read at compile time.
 *
 * @example
 * export const Storage = defineModule({ provides: [Singleton.of(openDb)], disposes: [closeDb] });
 */
export function defineModule(options: ModuleOptions): DefinedModule;
export function defineModule(): object {
  return {};
}

/**
 * Binds `T`, and no other type that the source implements, to a class or a function.
 *
 * @example
 * provides: [bind<Store>(Singleton.of(DiskStore))]
 */
export function bind<T>(source: Source<T>): DeclaredBinding;
/**
 * Binds `T` to whatever binds `From`.
 *
 * @example
 * provides: [bind<Reader, Store>()]
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The transformer reads `From`.
export function bind<T, From extends T>(): DeclaredBinding;
export function bind(): object {
  return {};
}

/**
 * Adds what a class or a function makes to the collection of `T`.
 *
 * @example
 * provides: [intoSet<Check>(DiskCheck), intoSet<Check>(memoryCheck)]
 */
export function intoSet<T>(source: Source<T>): DeclaredBinding;
/**
 * Adds whatever binds `From` to the collection of `T`.
 *
 * @example
 * provides: [intoSet<Starter, Store>()]
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The transformer reads `From`.
export function intoSet<T, From extends T>(): DeclaredBinding;
export function intoSet(): object {
  return {};
}

/**
 * Adds what a class or a function makes to the map of `T`, under a constant key.
 *
 * @example
 * provides: [intoMap<Command>("show", ShowCommand)]
 */
export function intoMap<T>(key: string | number | Class, source: Source<T>): DeclaredBinding;
/**
 * Adds whatever binds `From` to the map of `T`, under a constant key.
 *
 * @example
 * provides: [intoMap<Store, Backup>("backup")]
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The transformer reads `From`.
export function intoMap<T, From extends T>(key: string | number | Class): DeclaredBinding;
export function intoMap(): object {
  return {};
}

/**
 * Marks a class of `@Provides` methods. Options are read at compile time.
 *
 * @example
 * `@Module class ClockModule { @Provides static clock(): Clock { return Date; } }`
 */
export function Module(target: ModuleClass, context?: unknown): void;
/**
 * Marks a module, and lists what else it holds.
 *
 * @example
 * `@Module({ includes: [Storage], classes: [SmtpOutbox] }) class MailModule {}`
 */
export function Module(options: ModuleOptions): Decorator;
export function Module(argument: ModuleClass | ModuleOptions): Decorator | undefined {
  return typeof argument === "function" ? undefined : ignore;
}

/**
 * Marks a module method that binds its return type. Its parameters are injected.
 *
 * @example
 * `@Provides static transport(url: SmtpUrl): Transport { return connect(url); }`
 */
export const Provides: Decorator = ignore;

/**
 * Marks a module method that disposes the scoped objects of its parameter's type.
 *
 * @example
 * `@Disposes static end(pool: Pool): Promise<void> { return pool.end(); }`
 */
export const Disposes: Decorator = ignore;

/**
 * Adds a provider's result to the collection of its return type.
 *
 * @example
 * `@Provides @IntoSet static health(): Route { return new HealthRoute(); }`
 */
export const IntoSet: Decorator = ignore;

/**
 * Adds each element of a provider's array or set to the collection of their type.
 *
 * @example
 * `@Provides @ElementsIntoSet static pages(): Route[] { return [home, about]; }`
 */
export const ElementsIntoSet: Decorator = ignore;

/**
 * Adds a provider's result to the map of its return type, under a constant key.
 *
 * @example
 * `@Provides @IntoMap("show") static show(): Command { return new ShowCommand(); }`
 */
export function IntoMap(key: string | number | Class): Decorator;
export function IntoMap(): Decorator {
  return ignore;
}
