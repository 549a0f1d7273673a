import { findOption, readConfigChain } from "../../project/config-file.js";
import type { Project } from "../../project/project.js";
import { readText } from "../../project/text-file.js";
import { failure } from "../shared/errors.js";
import { refusal } from "../shared/rewrite.js";
import type { Plan } from "../shared/workspace.js";

const preservingOptions = ["isolatedModules", "verbatimModuleSyntax", "preserveConstEnums"];

/**
 * A whole-program compiler inlines a `const enum` and emits no object for it. Quillon compiles the files that it wires
 * one at a time, so beside such a compiler their references to it would be left dangling.
 */
export class ConstEnumGuard {
  private readonly erased = new Map<Project, readonly { name: string; file: string }[]>();

  check(plan: Plan, compiled: string): void {
    const { source } = plan;
    if (!source) return;
    if (!this.erased.has(source.project)) {
      this.erased.set(source.project, erasedEnums(source.project));
    }
    const dangling = this.erased
      .get(source.project)
      ?.find(({ name, file }) => file !== source.name && isUsed(name, compiled));
    if (!dangling) return;
    const fix = `Set "isolatedModules": true in the tsconfig, or use a plain enum. Quillon compiles each file that it wires by itself.`;
    throw failure([
      refusal(plan, `uses the const enum ${dangling.name}, which will not exist at run time`, fix),
    ]);
  }
}

function erasedEnums(project: Project): { name: string; file: string }[] {
  const chain = readConfigChain(project.configFile);
  if (preservingOptions.some((option) => findOption(chain, option)?.value.value === true)) {
    return [];
  }
  return project.inputs().flatMap((file) => {
    const text = project.textOf(file) ?? readText(file) ?? "";
    return [...text.matchAll(/^\s*(?:export\s+)?(?:declare\s+)?const\s+enum\s+(\w+)/gm)].map(
      ([, name]) => ({ name, file }),
    );
  });
}

function isUsed(name: string, code: string): boolean {
  return new RegExp(`\\b${name}(\\.\\w|\\[|\\s+as\\s)`).test(code);
}
