// Random tests are short and repeatable unless the environment asks for more.

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** The options for `fc.assert` and `fc.sample`. */
export function runs(count) {
  return { seed: SEED, numRuns: Math.ceil(count * SCALE) };
}
