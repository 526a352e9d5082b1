import fc from 'fast-check';

// `npm run fuzz` sets both; otherwise every run tries the same cases.
fc.configureGlobal({
  seed: Number(process.env.CUELINE_FUZZ_SEED ?? 20250601),
  numRuns: Number(process.env.CUELINE_FUZZ_RUNS ?? 100),
});
