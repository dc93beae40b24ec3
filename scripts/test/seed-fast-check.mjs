// Loaded before each unit test file, so that a run can be repeated. SEED=N tries other inputs.
import fc from 'fast-check';

fc.configureGlobal({seed: Number(process.env.SEED ?? 1), numRuns: 300});
