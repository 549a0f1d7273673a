import { camelCase } from "../../diagnostics/words.js";
import type { Signature } from "../../model/class.js";
import type { InstalledModule } from "../binding.js";
import type { Edge } from "../graph.js";
import { addInput } from "./fix.js";
import type { RuleContext } from "./rule.js";

/** A module with instance methods has to be constructed, or else be an input. */
export function checkModuleInstances(context: RuleContext): void {
  const { nodes, isVariant, problems } = context;
  const reached = new Map<InstalledModule, Edge>();
  for (const { binding, reachedBy } of nodes) {
    if (binding.kind === "module") reached.set(binding.module, reachedBy);
  }
  // In a variant, only what is still reached is needed.
  for (const module of isVariant ? reached.keys() : modulesWithInstanceMethods(context)) {
    const { instance, input, home, location } = module;
    const { isAbstract, declaration } = instance.model;
    if (input || (!isAbstract && instance.model.constructors().some(takesNoArguments))) continue;
    const reason = isAbstract ? "which is abstract" : "whose constructor needs arguments";
    problems.add({
      name: "missing-module-instance",
      location,
      edge: reached.get(module),
      identity: `${location.file}:${location.start}`,
      headline: `${home.name} cannot construct the module ${declaration.name}, ${reason}.`,
      fix: `Construct it yourself and pass it in, by adding [${camelCase(declaration.name)}: ${declaration.name}] to the inputs of ${home.name}. Or make the module's methods static.`,
      repairs: isAbstract ? [] : addInput(home, camelCase(declaration.name), instance.key),
    });
  }
}

function modulesWithInstanceMethods({ components }: RuleContext): Set<InstalledModule> {
  const modules = new Set<InstalledModule>();
  for (const { table } of components) {
    const providers = table.all.filter((binding) => binding.kind === "provider");
    for (const { callee } of [...providers, ...table.disposers]) {
      if (callee.kind === "instance-method") modules.add(callee.module);
    }
  }
  return modules;
}

function takesNoArguments({ parameters, rest }: Signature): boolean {
  const named = rest ? parameters.slice(0, -1) : parameters;
  return named.every(({ optional }) => optional);
}
