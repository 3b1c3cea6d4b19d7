/** Lists of invariants, for the app and the command line. Light enough for the main thread. */
export type { ListedItem } from '../jobs/invariants.job.ts';
export {
  INVARIANT_KINDS,
  placesOf,
  printItem,
  type InvariantKind,
  type Item,
} from '../methods/linear/item.ts';
export { readingOf, whySetIsKept, whySumIsKept } from '../methods/linear/keeping.ts';
