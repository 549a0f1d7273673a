import path from "node:path";
import type { Binding } from "../graph/binding.js";
import type { Component, Edge } from "../graph/graph.js";
import { catalogOf, labelText, wantedText } from "../graph/wording.js";
import { kindOf } from "../inspect/describe.js";
import { kindTexts } from "../inspect/document.js";
import type { Location } from "../model/location.js";
import { addTo } from "../model/maps.js";
import type { Texts } from "./documents.js";
import { definitionOf, lastStepsOf } from "./requests.js";

const mostContributions = 10;
/** These are components, or come from outside, so "No scope" would mislead. */
const kindsWithoutScope: readonly Binding["kind"][] = [
  "input",
  "dependency",
  "self",
  "subcomponent",
];

/**
 * Markdown that says what serves a request in each component. Components with the same answer share it:
 *
 *     **`Store`** in `App`, `Admin`
 *     - `DiskStore` (disk.ts:4), a class that the wiring constructs. Scope: `Singleton`
 */
export function hoverText(requests: readonly Edge[], texts: Texts): string {
  const byAnswer = new Map<string, Edge[]>();
  for (const edge of requests) {
    addTo(byAnswer, JSON.stringify([wantedText(edge), answerTo(edge, texts)]), edge);
  }
  const sections = [...byAnswer.values()].map((edges) => {
    const components = new Set(edges.map(({ from }) => code(chainText(from.owner))));
    const heading = `**${code(wantedText(edges[0]))}** in ${[...components].join(", ")}`;
    return [heading, "", ...answerTo(edges[0], texts)].join("\n");
  });
  return sections.join("\n\n");
}

function answerTo(request: Edge, texts: Texts): string[] {
  const lines = lastStepsOf(request).map((step) => `- ${describeStep(request, step, texts)}`);
  const more = lines.length - mostContributions;
  return more > 0 ? [...lines.slice(0, mostContributions), `- and ${more} more`] : lines;
}

function describeStep(request: Edge, step: Edge, texts: Texts): string {
  const { target, binding: chosen, optional } = step;
  if (!target) {
    const outcome = optional ? ", so it gets `undefined` or its default" : "";
    if (!chosen) return `Nothing binds it${outcome}.`;
    return `${named(step, chosen, texts)} is out of reach because of its scope${outcome}.`;
  }
  const { binding } = target;
  const describesItself = binding.kind === "input" || binding.kind === "self";
  const kind = describesItself ? "" : `, ${kindTexts[kindOf(binding)]}`;
  const leadsOn = chosen?.kind === "bind" || chosen?.kind === "alias";
  const through = leadsOn ? `, bound at ${link(chosen.location, texts)}` : "";
  const scope = kindsWithoutScope.includes(binding.kind) ? "" : ` ${scopeText(request, step)}`;
  return `${named(step, binding, texts)}${kind}${through}.${scope}`;
}

function scopeText(request: Edge, step: Edge): string {
  // A `bind` that overrides a scoped binding keeps the object itself.
  const keeper = [step, request].find(({ target }) => target?.binding.scope)?.target;
  if (!keeper?.binding.scope) return "No scope.";
  return `Scope: ${code(keeper.binding.scope.name)}, kept by ${code(keeper.owner.name)}.`;
}

function named(step: Edge, binding: Binding, texts: Texts): string {
  return `${code(labelText(catalogOf(step), binding))} (${link(definitionOf(binding), texts)})`;
}

function link(location: Location, texts: Texts): string {
  const { uri, range } = texts.locate(location);
  const line = range.start.line + 1;
  return `[${path.basename(location.file)}:${line}](<${uri}#L${line}>)`;
}

function chainText({ chain }: Component): string {
  return chain.map(({ name }) => name).join(" > ");
}

/** A template literal type has backticks of its own. */
function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}
