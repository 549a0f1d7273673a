// The pieces that the fixes of several rules share.
import {
  type Change,
  type Code,
  code,
  type EffectOnUses,
  type ListOption,
  type Repair,
  repair,
  typeOf,
  valueOf,
} from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import type { Scope } from "../../model/class.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import { isInDeclarationFile, type Location } from "../../model/location.js";
import type { Binding, BindingOf } from "../binding.js";
import { type Component, type Edge, isNode } from "../graph.js";
import { annotationOf, boundText } from "../wording.js";

/** What to do, in words, and as changes to the source where it is mechanical. */
export interface Fix {
  readonly fix: string;
  readonly repairs?: readonly Repair[];
}

/** The component whose options a fix changes: the nearest that is not a library's. */
export function nearestEditable(component: Component): Component {
  const isOwn = ({ model }: Component): boolean => !isInDeclarationFile(model.declaration.location);
  return component.chain.findLast(isOwn) ?? component;
}

export function addEntry({ model }: Component, option: ListOption, entry: Code): Change {
  return { kind: "add-entry", component: model.declaration, option, entry };
}

export function listIn(component: Component, option: ListOption, value: Declaration): Repair {
  const title = `Add ${value.name} to the ${option} of ${component.name}`;
  return repair(title, addEntry(component, option, code`${valueOf(value)}`));
}

export function giveScope({ model, name }: Component, scope: Scope): Repair[] {
  // A variant has the scope of its base, and only a root can be a Singleton.
  const isBarred = model.kind === "subcomponent" && scope.builtIn === "Singleton";
  if (model.basedOn || isBarred) return [];
  const title = `Add scope: ${scope.name} to ${name}`;
  return [repair(title, { kind: "set-scope", component: model.declaration, scope })];
}

/** Only a root, since the factories of a subcomponent would all have to change too. */
export function addInput(
  { model, name: owner }: Component,
  name: string,
  key: Key,
  writtenAt?: Location,
): Repair[] {
  const isAppendable = model.inputs.every(({ optional }) => !optional);
  if (
    model.kind === "subcomponent" ||
    !isAppendable ||
    !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
  ) {
    return [];
  }
  const component = model.declaration;
  return [
    repair(`Add the input ${name} to ${owner}`, {
      kind: "add-input",
      component,
      name,
      key,
      writtenAt,
    }),
  ];
}

/** Writes another type in the place of what a request wants, inside its wrappers. */
export function retypeRequest(edge: Edge, to: Code, uses: EffectOnUses): Change {
  return { kind: "retype", at: edge.request.location, from: edge.key, to, uses };
}

/** Makes a request ask for what a binding binds. */
export function askFor(catalog: Catalog, edge: Edge, binding: Binding, uses: EffectOnUses): Repair {
  const type = code`${typeOf(binding.key, annotationOf(binding))}`;
  return repair(`Ask for ${boundText(catalog, binding)}`, retypeRequest(edge, type, uses));
}

/** Whether the request is a parameter, field or entry point, whose type the user can change. */
export function isWritten({ from, contribution }: Edge): boolean {
  if (contribution) return false;
  return !isNode(from) || (from.binding.kind !== "bind" && from.binding.kind !== "alias");
}

/** `Named<"name", T>` gets its name from the provider, input or class. */
export function suggestedName(binding: Binding): string {
  if (binding.kind === "input") return binding.input.name;
  if (binding.kind !== "provider") return "other";
  const { callee } = binding;
  return callee.kind === "function" ? callee.declaration.name : callee.name;
}

/** Makes a provider bind or contribute another type. `text` is how messages show that type. */
export function returnType(provider: BindingOf<"provider">, text: string, type: Code): Repair {
  const { asynchronous, nullable, contribution, body, key, label } = provider;
  const wrappers: [before: string, after: string][] = [];
  if (nullable) wrappers.push(["", " | undefined"]);
  if (contribution?.kind === "elements") wrappers.push(["", "[]"]);
  if (asynchronous) wrappers.push(["Promise<", ">"]);
  const before = wrappers.map(([start]) => start).join("");
  const after = wrappers.map(([, end]) => end).join("");

  const at = annotationOf(provider);
  const change: Change = body?.infersResult
    ? { kind: "annotate", at, type: code`${before}${type}${after}` }
    : { kind: "retype", at, from: key, to: type, uses: "unchanged" };
  return repair(`Write ${before}${text}${after} as the return type of ${label}`, change);
}
