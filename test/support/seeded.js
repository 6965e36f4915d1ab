import fc from 'fast-check';

/** Checks a fast-check property with a fixed seed. A counterexample becomes the test's failure. */
export async function holds(t, property, numRuns = 300) {
  await t.notThrowsAsync(async () => fc.assert(property, { seed: 20_261_220, numRuns }));
}
