/**
 * The seed and the number of runs of every property test. By default both are fixed, so that the
 * tests are quick and repeatable. FUZZ_SCALE multiplies the runs; FUZZ_SEED is a number, or
 * `random`. A failure prints its seed.
 */
const asked = Deno.env.get("FUZZ_SEED") ?? "20260310";
const seed = asked === "random" ? Math.floor(Math.random() * 2 ** 31) : Number(asked);
const scale = Number(Deno.env.get("FUZZ_SCALE") ?? 1);

/** Parameters for `fc.assert`, which must be awaited even when the property is synchronous. */
export function runs(quick: number): { seed: number; numRuns: number } {
  return { seed, numRuns: Math.ceil(quick * scale) };
}
