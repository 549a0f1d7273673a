// Installed bindings whose type nearly fits a request.
import type { Note } from "../../../diagnostics/diagnostic.js";
import { repair } from "../../../diagnostics/repair.js";
import { closest } from "../../../diagnostics/spelling.js";
import { pascalCase } from "../../../diagnostics/words.js";
import type { Catalog } from "../../../model/catalog.js";
import { unwrap } from "../../../model/keys/forms.js";
import type { Declaration } from "../../../model/keys/key.js";
import { keyText } from "../../../model/keys/text.js";
import type { ExplicitBinding } from "../../binding.js";
import { type Edge, type GraphNode, isNode } from "../../graph.js";
import { boundText, capitalizedLabel, wantedText } from "../../wording.js";
import { elementReadings } from "../../wrappers.js";
import { askFor, type Fix, suggestedName } from "../fix.js";
import type { RuleContext } from "../rule.js";
import {
  declarationOf,
  type Difference,
  differenceKinds,
  differenceOf,
  namedBy,
} from "./difference.js";
import { fits, fixForType, isInferred, listAgain, type Match, type Usage } from "./other-type.js";
import type { NearMiss } from "./near-miss.js";

/** Comparing asks the checker, so a huge graph is not searched to its end. */
const mostCompared = 5000;
const mostShown = 3;

export interface SimilarTypes {
  readonly likely: NearMiss[];
  /** Those that only have a similar shape, and so are less likely than a class that is not listed. */
  readonly possible: NearMiss[];
}

export function similarTypes(context: RuleContext, edge: Edge): SimilarTypes {
  const matches = findMatches(context.catalog, edge).slice(0, mostShown);
  const isLikely = (match: Match): boolean => {
    const {
      difference,
      binding,
      edge: { key },
    } = match;
    if (listAgain(context.catalog, match)) return true;
    if (difference.kind === "arguments") return fits(context.catalog, binding.key, key);
    return difference.kind !== "members" && difference.kind !== "union";
  };
  const describe = (match: Match): NearMiss => ({
    notes: notesOf(context.catalog, match),
    ...fixForMatch(context, match),
  });
  return {
    likely: matches.filter(isLikely).map(describe),
    possible: matches
      .filter((match) => !isLikely(match))
      .map((match) => ({ ...describe(match), isGuess: true })),
  };
}

function findMatches(catalog: Catalog, edge: Edge): Match[] {
  // `() => Db` with no binding has become a request for Db, but a bound function may be what was meant.
  const whole = unwrap(catalog.keys, edge.request.key).key;
  const singles = [...new Set([edge.key, whole])].map((key) => ({ ...edge, key }));
  const elements = elementReadings(catalog, edge.key).map(({ key }) => ({ ...edge, key }));
  const bindings = edge.from.owner.chain.flatMap(({ table }) => table.all).slice(0, mostCompared);

  // A composite is bound to the very element type, and is out of the collection for another reason.
  const isElement = ({ key }: ExplicitBinding): boolean => elements.some((one) => one.key === key);
  const exact = new Set(bindings.filter(isElement).map(({ origin }) => origin));

  const matches = bindings.flatMap((binding) => {
    if (binding.kind === "self" || binding.key.hasTypeParameters) return [];
    // Asking for what the asker itself binds would be a cycle.
    if (isNode(edge.from) && isOwnBinding(edge.from, binding)) return [];
    if (binding.kind === "alias" && exact.has(binding.origin)) return [];
    return (binding.contribution ? elements : singles).flatMap((one): Match[] => {
      const difference = differenceOf(catalog, binding.key, one.key);
      return difference ? [withSameAlias(catalog, { edge: one, binding, difference })] : [];
    });
  });
  matches.sort((a, b) => rankOf(catalog, a) - rankOf(catalog, b));
  // A listed class has several bindings, of which the nearest is enough.
  const origins = new Set<unknown>();
  return matches.filter(({ binding }) => {
    const origin = binding.kind === "dependency" ? binding : binding.origin;
    return !origins.has(origin) && origins.add(origin);
  });
}

/** Two files may each declare `type Config = z.infer<...>`, and no key keeps that name. */
function withSameAlias(catalog: Catalog, match: Match): Match {
  const { edge, binding, difference } = match;
  if (difference.kind !== "members" && difference.kind !== "arguments") return match;
  const text = wantedText(edge);
  if (!/^[\w$]+$/.test(text) || text !== boundText(catalog, binding)) return match;
  const reason = "is another type of the same name";
  return { ...match, difference: { ...difference, kind: "same-alias", reason } };
}

function isOwnBinding({ binding: own }: GraphNode, binding: ExplicitBinding): boolean {
  return own.key === (binding.kind === "alias" ? binding.target : binding.key);
}

function rankOf(catalog: Catalog, { binding, edge, difference }: Match): number {
  const { kind } = difference;
  const isClose =
    kind === "qualifier" ? isMisnamed(difference) : fits(catalog, binding.key, edge.key);
  // A namesake that does not fit may be chance, where other type arguments that fit are not.
  if (kind === "same-name" && !isClose) return 2 * differenceKinds.indexOf("arguments") + 0.5;
  return 2 * differenceKinds.indexOf(kind) + (isClose ? 0 : 1);
}

/** Whether the name is left out on one side, or misspelt. Any other may well be another value. */
function isMisnamed({ bound, wanted }: Difference): boolean {
  if (bound.kind !== "named" || wanted.kind !== "named") return true;
  return closest(keyText(wanted.name), [keyText(bound.name)]) !== undefined;
}

function notesOf(catalog: Catalog, { binding, difference }: Match): Note[] {
  const verb = binding.contribution ? "contributes" : "binds";
  const subject = capitalizedLabel(catalog, binding);
  const text = `${subject} ${verb} ${boundText(catalog, binding)}, which ${difference.reason}`;
  const note = { text, location: binding.location };
  if (difference.kind !== "same-name") return [note];
  const [bound, wanted] = declarationsOf(catalog, difference);
  return [
    note,
    { text: `That ${bound.name} is declared here`, location: bound.location },
    { text: `The ${wanted.name} that is needed is declared here`, location: wanted.location },
  ];
}

function declarationsOf(catalog: Catalog, { bound, wanted }: Difference): Declaration[] {
  return [bound, wanted].map((key) => namedBy(catalog, key) ?? declarationOf(key)!);
}

export function fixForMatch(context: Usage, match: Match): Fix {
  const { catalog } = context;
  const { edge, binding, difference } = match;
  switch (difference.kind) {
    case "written-twice":
      return fixForCopy(context, match);
    case "same-name":
      return fixForNamesake(context, match);
    case "same-alias":
      return importTheSame(context, match, wantedText(edge));
    case "qualifier": {
      const [bound, wanted] = [boundText(catalog, binding), wantedText(edge)];
      return {
        fix: `Ask for ${bound}, or add a provider that returns ${wanted}.`,
        repairs: isMisnamed(difference) ? [askFor(catalog, edge, binding, "unchanged")] : [],
      };
    }
    case "null":
    case "readonly":
    case "arguments":
    case "subtype":
    case "union":
    case "members":
      return fixForType(context, match);
  }
}

function fixForCopy(context: Usage, match: Match): Fix {
  const { catalog } = context;
  const { edge, binding, difference } = match;
  const [bound, wanted] = declarationsOf(catalog, difference);
  if (!bound.anonymous) {
    return {
      fix: `Write the alias ${bound.name} here too.`,
      repairs: [askFor(catalog, edge, binding, "unchanged")],
    };
  }
  if (!wanted.anonymous || isInferred(binding)) {
    const { fix, repairs } = fixForType(context, match);
    const shared = "Give the type an alias, and write that alias in both places.";
    return wanted.anonymous ? { fix: shared } : { fix, repairs };
  }
  const name = pascalCase(binding.kind === "bind" ? edge.request.name : suggestedName(binding));
  const places = [bound.location, wanted.location];
  const type = catalog.source.typeText(difference.bound);
  return {
    fix: `Give the type an alias, as in type ${name} = ${type}, and write that alias in both places.`,
    repairs: [repair(`Declare the alias ${name}`, { kind: "share-alias", name, places })],
  };
}

function fixForNamesake(context: Usage, match: Match): Fix {
  const { catalog } = context;
  const [bound, wanted] = declarationsOf(catalog, match.difference);
  const [boundPackage, wantedPackage] = [bound, wanted].map(installedPackageOf);
  if (boundPackage && boundPackage.name === wantedPackage?.name) {
    const { name, folder } = boundPackage;
    if (folder !== wantedPackage.folder) {
      return { fix: `Two copies of ${name} are installed. Make both sides use one version of it.` };
    }
  }
  return importTheSame(context, match, bound.name);
}

function importTheSame(context: Usage, match: Match, name: string): Fix {
  const { catalog } = context;
  const { edge, binding } = match;
  // An inferred type is imported nowhere, and its package may not even export it.
  if (isInferred(binding)) return fixForType(context, match);
  const uses = fits(catalog, binding.key, edge.key) ? "unchanged" : "broken";
  const ask = askFor(catalog, edge, binding, uses);
  return {
    fix: `Import the same ${name} in both places.`,
    repairs: [{ ...ask, title: `Ask for the ${name} that is bound` }],
  };
}

function installedPackageOf({
  location,
}: Declaration): { name: string; folder: string } | undefined {
  const match = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(location.file);
  return match ? { name: match[1], folder: match[0] } : undefined;
}
