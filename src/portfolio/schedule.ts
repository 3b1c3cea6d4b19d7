/**
 * The schedule: which strategy starts when, and with what share of the time. Among those that are due together, the
 * earlier row goes first. Under `--method`, the rows of the other methods are left out.
 */
import { boundedByAsking, maxByAsking } from '../goals/bounds.ts';
import { reachByComplements } from '../goals/complement.ts';
import { liveByContinuations, reversibleByContinuations } from '../goals/continuations.ts';
import { liveByDescent, reversibleByAskedDescent, reversibleByDescent } from '../goals/descent/index.ts';
import { deadByDeadlock, deadFromTheStart, liveByReturning } from '../goals/live.ts';
import { valueByValue } from '../goals/parameters/index.ts';
import { persistentByReach } from '../goals/persistent.ts';
import { reachByProjection } from '../goals/projection.ts';
import { firingByAsking } from '../goals/quasi-live.ts';
import {
  deadlockByReduction,
  liveByReduction,
  maxByReduction,
  reachByReduction,
  reachBySimplifying,
} from '../goals/reduced.ts';
import { noReturnByDeadlock, noReturnByWalks } from '../goals/reversible.ts';
import { sound } from '../goals/sound.ts';
import { ctlByLiveness, ctlByLosing, homeByAsking, homeByDeadlock } from '../goals/temporal/home.ts';
import { ctlByParts, ctlByRuns, ltlByReach } from '../goals/temporal/parts.ts';
import { byConstantConditions, ltlByReduction } from '../goals/temporal/smaller.ts';
import { liveByBases } from '../methods/backward/live.ts';
import { backwardSearch } from '../methods/backward/reach.ts';
import { boundedByClovers, coverByClovers, maxByClovers } from '../methods/clover/index.ts';
import { boundedByExploring, maxByExploring } from '../methods/explore/bounds.ts';
import { ctlByLabelling, ctlOnTheFly } from '../methods/explore/ctl.ts';
import { deadlockByCalming } from '../methods/explore/deadlock.ts';
import { ctlByDescent, homeByComponents } from '../methods/explore/home.ts';
import { liveByListing, reversibleByListing, soundByListing } from '../methods/explore/listing.ts';
import { deadByWalks, liveByComponents, liveByUndoing } from '../methods/explore/live.ts';
import {
  lassosBreadthFirst,
  lassosByWalks,
  lassosDepthFirst,
  lassosStubbornly,
} from '../methods/explore/ltl.ts';
import { firingByComponents, firingByWalks } from '../methods/explore/quasi-live.ts';
import { breadthFirst, randomWalks, stubbornSearch } from '../methods/explore/reach.ts';
import { reversibleByComponents, reversibleByUndoing } from '../methods/explore/reversible.ts';
import { boundedByInvariants, maxByInvariants, reachByInvariants } from '../methods/linear/index.ts';
import { persistentBySet, reachBySet } from '../methods/mayr/index.ts';
import { decomposition } from '../methods/nested/index.ts';
import { presburger } from '../methods/presburger/index.ts';
import { deadByPairs, deadByStateEquation, liveBySiphons } from '../methods/state-equation/behaviour.ts';
import { boundedByStateEquation, maxByStateEquation } from '../methods/state-equation/bounds.ts';
import { deadlockByFewSums } from '../methods/state-equation/deadlock.ts';
import { reachByFewSums } from '../methods/state-equation/few-sums.ts';
import { maxByOneToken, reachByOneToken } from '../methods/state-equation/one-token.ts';
import { reachByPairs, safeByPairs } from '../methods/state-equation/pairs.ts';
import { runsByCounting, terminatesByRanking } from '../methods/state-equation/ranking.ts';
import { equationOneStepBack, quickEquation, refinedEquation } from '../methods/state-equation/reach.ts';
import { ctlByDiagram } from '../methods/symbolic/ctl.ts';
import {
  boundedByDiagram,
  deadByDiagram,
  liveByDiagram,
  maxByDiagram,
  reachByDiagram,
  reversibleByDiagram,
} from '../methods/symbolic/index.ts';
import type { Strategy } from '../strategy/strategy.ts';
import type { Scheduled, Timing } from './timing.ts';

function row(startsAfter: number, share: number, strategy: Strategy, more?: Partial<Timing>): Scheduled {
  return { ...strategy, startsAfter, share, ...more };
}

function inStage(stage: Timing['stage'], ...rows: Scheduled[]): Scheduled[] {
  return rows.map((each) => ({ ...each, stage }));
}

/**
 * With parameters no listing of markings can help, so a search for a covering goes first and gets a large share.
 * That is a row of its own, or it would divide that time with its searches on the nets for single values.
 */
function covering(search: Strategy): Scheduled[] {
  const only = (hasParameters: boolean): Strategy => ({
    ...search,
    objection: (net, goal) =>
      net.parameters.length > 0 === hasParameters
        ? search.objection?.(net, goal)
        : `the net has ${hasParameters ? 'no ' : ''}parameters`,
  });
  return [row(30, 1, only(false), { stage: 'heavy' }), row(30, 16, only(true), { opens: true })];
}

export const SCHEDULE: readonly Scheduled[] = [
  // reach. Shortest runs and plain sums come first, since they are the simplest evidence.
  row(0, 10, breadthFirst, { opens: true, poor: 2, stage: 'reductions' }),
  row(0, 12, quickEquation, { opens: true, opensFor: 300, explains: true, stage: 'reductions', upTo: 500 }),
  row(0, 0.5, reachByInvariants, { explains: true, stage: 'heavy' }),
  row(10, 1, valueByValue('reach')),
  // The searches over formulas gain fivefold where listing markings has little hope.
  row(15, 3, presburger.caseSplits, { good: 15, awaited: 80, stage: 'heavy' }),
  // Each walk looks out for all goals on its net.
  row(20, 80, randomWalks, { poor: 12 }),
  ...[backwardSearch, ...coverByClovers].flatMap(covering),
  row(30, 1.5, presburger.orderingCounts, { good: 7.5, stage: 'searches' }),
  row(40, 2, reachByProjection, { stage: 'heavy' }),
  row(40, 60, reachByOneToken, { inTurn: true, awaited: 600, stage: 'sums' }),
  row(45, 200, safeByPairs, { awaited: 600, stage: 'sums' }),
  // Under a small load a program for each goal costs as little, and gives exact sums, which read better.
  row(10, 160, reachByFewSums, { stage: 'sums', leads: true, from: 150, poor: 50, tires: 400 }),
  row(50, 120, deadlockByFewSums, { poor: 40, tires: 1000, awaited: 600, stage: 'sums', leads: true }),
  row(45, 120, deadlockByCalming, { poor: 6, stage: 'sums', from: 150 }),
  // It soon ends, and the goal that it asks goes on in the other rows.
  row(100, 40, reachByReduction, { inTurn: true, stage: 'reductions' }),
  ...inStage(
    'searches',
    row(100, 2, presburger.greedySearch, { good: 10 }),
    // One diagram answers all goals on a net, and once it is there each costs little.
    row(200, 8, reachByDiagram, { good: 40, awaited: 200 }),
    row(250, 8, refinedEquation),
    row(300, 12, reachByPairs),
    row(400, 40, deadlockByReduction),
    // A no of these two often has no evidence to check.
    row(700, 2, stubbornSearch),
    row(700, 4, reachBySimplifying),
  ),
  ...inStage(
    'heavy',
    row(100, 1, reachBySet),
    row(250, 1, reachByComplements),
    row(250, 0.7, decomposition),
    row(300, 0.3, presburger.aStar, { good: 1.5 }),
    row(500, 0.3, presburger.loopsForwards, { good: 1.5 }),
    row(500, 1, presburger.propertyDirected, { good: 5 }),
    row(500, 0.6, presburger.loopsBackwards, { good: 3 }),
    row(600, 1, equationOneStepBack),
    row(800, 0.5, presburger.equation, { good: 4 }),
    row(1000, 0.2, presburger.everyRun),
    // Late, since the others' invariants read better. It is quick either way.
    row(1000, 4, presburger.searchBack, { good: 20 }),
    row(1000, 0.1, presburger.everyFormula),
  ),

  // bounded and max. Asking comes last, since each goal that is asked sets all of the rows above to work.
  row(0, 1, boundedByStateEquation, { opens: true, explains: true }),
  ...boundedByClovers.map((clover) => row(0, 3, clover)),
  row(0, 0.5, boundedByInvariants, { explains: true, stage: 'heavy' }),
  row(10, 1, valueByValue('bounded')),
  row(20, 4, boundedByExploring),
  row(200, 6, boundedByDiagram, { good: 40 }),
  row(1000, 0.5, boundedByAsking),

  row(0, 60, maxByStateEquation, { leads: true }),
  ...maxByClovers.map((clover) => row(0, 3, clover, { stage: 'heavy' })),
  row(0, 0.5, maxByInvariants, { explains: true, stage: 'heavy' }),
  row(10, 1, valueByValue('max')),
  row(20, 4, maxByExploring, { stage: 'searches' }),
  row(20, 30, maxByOneToken, { inTurn: true, stage: 'reductions' }),
  row(100, 20, maxByReduction, { inTurn: true, stage: 'searches' }),
  row(200, 16, maxByDiagram, { good: 60, stage: 'searches' }),
  row(1000, 2, maxByAsking),

  // quasi-live, live and reversible. An asked goal gets the shares of all rows for reach, so direct searches have large ones.
  row(0, 160, firingByWalks, { opens: true, poor: 40 }),
  row(5, 120, deadByStateEquation, { poor: 30, tires: 900, stage: 'sums' }),
  row(100, 120, deadByPairs, { awaited: 600, stage: 'sums' }),
  row(20, 3, firingByComponents, { stage: 'reductions' }),
  row(150, 4, firingByAsking, { stage: 'heavy' }),
  row(300, 8, deadByDiagram, { good: 40, stage: 'searches' }),

  // On a larger net a no is the likelier and the cheaper answer, so all that seeks a yes comes later.
  row(0, 16, liveByListing, { opens: true, explains: true, stage: 'searches' }),
  row(0, 16, liveByComponents, { opens: true, stage: 'reductions', poor: 8, tires: 500 }),
  row(5, 40, deadByWalks, { poor: 12, tires: 1000 }),
  row(5, 2, liveBySiphons, { stage: 'searches' }),
  row(10, 1, valueByValue('live')),
  row(10, 1, liveByReturning, { stage: 'heavy' }),
  row(10, 40, liveByUndoing, { awaited: 600, stage: 'reductions' }),
  row(10, 60, liveByDescent, { opens: true, explains: true, awaited: 600, stage: 'searches' }),
  row(30, 8, deadByDeadlock),
  row(30, 8, deadFromTheStart, { stage: 'reductions' }),
  row(60, 4, liveByContinuations, { stage: 'reductions' }),
  row(200, 24, liveByDiagram, { good: 60, stage: 'searches' }),
  row(300, 2, liveByBases, { stage: 'heavy' }),
  row(1000, 24, liveByReduction, { stage: 'heavy' }),

  row(0, 12, reversibleByListing, { opens: true, explains: true }),
  row(0, 12, reversibleByComponents, { opens: true }),
  row(10, 1, valueByValue('reversible')),
  row(10, 4, reversibleByContinuations),
  row(10, 16, reversibleByUndoing, { awaited: 600, stage: 'searches' }),
  row(10, 16, reversibleByDescent, { opens: true, explains: true, awaited: 600, stage: 'heavy' }),
  row(300, 2, reversibleByAskedDescent),
  row(20, 1, noReturnByWalks),
  row(30, 1, noReturnByDeadlock),
  row(200, 24, reversibleByDiagram, { good: 60 }),

  // persistent and sound mostly ask the goals above.
  row(0, 1, persistentByReach),
  row(10, 1, valueByValue('persistent')),
  row(30, 1, persistentBySet),

  row(0, 12, soundByListing, { opens: true, explains: true }),
  row(0, 1, sound),
  row(10, 1, valueByValue('sound')),

  // ctl, ltl, terminates and home. They ask reach goals, so direct searches have large shares here too.
  row(0, 12, ctlByLabelling, { opens: true, stage: 'searches' }),
  row(5, 40, ctlOnTheFly),
  row(20, 8, ctlByParts),
  row(50, 2, ctlByDescent),
  row(100, 40, ctlByDiagram, { good: 120, stage: 'searches' }),
  row(200, 8, ctlByRuns),
  row(400, 2, ctlByLiveness),
  row(1500, 1, ctlByLosing),

  row(0, 4, terminatesByRanking, { opens: true }),
  ...lassosBreadthFirst.map((search) => row(0, 12, search, { opens: true })),
  row(5, 8, ltlByReach),
  ...lassosByWalks.map((search) => row(5, 24, search)),
  ...lassosDepthFirst.map((search) => row(20, 16, search, { stage: 'reductions' })),
  ...runsByCounting.map((search) => row(50, 2, search, { stage: 'searches' })),
  ...lassosStubbornly.map((search) => row(100, 16, search, { stage: 'searches' })),
  ...byConstantConditions.map((search) => row(50, 60, search, { stage: 'sums' })),
  row(1000, 8, ltlByReduction, { stage: 'searches' }),

  row(0, 8, homeByComponents, { opens: true }),
  row(5, 4, homeByAsking),
  row(50, 1, homeByDeadlock),
  ...(['ctl', 'ltl', 'terminates', 'home'] as const).map((goal) => row(10, 1, valueByValue(goal))),
];
