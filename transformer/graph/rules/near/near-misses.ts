import type { Edge } from "../../graph.js";
import type { RuleContext } from "../rule.js";
import { composites, implementations, sources, uninstalledModules } from "./declared.js";
import { contributions, singles } from "./collections.js";
import { elsewhereInTree, hiddenByDependency, otherParents } from "./elsewhere.js";
import { membersOfBindings } from "./members.js";
import type { Finder, NearMiss } from "./near-miss.js";
import { similarTypes } from "./similar-types.js";
import { classesOfItsShape, undecoratedMethods, unlistedFunctions } from "./unlisted.js";

const mostShown = 6;

/** These find the very type that is wanted, which is likelier to be meant than one that nearly fits. */
const exactFinders: readonly Finder[] = [
  composites,
  elsewhereInTree,
  hiddenByDependency,
  undecoratedMethods,
  uninstalledModules,
  sources,
  contributions,
];

/** What the user may have meant to bind a missing key with, the likeliest first. */
export function nearMisses(context: RuleContext, edge: Edge): NearMiss[] {
  const underOtherParent = otherParents(context, edge);
  if (underOtherParent.length > 0) return underOtherParent;
  const exact = exactFinders.flatMap((find) => find(context, edge));
  const { likely, possible } = similarTypes(context, edge);
  // The function that an uninstalled module lists is not a second near miss.
  const functions = exact.length > 0 ? [] : unlistedFunctions(context, edge);
  const forgotten = functions.filter(({ isGuess }) => !isGuess);
  const classes = implementations(context, edge);
  // A function that gives the very type, and that nothing calls, is likelier than a near type.
  const strong =
    forgotten.length > 0
      ? [...classes, ...forgotten, ...likely]
      : [...exact, ...likely, ...classes];
  if (strong.length > 0) return strong.slice(0, mostShown);
  const weak = [
    ...singles(context, edge),
    ...membersOfBindings(context, edge),
    ...possible,
    ...classesOfItsShape(context, edge),
  ];
  return [...weak, ...functions].slice(0, mostShown);
}
