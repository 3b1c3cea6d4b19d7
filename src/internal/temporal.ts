/** What the app draws of a lasso. Load it on need: it brings a part of the checker with it. */
export { atomsAlong, fairnessAgainst, type Lane } from '../evidence/words/temporal.ts';
export type { Satisfying } from '../jobs/satisfying.job.ts';
