import { apiType, code, original, repair, typeOf } from "../../diagnostics/repair.js";
import type { Catalog } from "../../model/catalog.js";
import { type KeyFault, keyFault } from "../../model/keys/forms.js";
import { isKnown, isPrimitive, type Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import type { Edge } from "../graph.js";
import type { Problem } from "../problems.js";
import { boundText, labelOf, labelText } from "../wording.js";
import { factoryFix } from "./call-time-arguments.js";
import { askFor, type Fix, suggestedName } from "./fix.js";

/** A type that may not be a key, and where it is written. */
interface Use {
  readonly key: Key;
  readonly location: Location;
  /** Starts the sentence: "Client asks for". */
  readonly subject: string;
  /** What to suggest for `Named`. */
  readonly name?: string;
}

/** The error for a type that is not a key. */
export function invalidKey(catalog: Catalog, use: Use): Problem | undefined {
  const { key, location, subject } = use;
  const fault = keyFault(key);
  if (!fault) return undefined;
  const text = catalog.source.typeText(key, location);
  const { reason, ...fix } = explain(catalog, use, fault, text);
  return {
    name: "invalid-key",
    location,
    headline: `${subject} ${text}, ${reason}.`,
    ...fix,
    echoesCompiler: fault === "unresolved",
  };
}

/** The same for a request. A bare type there may be meant for a named binding, or for the caller. */
export function invalidRequest(catalog: Catalog, edge: Edge): Problem {
  const { key, from, request } = edge;
  const { location, name } = request;
  const subject = `${labelOf(from)} asks for`;
  const problem = { ...invalidKey(catalog, { key, location, subject, name })!, edge };
  if (keyFault(key) !== "bare" || isNothing(key)) return problem;

  const named = from.owner.chain
    .flatMap(({ table }) => table.all)
    .find((binding) => {
      const { key: bound, contribution } = binding;
      if (contribution || bound.kind !== "named" || bound.of !== key) return false;
      const names = [keyText(bound.name), suggestedName(binding)];
      return names.map(lettersOf).includes(lettersOf(name));
    });
  if (named) {
    const text = boundText(catalog, named);
    return {
      ...problem,
      notes: [
        { text: `${text} is bound by ${labelText(catalog, named)}`, location: named.location },
      ],
      fix: `Ask for ${text}.`,
      repairs: [askFor(catalog, edge, named, "unchanged")],
    };
  }
  // A name alone would only turn this into a missing binding, so that is not offered as an edit.
  const factory = factoryFix(catalog, edge);
  if (!factory) return { ...problem, repairs: [] };
  const otherwise = problem.fix[0].toLowerCase() + problem.fix.slice(1);
  return { ...problem, fix: `${factory.text} Otherwise ${otherwise}`, repairs: factory.repairs };
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function isNothing(key: Key): boolean {
  return isPrimitive(key, "void", "undefined", "never");
}

function explain(
  catalog: Catalog,
  use: Use,
  fault: KeyFault,
  text: string,
): Fix & { reason: string } {
  const { key } = use;
  const unreadable = keyText(key.unreadablePart ?? key);
  switch (fault) {
    case "bare":
      return explainBare(use, text);
    case "unresolved":
      return {
        reason: `and the compiler cannot resolve ${unreadable}`,
        fix: "Correct the type or its import.",
      };
    case "unreadable":
      return {
        reason: `and ${unreadable} cannot be told apart from other types at compile time`,
        fix: "Declare an interface for it, and use that in both places.",
      };
    case "generic":
      return {
        reason: "which has a type parameter that nothing fills in",
        fix: "Use a concrete type, or a type parameter of the class with a subclass that fills it in.",
      };
    case "wrapper":
      return {
        reason: "which can be asked for, but cannot be bound",
        fix: "Write the plain type here, without Provider or Lazy. Whoever asks for it can add those.",
      };
    case "named-wrapper":
      return explainNamedWrapper(catalog, use);
    case "loose-name":
      return { reason: "whose name is not one string literal", fix: 'Write Named<"name", T>.' };
  }
}

function explainBare(
  { key, location, name = "name" }: Use,
  text: string,
): Fix & { reason: string } {
  if (isNothing(key)) {
    return {
      reason: "which is not a value",
      fix: "Write the type of the object that is meant, such as a class or an interface.",
    };
  }
  const isAlias = /^[\w$.]+$/.test(text) && text !== keyText(key);
  const plain = isAlias ? keyText(key) : text;
  const isAny = isPrimitive(key, "any");
  const qualifier = JSON.stringify(name);
  const named = `Named<${qualifier}, ${isAny ? "unknown" : plain}>`;
  const to = code`${apiType("Named")}<${qualifier}, ${typeOf(key, location)}>`;
  const change = { kind: "retype", at: location, from: key, to, uses: "unchanged" } as const;
  const annotate = repair(`Write ${named}`, { kind: "annotate", at: location, type: to, of: key });
  const write = { ...repair(`Write ${named}`, change), otherwise: annotate };
  const redefine = repair(`Write type ${text} = ${named}`, {
    kind: "redefine-alias",
    at: location,
    to: code`${apiType("Named")}<${qualifier}, ${original}>`,
  });
  return {
    reason: isAlias
      ? `which is only an alias of ${plain}, and so is too general to say what is meant`
      : "which is too general to say what is meant",
    fix: isAlias
      ? `Give it a name: type ${text} = ${named}.`
      : `Give it a name: write ${named} both where it is provided and where it is needed.`,
    repairs: isAny ? [] : [isAlias ? redefine : write],
  };
}

function explainNamedWrapper(
  { source }: Catalog,
  { key, location }: Use,
): Fix & { reason: string } {
  const reason = "but Named goes inside Provider, Lazy and Promise";
  if (key.kind !== "named" || !isKnown(key.of, "Provider", "Lazy", "Promise")) {
    throw new Error(`${keyText(key)} is not a named wrapper`);
  }
  const wrapper = key.of.declaration.name;
  const [inner] = key.of.args;
  const name = keyText(key.name);
  const title = `Write ${wrapper}<Named<${name}, ${source.typeText(inner, location)}>>`;
  const outer = wrapper === "Promise" ? wrapper : apiType(wrapper);
  const to = code`${outer}<${apiType("Named")}<${name}, ${typeOf(inner, location)}>>`;
  const change = { kind: "retype", at: location, from: key, to, uses: "unchanged" } as const;
  return { reason, fix: `${title}.`, repairs: [repair(title, change)] };
}
