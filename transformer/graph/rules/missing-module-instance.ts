import { keyText } from "../../model/keys/text.js";
import type { InstalledModule } from "../binding.js";
import type { RuleContext } from "./rule.js";

/** In a variant, only what is still reached is needed. */
export function checkModuleInstances({ components, layers, nodes, problems }: RuleContext): void {
  const reached = new Map(
    nodes.flatMap(({ binding, reachedBy }) =>
      binding.kind === "module" ? [[binding.module, reachedBy] as const] : [],
    ),
  );
  const methods = components.flatMap(({ table }) => [
    ...table.all.filter((binding) => binding.kind === "provider"),
    ...table.disposers,
  ]);
  const needed = new Set<InstalledModule>(
    layers.length > 1
      ? reached.keys()
      : methods.flatMap(({ callee }) => (callee.kind === "instance-method" ? callee.module : [])),
  );
  for (const module of needed) {
    const { instance, input, home, location } = module;
    const { isAbstract, declaration } = instance.model;
    const needsArguments = (): boolean =>
      !instance.model
        .constructors()
        .some(({ parameters, rest }) =>
          parameters.slice(0, rest ? -1 : undefined).every(({ optional }) => optional),
        );
    if (!input && (isAbstract || needsArguments())) {
      problems.add({
        name: "missing-module-instance",
        location,
        edge: reached.get(module),
        identity: `${location.file}:${location.start}`,
        headline: `${home.name} cannot construct the module ${declaration.name}, ${isAbstract ? "which is abstract" : "whose constructor needs arguments"}.`,
        fix: `Construct it yourself and pass it in, by adding it to the inputs: ${home.model.kind}<${keyText(home.model.key)}, [module: ${declaration.name}]>. Or make the module's methods static.`,
      });
    }
  }
}
