import type { Note } from "../../../diagnostics/diagnostic.js";
import type { Edge } from "../../graph.js";
import type { Fix } from "../fix.js";
import type { RuleContext } from "../rule.js";

/** Something that the user may have meant to bind a missing key with. */
export interface NearMiss extends Fix {
  readonly notes: readonly Note[];
  /** It only has a similar shape, which may be chance. */
  readonly isGuess?: boolean;
}

export type Finder = (context: RuleContext, edge: Edge) => NearMiss[];
