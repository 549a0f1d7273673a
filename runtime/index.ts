export { asyncComponent, component, subcomponent } from "./components.js";
export type {
  ComponentFactory,
  ComponentOptions,
  Dependency,
  DependsOn,
  Subcomponent,
  SubcomponentOptions,
} from "./components.js";
export type { Class, Decorator } from "./decorator.js";
export { Host, Listener, On } from "./hooks.js";
export type { Hook, HostOptions, SuperCaller, SuperOrder } from "./hooks.js";
export {
  Disposes,
  ElementsIntoSet,
  IntoMap,
  IntoSet,
  Module,
  Provides,
  bind,
  defineModule,
  intoMap,
  intoSet,
} from "./modules.js";
export type {
  AnyModule,
  Contents,
  DeclaredBinding,
  DefinedModule,
  ModuleClass,
  ModuleOptions,
  ProviderFunction,
  Provision,
  Source,
} from "./modules.js";
export { Inject } from "./requests.js";
export type { Lazy, Named, Provider, Qualifier } from "./requests.js";
export { Reusable, Singleton, scope } from "./scopes.js";
export type { Scope, ScopedClass, ScopedFunction } from "./scopes.js";
