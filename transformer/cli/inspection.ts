import type { Analysis } from "../analysis/analysis.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { errorsOf, select, type Selection } from "../inspect/selection.js";
import { Solution } from "../integrations/build/solution.js";
import type { Location } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { loadTypeScript } from "../project/typescript.js";
import { type Arguments, UsageError } from "./command.js";
import { findConfig, shortPath } from "./find-config.js";
import { parseName, pickOne, unknownName } from "./names.js";

type Graph = Selection["graph"];

/** What `graph`, `why` and `show` work on: the graphs that `check` would check. */
export class Inspection {
  readonly configFile: string;
  /** One for each project, whether or not it has a component. */
  readonly analyses: Analysis[] = [];
  private readonly analysisOf = new Map<Graph, Analysis>();
  private readonly errors: Diagnostic[] = [];

  constructor(args: Arguments) {
    this.configFile = findConfig(args);
    const solution = new Solution([this.configFile], {
      typescript: loadTypeScript(this.configFile),
      mode: "check",
      overrides: { noEmit: true, emitDeclarationOnly: undefined },
    });
    const [finding] = solution.order().findings;
    if (finding) throw new UsageError(finding.message);
    // Projects can share a file, and with it a component.
    const roots = new Map<string, Graph>();
    for (const project of solution.projects()) {
      const analysis = project.analyze();
      this.analyses.push(analysis);
      for (const error of analysis.errors) this.errors.push(error);
      for (const graph of analysis.graphs) {
        if (getOrAdd(roots, placeKey(graph.root.attachedAt), () => graph) === graph) {
          this.analysisOf.set(graph, analysis);
        }
      }
    }
    if (roots.size > 0) return;
    report(this.errors);
    throw new UsageError(
      `${shortPath(this.configFile)} has no component${this.errors.length > 0 ? " that can be read" : ". Declare one with component(), or name another tsconfig with -p"}.`,
    );
  }

  get graphs(): Graph[] {
    return [...this.analysisOf.keys()];
  }

  wiring(graph: Graph): string {
    return this.analysisOf.get(graph)!.wiring(graph);
  }

  /** The component or subcomponent that the command line names, or else every tree. */
  select(operand: string | undefined): Selection[] {
    if (operand === undefined) return select(this.graphs);
    const all = this.graphs.flatMap(({ components }) =>
      components.map(({ name, model }) => ({ text: name, location: model.declaration.location })),
    );
    const wanted = parseName(operand);
    const matches = pickOne(
      all.filter(({ text }) => text === wanted.name),
      wanted,
      "component",
    );
    if (matches.length === 0) {
      throw unknownName(`There is no component named '${operand}'. The components are:`, all);
    }
    return select(
      this.graphs,
      ({ model }) => placeKey(model.declaration.location) === placeKey(matches[0].location),
    );
  }

  errorsOf(selections: readonly Selection[]): Diagnostic[] {
    return errorsOf(selections, this.graphs, this.errors);
  }
}

/** On standard error, so that the answer can be piped. */
export function report(errors: readonly Diagnostic[]): void {
  for (const error of errors) console.error(renderDiagnostic(error, process.cwd()));
}

export function operandOf({ rest }: Arguments, command: string): string | undefined {
  if (rest.length > 1) {
    throw new UsageError(
      `\`quillon ${command}\` takes one name, and was given ${rest.length}. Put quotes around a name that has spaces.`,
    );
  }
  return rest[0];
}

function placeKey({ file, start }: Location): string {
  return `${file}:${start}`;
}
