import fc from 'fast-check';

// Property tests are repeatable. FUZZ_SEED and FUZZ_RUNS turn them into a long fuzzing run.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 64),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
});
