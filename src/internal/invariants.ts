/** Lists of invariants, for the app and the command line. Light enough for the main thread. */
export type { ListedItem } from '../jobs/invariants.job.ts';
export * from '../methods/linear/item.ts';
export * from '../methods/linear/keeping.ts';
