import type { Catalog } from "../../model/catalog.js";
import type { ComponentModel } from "../../model/component.js";
import type { PluginOptions } from "../../model/options.js";
import type { Component, GraphNode } from "../graph.js";
import type { Problems } from "../problems.js";
import type { Unmet } from "../resolver.js";

/** A resolved tree, as the rules see it. */
export interface RuleContext {
  readonly catalog: Catalog;
  readonly options: PluginOptions;
  readonly problems: Problems;
  readonly components: readonly Component[];
  /** The root and what it is based on, the first base first. */
  readonly layers: readonly ComponentModel[];
  /** Whether some of what the components declare may be replaced or left out. */
  readonly isVariant: boolean;
  readonly nodes: readonly GraphNode[];
  /** The nodes, each after all that it directly needs; those of one cycle are one group. */
  readonly groups: readonly (readonly GraphNode[])[];
  readonly unmet: readonly Unmet[];
  readonly used: ReadonlySet<object>;
}
