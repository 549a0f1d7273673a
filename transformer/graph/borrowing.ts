// A scoped provider that hands back a dependency's object does not take it over. Where the object
// is in a field, or the dependency is a component, the runtime sees that. Where it comes from a
// getter or a method, only the provider's source shows it.
import type { Catalog } from "../model/catalog.js";
import { type Borrowing, callStep } from "../model/class.js";
import type { InterfaceMember } from "../model/component.js";
import { supplied } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import type { Binding } from "./binding.js";
import { type Edge, type GraphNode, isDisposable } from "./graph.js";
import type { RuleContext } from "./rules/rule.js";

/** Whether all that the node's provider can return is a dependency's. */
export function isBorrowed(catalog: Catalog, node: GraphNode): boolean {
  const borrowings = borrowingsOf(node);
  const isOfDependency = (borrowing: Borrowing): boolean =>
    borrowing.always && lenderOf(catalog, node, borrowing) !== undefined;
  return borrowings.length > 0 && borrowings.every(isOfDependency);
}

/** Reports a provider that may return a dependency's object or one of its own. */
export function checkBorrowing({ catalog, nodes, problems }: RuleContext): void {
  for (const node of nodes) {
    if (borrowingsOf(node).length === 0 || isBorrowed(catalog, node)) continue;
    const { key, label, location } = node.binding;
    const needsDisposal = node.disposal !== undefined || catalog.showsDisposal?.(key);
    for (const borrowing of borrowingsOf(node)) {
      const lender = lenderOf(catalog, node, borrowing);
      if (!lender) continue;
      const members = lender.kind === "input" ? catalog.membersOf(lender.key) : [];
      const member = members.find((each) => mayGive(catalog, each, key));
      if (!member && !(borrowing.path && needsDisposal)) continue;
      const dependency = catalog.source.typeText(lender.key);
      problems.add({
        name: "invalid-declaration",
        location,
        edge: node.reachedBy,
        headline: `${label} may return an object of the dependency ${dependency} or one of its own, so Quillon cannot tell whether to dispose it.`,
        fix: member
          ? `Take the type of ${dependency}.${member.name} as a parameter, in place of reading it from ${dependency}.`
          : `Make the object of its own in a scoped provider of another key, and remove the scope from ${label}.`,
      });
    }
  }
}

/** Nothing unless the node's component would dispose its result. */
function borrowingsOf({ binding, owner }: GraphNode): readonly Borrowing[] {
  if (binding.kind !== "provider" || !binding.scope || !isDisposable(owner)) return [];
  return binding.body?.borrows ?? [];
}

/**
 * The dependency, or member of one, that holds what a path leads to. The path goes through the
 * objects that the graph makes: `this.host.pool` in a class that is given `host` ends in `host`.
 */
function lenderOf(catalog: Catalog, node: GraphNode, borrowing: Borrowing): Binding | undefined {
  const argument = node.arguments.at(borrowing.parameter);
  const steps = [...(borrowing.path ?? [])];
  let edge: Edge | undefined;
  if (argument?.kind === "request") edge = argument.edge;
  if (argument?.kind === "object") edge = edgeNamed(argument.properties, steps.shift());

  while (edge?.target) {
    const calls = edge.wrappers.filter((wrapper) => wrapper !== "promise");
    if (!calls.every(() => steps.shift() === callStep)) return undefined;
    const { binding, edges } = edge.target;
    if (binding.kind === "dependency") return steps.includes(callStep) ? undefined : binding;
    if (binding.kind === "input") {
      // The runtime knows a component's objects, but not what those hold.
      const isMember = steps.filter((step) => step !== callStep).length <= 1;
      const isSeen = isMember && catalog.componentNamed(binding.key) !== undefined;
      // `host.pool()` gives a member, and `host.pool().connect()` makes something.
      const makesNothing = !steps.includes(callStep, 2);
      return binding.input.isDependency && makesNothing && !isSeen ? binding : undefined;
    }
    edge = "instance" in binding ? edgeNamed(edges, steps.shift()) : undefined;
  }
  return undefined;
}

function edgeNamed(edges: readonly Edge[], name: string | undefined): Edge | undefined {
  return edges.find(({ request }) => request.name === name?.replace(/^#/, ""));
}

function mayGive(catalog: Catalog, member: InterfaceMember, wanted: Key): boolean {
  const type =
    member.kind === "property"
      ? member.type
      : member.overloads.find(({ parameters }) => parameters.every((each) => each.optional))
          ?.result;
  if (!type) return false;
  const given = unnamed(supplied(catalog.keys, type).key);
  return given.kind !== "primitive" && catalog.isAssignable(given, unnamed(wanted)) !== false;
}

function unnamed(key: Key): Key {
  return key.kind === "named" ? key.of : key;
}
