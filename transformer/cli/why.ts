import { matchSubjects, similarSubjects, subjectsOf } from "../inspect/subjects.js";
import { explain } from "../inspect/why.js";
import { type Arguments, UsageError } from "./command.js";
import { Inspection, operandOf, report } from "./inspection.js";
import { parseName, pickOne, unknownName } from "./names.js";

export function run(args: Arguments): number {
  const operand = operandOf(args, "why");
  if (!operand) {
    throw new UsageError("`quillon why` needs the name of a type, as in `quillon why Database`.");
  }
  const wanted = parseName(operand);
  const inspection = new Inspection(args);
  const aliases = inspection.analyses.flatMap((analysis) => analysis.aliases(wanted.name));
  report(inspection.errorsOf(inspection.select(undefined)));
  const subjects = subjectsOf(inspection.graphs);
  const matches = pickOne(matchSubjects(subjects, wanted.name, aliases), wanted, "type");
  if (matches.length === 0) {
    throw unknownName(
      `No component binds or asks for a type named '${operand}'. Did you mean one of these?`,
      similarSubjects(subjects, wanted.name),
    );
  }
  console.log(explain(inspection.graphs, new Set(matches.map(({ key }) => key)), process.cwd()));
  return 0;
}
