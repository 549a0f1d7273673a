import { renderLocation } from "../diagnostics/render.js";
import type { Arguments } from "./command.js";
import { Inspection, operandOf, report } from "./inspection.js";

export function run(args: Arguments): number {
  const operand = operandOf(args, "show");
  const inspection = new Inspection(args);
  const selections = inspection.select(operand);
  const whole = selections.map(({ graph }) => graph).filter(({ broken }) => !broken);
  const listings = whole.map(
    (graph) =>
      `// ${graph.root.name} (${renderLocation(graph.root.attachedAt, process.cwd())})\n${inspection.wiring(graph).trimEnd()}`,
  );
  if (listings.length > 0) console.log(listings.join("\n\n"));
  const errors = inspection.errorsOf(selections);
  report(errors);
  for (const { graph } of selections) {
    if (graph.broken) {
      console.error(`quillon: ${graph.root.name} has no wiring until the errors are fixed.`);
    }
  }
  return errors.length > 0 || whole.length < selections.length ? 1 : 0;
}
