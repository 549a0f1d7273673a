import type { Catalog, ClassInstance } from "../model/catalog.js";
import type { InjectedMember, Scope, Signature } from "../model/class.js";
import type { Key } from "../model/keys/key.js";
import type { CollectionForm } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import type { BindingOf, ImplicitBinding, Injected, InstalledModule } from "./binding.js";
import type { Component } from "./graph.js";
import { injectedMembers } from "./members.js";
import type { Problems } from "./problems.js";

/** Keeps one of each implicit binding for a tree, so that components can tell that they mean the same. */
export class ImplicitBindings {
  private readonly bindings = new Map<unknown, Map<unknown, ImplicitBinding>>();
  private readonly members = new Map<Key, readonly InjectedMember[]>();

  constructor(
    private readonly catalog: Catalog,
    private readonly problems: Problems,
  ) {}

  membersOf(instance: ClassInstance): readonly InjectedMember[] {
    return getOrAdd(this.members, instance.key, () => {
      const { members, faulty } = injectedMembers(this.catalog, instance);
      this.problems.incomplete ||= faulty;
      return members;
    });
  }

  class(instance: ClassInstance, scope: Scope | undefined): ImplicitBinding {
    return this.intern(scope ?? "class", instance.key, () => ({
      kind: "class",
      scope,
      ...this.common(instance),
    }));
  }

  factory(instance: ClassInstance, positions: readonly number[]): ImplicitBinding {
    return this.intern(`factory ${positions.join()}`, instance.key, () => ({
      ...this.common(instance),
      kind: "factory",
      passed: positions.length,
      positions,
    }));
  }

  functionFactory(provider: BindingOf<"provider">, positions: readonly number[]): ImplicitBinding {
    const { key, label, location, asynchronous, nullable, signature, callee } = provider;
    return this.intern(`factory ${positions.join()}`, provider, () => ({
      kind: "function-factory",
      key,
      label,
      location,
      asynchronous,
      nullable,
      signature,
      callee,
      passed: positions.length,
      positions,
    }));
  }

  /** `key` is the function type. */
  injector(key: Key, signature: Signature): ImplicitBinding {
    return this.intern("injector", key, () => ({
      kind: "injector",
      key,
      signature,
      label: keyText(key),
      location: signature.parameters[0].location,
    }));
  }

  injection(instance: ClassInstance): ImplicitBinding {
    return this.intern("members", instance.key, () => ({
      ...this.common(instance),
      kind: "members",
    }));
  }

  collection(key: Key, form: CollectionForm, location: Location): ImplicitBinding {
    return this.intern("collection", key, () => ({
      kind: "collection",
      key,
      form,
      label: keyText(key),
      location,
    }));
  }

  module(module: InstalledModule): ImplicitBinding {
    const { key, model } = module.instance;
    return this.intern("module", module, () => ({
      kind: "module",
      key,
      module,
      label: keyText(key),
      location: model.declaration.location,
    }));
  }

  subcomponent(child: Component): ImplicitBinding {
    return this.intern("subcomponent", child, () => ({
      kind: "subcomponent",
      key: child.model.key,
      child,
      label: child.name,
      asynchronous: child.model.isLazy,
      location: child.model.declaration.location,
    }));
  }

  private common(
    instance: ClassInstance,
  ): Pick<ImplicitBinding, "key" | "label" | "location" | "asynchronous"> & Injected {
    const members = this.membersOf(instance);
    const asynchronous = members.some((member) => member.asynchronous);
    return {
      instance,
      members,
      key: instance.key,
      label: keyText(instance.key),
      location: instance.model.declaration.location,
      asynchronous,
    };
  }

  private intern(kind: unknown, subject: unknown, make: () => ImplicitBinding): ImplicitBinding {
    const ofKind = getOrAdd(this.bindings, kind, () => new Map<unknown, ImplicitBinding>());
    return getOrAdd(ofKind, subject, make);
  }
}
