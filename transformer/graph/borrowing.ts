// A scoped provider that hands back a dependency's object does not take it over. Where the object
// is in a field, or the dependency is a component, the runtime sees that. Where it comes from a
// getter or a method, only the provider's source shows it.
import type { Catalog } from "../model/catalog.js";
import type { Borrowing } from "../model/class.js";
import type { Input, InterfaceMember } from "../model/component.js";
import { supplied } from "../model/keys/forms.js";
import type { Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import { type GraphNode, isDisposable } from "./graph.js";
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
    if (isBorrowed(catalog, node)) continue;
    const { key, label, location } = node.binding;
    for (const borrowing of borrowingsOf(node)) {
      const lender = lenderOf(catalog, node, borrowing);
      const member =
        lender && catalog.membersOf(lender.key).find((each) => mayGive(catalog, each, key));
      if (!member) continue;
      const dependency = keyText(lender.key);
      problems.add({
        name: "invalid-declaration",
        location,
        edge: node.reachedBy,
        headline: `${label} may return an object of the dependency ${dependency} or one of its own, so Quillon cannot tell whether to dispose it.`,
        fix: `Take the type of ${dependency}.${member.name} as a parameter, in place of reading it from ${dependency}.`,
      });
    }
  }
}

/** Nothing unless the node's component would dispose its result. */
function borrowingsOf({ binding, owner }: GraphNode): readonly Borrowing[] {
  if (binding.kind !== "provider" || !binding.scope || !isDisposable(owner)) return [];
  return binding.body?.borrows ?? [];
}

/** The dependency that fills the parameter, unless it is a component. */
function lenderOf(catalog: Catalog, node: GraphNode, { parameter }: Borrowing): Input | undefined {
  const argument = node.arguments.at(parameter);
  if (argument?.kind !== "request" || argument.edge.wrappers.length > 0) return undefined;
  const binding = argument.edge.target?.binding;
  if (binding?.kind !== "input" || !binding.input.isDependency) return undefined;
  return catalog.componentNamed(binding.key) ? undefined : binding.input;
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
