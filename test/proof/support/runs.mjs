// PROOF_SCALE=100 tries a hundred times as many cases, and PROOF_SEED tries other ones.
import fc from "fast-check";

const scale = Number(process.env.PROOF_SCALE ?? 1);
export const isFullRun = scale >= 1;
export const seed = Number(process.env.PROOF_SEED ?? 1);
export const scaled = (count) => Math.ceil(count * scale);

/** Shrinking recompiles at every step, so it is cut short. */
export async function forAll(count, arbitraries, check) {
  let deadline = Infinity;
  const bounded = async (...values) => {
    if (Date.now() > deadline) return;
    try {
      await check(...values);
    } catch (error) {
      if (deadline === Infinity && !fc.PreconditionFailure.isFailure(error))
        deadline = Date.now() + 25_000;
      throw error;
    }
  };
  const { failed, errorInstance, numRuns } = await fc.check(
    fc.asyncProperty(...arbitraries, bounded),
    {
      seed,
      numRuns: scaled(count),
      unbiased: true,
    },
  );
  if (!failed) return;
  const error = errorInstance ?? new Error("Too few of the generated cases met the precondition.");
  error.message = `Case ${numRuns} of seed ${seed}: ${error.message}`;
  throw error;
}

export const listing = (files) =>
  Object.entries(files)
    .map(([name, text]) => `\n// ${name}\n${text}`)
    .join("");
