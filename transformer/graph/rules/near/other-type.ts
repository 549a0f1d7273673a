// What to do where a binding gives nearly the type that a request wants.
import {
  api,
  type Change,
  type Code,
  code,
  type Repair,
  repair,
  typeOf,
  valueOf,
} from "../../../diagnostics/repair.js";
import type { Catalog } from "../../../model/catalog.js";
import type { Key } from "../../../model/keys/key.js";
import { isInDeclarationFile } from "../../../model/location.js";
import type { ExplicitBinding } from "../../binding.js";
import type { Edge } from "../../graph.js";
import { annotationOf, boundText, labelText, wantedText } from "../../wording.js";
import { suppliedOnceAwaited } from "../../wrappers.js";
import { addEntry, askFor, type Fix, nearestEditable, returnType } from "../fix.js";
import type { RuleContext } from "../rule.js";
import { declarationOf, type Difference } from "./difference.js";

export type Usage = Pick<RuleContext, "catalog" | "used">;

export interface Match {
  /** Its key is what was compared: the element, if the binding is a contribution. */
  readonly edge: Edge;
  readonly binding: ExplicitBinding;
  readonly difference: Difference;
}

export function fits(catalog: Catalog, source: Key, target: Key): boolean {
  return catalog.isAssignable(source, target) === true;
}

export function isInferred(binding: ExplicitBinding): boolean {
  return binding.kind === "provider" && binding.body?.infersResult === true;
}

/** A binding's type as a request can write it. A long inferred one goes by its function. */
function askableText(catalog: Catalog, binding: ExplicitBinding): string {
  const text = boundText(catalog, binding);
  if (binding.kind !== "provider" || !isInferred(binding) || binding.contribution) return text;
  const isAwkward = text.includes("...") || text.includes(" & ");
  if (!isAwkward || binding.callee.kind === "instance-method") return text;
  const result = `ReturnType<typeof ${binding.label}>`;
  return binding.asynchronous ? `Awaited<${result}>` : result;
}

export function fixForType(context: Usage, match: Match): Fix {
  const { catalog, used } = context;
  const { edge, binding, difference } = match;
  const [bound, wanted] = [askableText(catalog, binding), wantedText(edge)];
  const label = labelText(catalog, binding);
  const instantiation = listAgain(catalog, match);
  if (instantiation) return { fix: `${instantiation.title}.`, repairs: [instantiation] };
  if (
    binding.kind === "provider" &&
    suppliedOnceAwaited(catalog.keys, binding.key).key === edge.key
  ) {
    return { fix: `Make ${label} async, with the return type Promise<${wanted}>.` };
  }
  if (!fits(catalog, binding.key, edge.key)) {
    const canChange =
      binding.kind === "provider" &&
      !used.has(binding.origin) &&
      !isInDeclarationFile(annotationOf(binding));
    const supply = canChange
      ? `Make ${label} return ${wanted}`
      : `Add a provider that returns ${wanted}`;
    const fix =
      difference.kind === "null"
        ? `Ask for ${bound} and handle the null, or remove null from the type of ${label}.`
        : `${supply}, or ask for ${bound} if that is what is meant.`;
    const isMeant = difference.kind === "null" || difference.kind === "readonly";
    return { fix, repairs: isMeant ? [askFor(catalog, edge, binding, "broken")] : [] };
  }

  const ask = askFor(catalog, edge, binding, "unchanged");
  const orAsk = isInferred(binding) ? "" : `, or ask for ${bound}`;
  // A class keeps its own key, so whoever asks for that loses nothing.
  const isClass = binding.kind === "listed" || binding.kind === "alias";
  // An object literal that is passed to `create` would have too many properties for a smaller type.
  const isSmaller = difference.kind === "members" || difference.kind === "subtype";
  const isFree = !used.has(binding.origin) && !(binding.kind === "input" && isSmaller);
  const rebound = isClass || isFree ? rebind(catalog, edge, binding) : undefined;
  if (binding.contribution && !rebound) {
    return { fix: `Ask for a collection of ${bound}.`, repairs: [ask] };
  }

  const home = nearestEditable(edge.from.owner);
  const to = typeOf(edge.key, edge.request.location);
  const link = repair(
    `Add bind<${wanted}, ${bound}>() to the provides of ${home.name}`,
    addEntry(home, "provides", code`${api("bind")}<${to}, ${typeCode(binding)}>()`),
  );
  const chosen = rebound ?? link;
  return { fix: `${chosen.title}${orAsk}.`, repairs: orAsk ? [chosen, ask] : [chosen] };
}

/** `Repo<User>` or `makeRepo<User>` is listed, and what is wanted is the same for another type. */
export function listAgain(
  catalog: Catalog,
  { edge, binding, difference }: Match,
): Repair | undefined {
  if (difference.kind !== "arguments" || binding.contribution || binding.scope) return undefined;
  const [bound, wanted] = [binding.key, edge.key];
  if (bound.kind !== "declared" || wanted.kind !== "declared") return undefined;
  if (bound.declaration !== wanted.declaration) return undefined;

  const callee = binding.kind === "provider" ? binding.callee : undefined;
  const isClass = binding.kind === "listed" && !binding.isSource;
  const passesArguments =
    callee?.kind === "function" &&
    callee.args?.length === bound.args.length &&
    callee.args.every((argument, index) => argument === bound.args[index]);
  if (!isClass && !passesArguments) return undefined;

  const declaration = passesArguments ? callee.declaration : bound.declaration;
  const option = isClass ? "classes" : "provides";
  const at = edge.request.location;
  const texts = wanted.args.map((argument) => catalog.source.typeText(argument, at));
  const types = wanted.args.flatMap(
    (argument, index) => code`${index > 0 ? ", " : ""}${typeOf(argument, at)}`,
  );
  const home = nearestEditable(edge.from.owner);
  return repair(
    `Add ${declaration.name}<${texts.join(", ")}> to the ${option} of ${home.name}`,
    addEntry(home, option, code`${valueOf(declaration)}<${types}>`),
  );
}

/** A function's inferred type may have no name that can be imported. */
function typeCode(binding: ExplicitBinding): Code {
  const callee = binding.kind === "provider" && isInferred(binding) ? binding.callee : undefined;
  if (callee?.kind !== "function" || callee.args || binding.nullable) {
    return [typeOf(binding.key, annotationOf(binding))];
  }
  const result = code`ReturnType<typeof ${valueOf(callee.declaration)}>`;
  return binding.asynchronous ? code`Awaited<${result}>` : result;
}

/** Makes the binding bind the type that is wanted. */
export function rebind(catalog: Catalog, edge: Edge, binding: ExplicitBinding): Repair | undefined {
  const wanted = wantedText(edge);
  const type = code`${typeOf(edge.key, edge.request.location)}`;
  const at = annotationOf(binding);
  const retype: Change = { kind: "retype", at, from: binding.key, to: type, uses: "unchanged" };
  if (isInDeclarationFile(at)) return undefined;
  switch (binding.kind) {
    case "provider": {
      // Code that calls the provider itself may rely on what the new type lacks.
      const mayBreak = !fits(catalog, edge.key, binding.key) && catalog.source.isCalled(at);
      return mayBreak ? undefined : returnType(binding, wanted, type);
    }
    case "input":
      if (binding.input.isDependency) return undefined;
      return repair(`Write ${wanted} as the type of ${binding.label}`, retype);
    case "bind":
      return repair(
        `Write ${wanted} as the first type argument of ${labelText(catalog, binding)}`,
        retype,
      );
    case "listed":
    case "alias": {
      const made = declarationOf(binding.kind === "alias" ? binding.target : binding.key)!;
      const isSource = binding.kind === "listed" && binding.isSource;
      const canImplement = edge.key.kind === "declared" && !edge.key.declaration.anonymous;
      if (isSource || !canImplement || isInDeclarationFile(made.location)) return undefined;
      const title = `Add implements ${wanted} to ${made.name}`;
      return repair(title, { kind: "implement", at: made.location, type });
    }
    case "dependency":
    case "self":
      return undefined;
  }
}
