import type { RuleContext } from "./rule.js";

/** An override that nothing uses lets a test run against the real thing. */
export function checkUnusedOverrides({ components: [root], problems, used }: RuleContext): void {
  if (problems.incomplete || problems.errors.length > 0) return;
  for (const entry of root.model.overrides)
    if (!used.has(entry) && !used.has(entry.declaration))
      problems.add({
        name: "unused-override",
        location: entry.location,
        headline: `${root.name} has ${entry.declaration.name} among its overrides, and nothing asks for what that binds.`,
        fix: "Make it provide or implement exactly the type that it is to replace, or remove it.",
      });
}
