// Quillon and the checker agree on whether two types are one.
import path from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { scaled, seed } from "../proof/support/runs.mjs";
import { openProgram } from "../support/compile.mjs";
import { installOffline, node, project, tsconfig } from "../support/consumer.mjs";
import { ts } from "../support/typescript.mjs";
import { pair, sourcesOf } from "./pairs.mjs";

const pairs = fc.sample(pair, { seed, numRuns: scaled(120), unbiased: true });
const { cases, library, application } = sourcesOf(pairs);
const options = { types: [], lib: ["es2022"], noCheck: true };
const files = {
  "lib/tsconfig.json": tsconfig({ ...options, declaration: true }),
  "lib/src/index.ts": library,
  "tsconfig.json": tsconfig(options),
  "src/main.ts": application,
};

/** For each pair: `true` if it must be one key, `false` if it must be two, and otherwise nothing. */
function askChecker(dir) {
  const { program } = openProgram(ts, path.join(dir, "lib"));
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(program.getRootFileNames()[0]);
  const aliases = file.statements.filter(ts.isTypeAliasDeclaration);
  const bodies = new Map(aliases.map((alias) => [alias.name.text, alias.type]));
  return cases.map(({ isSameTerm }, index) => {
    const bound = checker.getTypeAtLocation(bodies.get(`Bound${index}`));
    const wanted = checker.getTypeAtLocation(bodies.get(`Wanted${index}`));
    if (!checker.isTypeAssignableTo(bound, wanted)) return false;
    if (!checker.isTypeAssignableTo(wanted, bound)) return false;
    return bound === wanted || isSameTerm || undefined;
  });
}

describe(`random pairs of types (seed ${seed})`, () => {
  let expected;
  before(() => {
    expected = askChecker(project(installOffline(6), files));
    expect(expected).to.include.members([true, false]);
  });

  for (const major of [6, 7]) {
    it(`get the checker's verdict on TypeScript ${major}, in source and through a library`, async () => {
      const root = installOffline(major);
      const dir = project(root, files);
      const quillon = path.join(root, "node_modules/quillon/dist/transformer/cli/main.js");
      for (const folder of ["lib", "."]) {
        const { code, output } = await node(dir, [quillon, "build", "-p", folder]);
        expect(code, `${dir}\n${output}`).to.equal(0);
      }
      const [inSource, built] = JSON.parse((await node(dir, ["out/main.js"])).output);

      const faults = cases.flatMap(({ text }, index) => {
        if (inSource[index] !== (expected[index] ?? inSource[index])) {
          return `${text}: ${inSource[index] ? "one key" : "two keys"}`;
        }
        return built[index] === inSource[index] ? [] : `${text}: differs through the library`;
      });
      expect(faults, `${dir}\n${faults.join("\n")}\n`).to.be.empty;
    });
  }
});
