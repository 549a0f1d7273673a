import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Graph } from "../graph/graph.js";
import type { Edit } from "../model/edits.js";
import type { Key } from "../model/keys/key.js";
import type { Location } from "../model/location.js";
import type { PluginOptions } from "../model/options.js";
import type { Generated } from "../model/wiring-file.js";

export interface AnalysisSettings {
  readonly options: PluginOptions;
  /**
   * Whether generated imports must resolve from the compiler's output, or from the sources, as in a
   * bundler. With `written` the wiring goes into files of its own: `generated`, and no `edits`.
   */
  readonly importsFrom: "output" | "source" | "written";
}

/** Everything that Quillon knows of one program. File names are the compiler's own. */
export interface Analysis {
  /** Sorted by location. Any of them must fail the build. */
  readonly errors: readonly Diagnostic[];
  advice(): readonly Diagnostic[];
  /** One for each root component, in the order of their declarations, broken ones too. */
  readonly graphs: readonly Graph[];
  /** The classes generated for one of `graphs`, with the imports of their file. Empty for a broken one. */
  wiring(graph: Graph): string;
  /** What the type aliases that the sources know by this name stand for, and where each is declared. */
  aliases(name: string): readonly { readonly key: Key; readonly location: Location }[];
  /** The files that change, and no others. A component with errors gets a `create` that throws. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  /** What `quillon generate` writes. Absent unless it is asked for, and if the analysis failed. */
  readonly generated?: Generated;
  /** Statements to add at the end of a source file's declaration file, if it needs any. */
  metadata(fileName: string): string | undefined;
}
