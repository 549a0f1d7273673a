import type { Catalog } from "../model/catalog.js";
import { noContents } from "../model/class.js";
import type { ComponentModel } from "../model/component.js";
import type { Declaration } from "../model/keys/key.js";
import type { PluginOptions } from "../model/options.js";
import { markAsynchronous } from "./asynchrony.js";
import { addEntryPoints } from "./entry-points.js";
import { edgesOf, type Graph } from "./graph.js";
import { dependencyOrder } from "./order.js";
import type { Demand } from "./overrides/stand-ins.js";
import { Problems, untilLimit } from "./problems.js";
import { Resolver } from "./resolver.js";
import { checkBorrowing } from "./borrowing.js";
import { checkAsyncDisposal } from "./rules/async-disposal.js";
import { checkAsyncRequired } from "./rules/async-required.js";
import { checkChainLength } from "./rules/chain-length.js";
import { checkCycles } from "./rules/dependency-cycle.js";
import { checkDuplicateBindings } from "./rules/duplicate-binding.js";
import { checkMapKeys } from "./rules/duplicate-map-key.js";
import { checkAccess } from "./rules/inaccessible-class.js";
import { checkLostContributions } from "./rules/lost-contribution.js";
import { checkLostMetadata } from "./rules/lost-metadata.js";
import { checkModuleInstances } from "./rules/missing-module-instance.js";
import { checkScopedDependencies } from "./rules/multiple-scoped-dependencies.js";
import type { RuleContext } from "./rules/rule.js";
import { checkProviderScopes } from "./rules/scope-mismatch.js";
import { checkScopeReuse } from "./rules/scope-reused.js";
import { checkSingletonIsRoot } from "./rules/singleton-not-root.js";
import { checkStrayEntries } from "./rules/stray-entries.js";
import { checkCopiedTypes } from "./rules/copied-type.js";
import { checkUnmetRequests } from "./rules/unmet-requests.js";
import { checkUnreadableSupertypes } from "./rules/unreadable-supertype.js";
import { checkUnusedInputs, checkUnusedOverrides } from "./rules/unused-override.js";
import { shareWithAncestors } from "./sharing.js";
import { bareComponent, TreeBuilder } from "./tree.js";
import { elementReadings } from "./wrappers.js";

/** What these find is wrong whatever stands above the component. */
const localRules = [
  checkDuplicateBindings,
  checkMapKeys,
  checkSingletonIsRoot,
  checkScopeReuse,
  checkScopedDependencies,
];
/** The order matters: a rule leaves out what an earlier error explains. */
const treeRules = [
  checkProviderScopes,
  checkModuleInstances,
  checkLostContributions,
  checkUnusedInputs,
  checkLostMetadata,
  checkCopiedTypes,
  checkUnmetRequests,
  checkCycles,
  checkChainLength,
  checkAsyncRequired,
  checkAsyncDisposal,
  checkBorrowing,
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
  let demand: Demand | undefined;
  const tree = new TreeBuilder(catalog, problems, model, () => (demand ??= survey(catalog, model)));
  const { components, layers, leftOut, isVariant } = tree;
  const resolver = new Resolver(catalog, problems, components);
  const { nodes, unmet, used } = resolver;
  const isRoot = model.kind !== "subcomponent";
  untilLimit(() => {
    tree.build();
    if (isRoot) resolveEntryPoints(resolver);
    for (const entry of leftOut.used) used.add(entry);
    const groups = dependencyOrder(nodes);
    markAsynchronous(groups.flat());
    const context: RuleContext = {
      catalog,
      options,
      problems,
      components,
      layers,
      isVariant,
      nodes,
      groups,
      unmet,
      used,
    };
    for (const rule of isRoot ? [...localRules, ...treeRules] : localRules) rule(context);
    shareWithAncestors(components);
  });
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
  { declaration }: { readonly declaration: Declaration },
  options: PluginOptions,
): Graph {
  const model: ComponentModel = {
    declaration,
    kind: "subcomponent",
    // A copy of the declaration gives a key that nothing else has.
    key: catalog.keys.declared({ ...declaration }),
    inputs: [],
    contents: { ...noContents, modules: [{ declaration, location: declaration.location }] },
    overrides: [],
    without: [],
    entryPoints: [],
    disposable: false,
    asyncDisposable: false,
    faulty: false,
  };
  return resolveGraph(catalog, model, options);
}

function resolveEntryPoints(resolver: Resolver): void {
  const { components, used } = resolver;
  for (const component of components) addEntryPoints(resolver, component);
  resolver.run();
  for (const [repeat, first] of components.flatMap(({ table }) => [...table.repeats])) {
    if (used.has(first)) used.add(repeat);
  }
}

/** See `Survey`. Its errors are dropped: the real tree reports them. */
function survey(catalog: Catalog, model: ComponentModel): Demand {
  const problems = new Problems();
  const tree = new TreeBuilder(catalog, problems, model, undefined);
  const resolver = new Resolver(catalog, problems, tree.components);
  untilLimit(() => {
    tree.build();
    resolveEntryPoints(resolver);
  });
  const readings = edgesOf(resolver).flatMap(({ key }) => elementReadings(catalog, key));
  return { singleKeys: resolver.lookedUp, elements: new Set(readings.map(({ key }) => key)) };
}
