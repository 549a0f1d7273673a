// The names and fields of one generated class. Each is added when some code first asks for it.
import type { Binding } from "../../graph/binding.js";
import { type Component, type GraphNode } from "../../graph/graph.js";
import { type Input, reservedMembers } from "../../model/component.js";
import { type Key, partsOf } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import { compareText, getOrAdd } from "../../model/maps.js";
import { Outside } from "./build.js";
import { type Field, type Method, mostProperties } from "./code.js";
import { camelCase, capitalize, type FileNames, Names, wordsFor } from "./names.js";
import { providesNew } from "./ownership.js";
import { runType, type Type, valueType } from "./types.js";
import type { Usage } from "./usage.js";

/** `get` gives the value, `start` gives a promise of its box, and `make` does the work behind that. */
export type MethodRole = "get" | "start" | "make";

/** `value` holds what was made, `run` the promise of it, and `busy` says that it is being made. */
export type CacheRole = "value" | "run" | "busy";

/**
 * Each field adds a hidden class, and in a large root those take half of the time to start. So there
 * a binding in a row, which is read only while that row runs, gets a slot.
 */
const mostWithPlainRows = 100;

/** The members of a component whose disposal is written out. An entry point of such a name rules that out. */
export const writtenDisposalMembers =
  "close disposed keep keepProvided newer older toLifetime".split(" ");

/** The members whose names do not give way. */
const fixedMembers = new Set([
  ...reservedMembers.map((name) => name.slice(1)),
  ...writtenDisposalMembers,
]);

/**
 * A provider may give `undefined`, so its result is kept in a cell, `{ value }`, which tells that
 * from not having run. A constructor always gives an object, and so does a provider of new ones.
 */
export function usesCell(node: GraphNode): boolean {
  const { binding, awaited, eager } = node;
  const givesObject = binding.kind === "class" || binding.kind === "module" || providesNew(node);
  return !givesObject && (eager || !awaited);
}

/**
 * What an error at run time calls a binding. The text of a type that has no name is long, and
 * changes with unrelated edits, so the provider or the class stands for it.
 */
export function bindingText(binding: Binding): string {
  const isNamed = (key: Key): boolean =>
    !(key.kind === "declared" && key.declaration.anonymous) && partsOf(key).every(isNamed);
  if (isNamed(binding.key)) return keyText(binding.key);
  return "instance" in binding ? binding.instance.model.declaration.name : binding.label;
}

export class ClassLayout {
  readonly className: string;
  readonly outside = new Outside();
  /** The fields that hold what was made, or is being made. */
  readonly caches: { readonly node: GraphNode; readonly role: CacheRole; readonly field: Field }[] =
    [];
  /** Methods that only give a promise, by the node that they are shared for or by their request. */
  readonly promiseMethods = new Map<object, Method>();
  /** The array for the caches of a large class that get no field, once there are any. */
  slots: Field | undefined;
  slotCount = 0;

  private readonly names: Names;
  private readonly baseNames = new Map<GraphNode, string>();
  private readonly methodNames = new Map<MethodRole, Map<GraphNode, string>>();
  private readonly cacheFields = new Map<CacheRole, Map<GraphNode, Field>>();
  private readonly inputFields = new Map<Input, Field>();
  private readonly specialFields = new Map<string, Field>();
  private readonly labels = new Set<string>();

  constructor(
    readonly component: Component,
    file: FileNames,
    private readonly mayUseSlots: boolean,
    private readonly usage: Usage,
  ) {
    const { parent, name, entries } = component;
    this.className = file.fresh(parent ? `${parent.name}_${name}` : `${name}Component`);
    const entryNames = new Set(entries.map(({ point }) => point.name));
    this.names = new Names(
      (base) => fixedMembers.has(base) || entryNames.has(`$${base}`) || entryNames.has(`_${base}`),
    );
  }

  get type(): Type {
    return { kind: "generated", className: this.className };
  }

  freshMethod(words: string): string {
    return `$${this.names.fresh(camelCase(words))}`;
  }

  method(node: GraphNode, role: MethodRole): string {
    const names = getOrAdd(this.methodNames, role, () => new Map<GraphNode, string>());
    return getOrAdd(names, node, () => {
      const base = this.baseName(node);
      return role === "get" ? `$${base}` : this.freshMethod(role + capitalize(base));
    });
  }

  cache(node: GraphNode, role: CacheRole): Field {
    const fields = getOrAdd(this.cacheFields, role, () => new Map<GraphNode, Field>());
    return getOrAdd(fields, node, () => this.addCache(node, role));
  }

  input(input: Input): Field {
    return getOrAdd(this.inputFields, input, () => ({
      name: `_${this.names.fresh(camelCase(input.name))}`,
      type: { kind: "key", key: input.key },
      startsUnset: false,
    }));
  }

  /** A field that serves the component as a whole. */
  special(name: "parent" | "lifetime" | "started" | "lent" | "slots", type: Type): Field {
    return getOrAdd(this.specialFields, name, () => ({
      name: this.freshMethod(name),
      type,
      startsUnset: false,
    }));
  }

  /** What the error for re-entry calls a node. `once` tells nodes apart by this, so each is unique. */
  newLabel({ binding }: GraphNode): string {
    const ofKey = bindingText(binding);
    let label = this.labels.has(ofKey) ? `${ofKey} from ${binding.label}` : ofKey;
    if (this.labels.has(label)) label = `${label} (${this.labels.size + 1})`;
    this.labels.add(label);
    return label;
  }

  /** Sorts the caches of a stable layout, so that the lists of them do not follow the order of use. */
  finish(): void {
    if (!this.mayUseSlots) this.caches.sort((a, b) => compareText(a.field.name, b.field.name));
  }

  get usesOnce(): boolean {
    return this.outside.helpers.has("once");
  }

  private addCache(node: GraphNode, role: CacheRole): Field {
    const base = this.baseName(node);
    const name = role === "value" ? base : this.names.fresh(base + capitalize(role));
    const field: Field = {
      name: `_${name}`,
      type: cacheType(node, role),
      startsUnset: true,
      slot: this.needsSlot(node) ? this.nextSlot() : undefined,
    };
    this.caches.push({ node, role, field });
    return field;
  }

  private needsSlot(node: GraphNode): boolean {
    // A module outlives disposal, which clears all the slots.
    if (!this.mayUseSlots || node.binding.kind === "module") return false;
    if (this.caches.length - this.slotCount >= mostProperties) return true;
    const { parent, nodes } = this.component;
    return !parent && nodes.size > mostWithPlainRows && this.usage.isInRow(node);
  }

  private nextSlot(): Field["slot"] {
    this.slots = this.special("slots", { kind: "slots" });
    const index = this.slotCount++;
    return { array: this.slots, index };
  }

  private baseName(node: GraphNode): string {
    return getOrAdd(this.baseNames, node, () => this.names.fresh(camelCase(wordsFor(node))));
  }
}

function cacheType(node: GraphNode, role: CacheRole): Type {
  switch (role) {
    case "value":
      return usesCell(node) ? { kind: "cell", of: valueType(node) } : valueType(node);
    case "run":
      return runType(node);
    case "busy":
      return { kind: "boolean" };
  }
}
