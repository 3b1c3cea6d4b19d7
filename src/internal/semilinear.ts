/** Reachability sets in closed form, their comparison, and plots. */
export type { Comparison, NoComparison, Witness } from '../jobs/compare.job.ts';
export type { Cell, Picture, PlotSubject, PlotView } from '../jobs/plot.job.ts';
export { pointOf, type Axes, type GridPoint, type Window } from '../jobs/plot/frame.ts';
export type { ReachableSet } from '../jobs/reachset.job.ts';
export { isFiniteSet, type SemilinearSet } from '../math/semilinear/set.ts';
export type { Vector } from '../math/semilinear/vector.ts';
export {
  describeConflict,
  describeRelation,
  describeWay,
  familiesOf,
  printCounts,
} from '../methods/mayr/describe.ts';
export type { Conflict } from '../methods/mayr/conflict-search.ts';
