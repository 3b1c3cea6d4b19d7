export type { Counterexample, Trial } from '../jobs/inductive.job.ts';
