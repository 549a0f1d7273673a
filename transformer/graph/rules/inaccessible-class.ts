import { repair } from "../../diagnostics/repair.js";
import { namedValuesOf } from "../named-values.js";
import type { RuleContext } from "./rule.js";

/** Every class and function that the wiring names must be importable from where the root stands. */
export function checkAccess(context: RuleContext): void {
  const { catalog, components, problems } = context;
  const [root] = components;
  const site = root.model.declaration;
  for (const { declaration, edge } of namedValuesOf(context)) {
    const found = catalog.reference(declaration, site.location.file, site);
    if (!("reason" in found)) continue;
    problems.add({
      name: "inaccessible-class",
      location: declaration.location,
      edge,
      subject: declaration,
      identity: `${declaration.location.file} ${declaration.name}`,
      headline: `The wiring of ${root.name} cannot import ${declaration.name}: ${found.reason}.`,
      fix: found.fix,
      repairs: [repair(`Export ${declaration.name}`, { kind: "expose", declaration, to: site })],
    });
  }
}
