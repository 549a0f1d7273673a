import { instanceOf, lineageOf } from "../../model/catalog.js";
import { unwrap } from "../../model/keys/forms.js";
import type { Declaration } from "../../model/keys/key.js";
import type { LibraryLoss } from "../../model/library-loss.js";
import type { Edge, GraphNode } from "../graph.js";
import type { RuleContext } from "./rule.js";

/** A class without its metadata, and the node that makes it or a subclass. */
interface LostClass {
  readonly node: GraphNode;
  readonly subject: Declaration;
  readonly loss: LibraryLoss;
}

/**
 * Reports the classes of libraries whose decorators are unknown. Left alone, such a class would be
 * made without its scope and its injected members, or be left out of an optional request.
 */
export function checkLostMetadata(context: RuleContext): void {
  const lost = lostClasses(context);
  // What such a class seems to ask for may be wrong too, since its defaults are in the metadata.
  context.problems.excuseRequestsOf(new Set(lost.map(({ node }) => node)));
  checkUnmet(context);
  for (const { node, subject, loss } of lost) report(context, loss, subject, node.reachedBy);
}

function checkUnmet(context: RuleContext): void {
  const { catalog, problems, unmet } = context;
  for (const { edge, scoped } of unmet) {
    // A factory is missing because its product has no `@Inject`.
    const result = catalog.signatureOf(edge.key)?.result;
    const wanted = result ? unwrap(catalog.keys, result).key : edge.key;
    if (scoped || wanted.kind !== "declared") continue;
    const loss = catalog.libraryLoss?.(wanted.declaration);
    if (!loss || catalog.classOf(wanted.declaration)?.isAbstract) continue;
    report(context, loss, wanted.declaration, edge);
    problems.explainedKeys.add(edge.key);
  }
}

/** A listed class with no metadata is a plain class, unless it is certain that it had decorators. */
function lostClasses({ catalog, nodes }: RuleContext): LostClass[] {
  const lost: LostClass[] = [];
  for (const node of nodes) {
    const { binding } = node;
    if (!("members" in binding) && binding.kind !== "listed") continue;
    const instance = "instance" in binding ? binding.instance : instanceOf(catalog, binding.key);
    for (const { model } of instance ? lineageOf(catalog, instance) : []) {
      const loss = catalog.libraryLoss?.(model.declaration);
      if (loss?.isCertain) lost.push({ node, subject: model.declaration, loss });
    }
  }
  return lost;
}

function report(
  { problems }: RuleContext,
  { name, isCertain, headline, fix }: LibraryLoss,
  subject: Declaration,
  edge: Edge,
): void {
  const text = `If ${subject.name} has no decorators, make it in a provider.`;
  const notes = isCertain ? [] : [{ text }];
  problems.add({ name, location: edge.request.location, edge, subject, headline, notes, fix });
}
