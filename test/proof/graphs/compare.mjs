import { expect } from "chai";
import { drive } from "./drive.mjs";
import { interpret } from "./interpret.mjs";
import { World } from "./world.mjs";

/** Runs a script on the built program and on the interpreter. Returns the lines on which they were compared. */
export async function expectSameBehaviour(plan, built, script, context) {
  const compared = [];
  for (const variant of plan.overrides.length > 0 ? [false, true] : [false]) {
    const [model, real] = [new World(plan), new World(plan)];
    const expected = await drive(plan, variant, model, interpret(plan, variant, model), script);
    built.enter(real);
    const actual = await drive(
      plan,
      variant,
      real,
      (...inputs) => built[variant ? "Variant" : "Root"].create(...inputs),
      script,
    );
    for (const [index, lines] of expected.entries())
      expect(
        actual[index],
        `${context}\n${variant ? "Variant" : "Root"}, after:\n${expected.slice(0, index).flat().join("\n")}\n`,
      ).to.deep.equal(lines);
    compared.push(...expected.flat());
  }
  return compared;
}
