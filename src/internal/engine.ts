/** Running jobs in workers. Light enough for the main thread. */
export { Engine, type CheckOptions } from '../jobs/engine.ts';
export type { Ending, InputOf, JobName, JobOptions, OutputOf, PartOf, RunJob, Stopped } from '../jobs/job.ts';
export type { Thread } from '../jobs/pool.ts';
