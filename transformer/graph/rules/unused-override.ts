import { keyText } from "../../model/keys/text.js";
import type { RuleContext } from "./rule.js";

/** An override that nothing uses lets a test run against the real thing. */
export function checkUnusedOverrides({
  catalog,
  components: [root],
  nodes,
  problems,
  used,
}: RuleContext): void {
  if (problems.incomplete || problems.errors.length > 0) return;
  for (const { declaration, location } of root.model.overrides.filter(
    (entry) => !used.has(entry) && !used.has(entry.declaration),
  )) {
    const { name } = declaration;
    const supertypes = catalog.supertypesOf(catalog.classOf(declaration)!.generic);
    const base = nodes.find(({ binding }) => supertypes.has(binding.key))?.binding.key;
    problems.add({
      name: "unused-override",
      location,
      headline: `${root.name} has ${name} among its overrides, and nothing asks for what that binds.`,
      fix: base
        ? `Add implements ${keyText(base)} to ${name}: extending a class replaces it only if it is abstract.`
        : `Name exactly the type to replace: after implements if ${name} is a class, or as a @Provides method's return type if it is a module. Otherwise remove it from overrides.`,
    });
  }
}
