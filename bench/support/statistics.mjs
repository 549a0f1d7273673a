export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export const median = (values) => quantile(values, 0.5);

/** Compares each round with the same round of the baseline, so that a drift in the machine's speed cancels out. */
export function paired(samples, baseline, compare = (a, b) => a / b) {
  const values = samples.map((sample, round) => compare(sample, baseline[round]));
  return {
    value: median(values),
    spread: values.length > 1 ? [quantile(values, 0.25), quantile(values, 0.75)] : undefined,
  };
}

/** Samples every subject once in each round, in an order that is reversed from one round to the next. */
export async function interleave(subjects, roundsOf, sample) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  for (let round = 0; round < Math.max(...subjects.map(roundsOf)); round++) {
    for (const subject of round % 2 ? subjects.toReversed() : subjects) {
      if (round < roundsOf(subject)) samples.get(subject).push(await sample(subject, round));
    }
  }
  return samples;
}
