import type { Catalog } from "../model/catalog.js";
import type { ClassModel } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import type { PluginOptions } from "../model/options.js";
import { markAsynchronous } from "./asynchrony.js";
import { addEntries } from "./entries.js";
import type { Graph } from "./graph.js";
import { dependencyOrder } from "./order.js";
import { LimitExceeded, Problems } from "./problems.js";
import { Resolver } from "./resolver.js";
import { checkAsyncDisposal } from "./rules/async-disposal.js";
import { checkAsyncRequired } from "./rules/async-required.js";
import { checkChainLength } from "./rules/chain-length.js";
import { checkCycles } from "./rules/dependency-cycle.js";
import { checkDuplicateBindings } from "./rules/duplicate-binding.js";
import { checkMapKeys } from "./rules/duplicate-map-key.js";
import { checkAccess } from "./rules/inaccessible-class.js";
import { checkModuleInstances } from "./rules/missing-module-instance.js";
import { checkScopedDependencies } from "./rules/multiple-scoped-dependencies.js";
import type { RuleContext } from "./rules/rule.js";
import { checkProviderScopes } from "./rules/scope-mismatch.js";
import { checkScopeReuse } from "./rules/scope-reused.js";
import { checkSingletonIsRoot } from "./rules/singleton-not-root.js";
import { checkStrayEntries } from "./rules/stray-entries.js";
import { checkUnmetRequests } from "./rules/unmet-requests.js";
import { checkUnreadableSupertypes } from "./rules/unreadable-supertype.js";
import { checkUnusedOverrides } from "./rules/unused-override.js";
import { shareWithAncestors } from "./sharing.js";
import { bareComponent, TreeBuilder } from "./tree.js";

/** What these find is wrong whatever stands above the component. */
const localRules = [
  checkDuplicateBindings,
  checkMapKeys,
  checkSingletonIsRoot,
  checkScopeReuse,
  checkScopedDependencies,
];
const treeRules = [
  checkProviderScopes,
  checkModuleInstances,
  checkUnmetRequests,
  checkCycles,
  checkChainLength,
  checkAsyncRequired,
  checkAsyncDisposal,
  checkAccess,
  checkStrayEntries,
  checkUnreadableSupertypes,
  checkUnusedOverrides,
];

/** Resolves and checks the tree under a root. A subcomponent has no ancestors here, so only what it declares is checked. */
export function resolveGraph(
  catalog: Catalog,
  model: ComponentModel,
  options: PluginOptions,
): Graph {
  const problems = new Problems();
  const tree = new TreeBuilder(catalog, problems);
  const { components, layers } = tree;
  const resolver = new Resolver(catalog, problems, components);
  const { nodes, unmet, used } = resolver;
  const isRoot = model.kind !== "subcomponent";
  try {
    tree.build(model);
    if (isRoot) for (const component of components) addEntries(resolver, component);
    resolver.run();
    const groups = dependencyOrder(nodes);
    markAsynchronous(groups.flat());
    const context: RuleContext = {
      catalog,
      options,
      problems,
      components,
      layers,
      nodes,
      groups,
      unmet,
      used,
    };
    for (const rule of isRoot ? [...localRules, ...treeRules] : localRules) rule(context);
    for (const [repeat, first] of components.flatMap(({ table }) => [...table.repeats])) {
      if (used.has(first)) used.add(repeat);
    }
    shareWithAncestors(components);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
  }
  return {
    root: components[0] ?? bareComponent(catalog, model),
    components,
    nodes,
    used,
    errors: problems.errors,
    broken: problems.incomplete || problems.errors.length > 0,
  };
}

/** Checks a module that no component here installs, as in a library, by installing it in an empty subcomponent. */
export function resolveModule(
  catalog: Catalog,
  { declaration }: ClassModel,
  options: PluginOptions,
): Graph {
  const contents = {
    modules: [{ declaration, location: declaration.location }],
    classes: [],
    subcomponents: [],
    injects: [],
  };
  const key = catalog.keys.declared({ ...declaration });
  return resolveGraph(
    catalog,
    {
      declaration,
      kind: "subcomponent",
      key,
      inputs: [],
      contents,
      overrides: [],
      entryPoints: [],
      disposable: false,
      asyncDisposable: false,
      faulty: false,
    },
    options,
  );
}
