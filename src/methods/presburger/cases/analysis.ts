/**
 * Abstract interpretation with case splits. A split gives each variable a threshold: the values below it are
 * told apart, and all others are one case, "large". For each case that a run may visit, the analysis grows one
 * shape until no transition leads out of the union. A transition that stays in its case is repeated in one step.
 * Where a cycle keeps growing a shape, the faces that move are dropped (Cousot and Halbwachs's widening).
 */
import TinyQueue from 'tinyqueue';
import { atLeast, equal, type Formula } from '../../../math/formula.ts';
import { single, type Values } from '../../../math/sum.ts';
import type { Work } from '../../../math/work.ts';
import type { CompiledTransition } from '../../../net/compile.ts';
import { before, contains, cubeOf, effectOf, type Cube } from '../sets/cube.ts';
import {
  describe,
  entails,
  include,
  rangeOf,
  restrict,
  shapeOf,
  sweep,
  translate,
  type Hull,
  type Shape,
} from './shape.ts';

/** A threshold for each variable. 0 leaves it whole. */
export type Split = readonly number[];

export interface Region {
  /** By variable: its value, or its threshold for "large". */
  readonly values: readonly number[];
  readonly cube: Cube;
}

export interface Analysis {
  readonly split: Split;
  readonly start: readonly Cube[];
  readonly transitions: readonly CompiledTransition[];
  /** What lies outside this cube, or in a case that has none, is left out. */
  readonly scope: (values: readonly number[]) => Cube | undefined;
  /** Atoms that widening keeps for as long as they hold. */
  readonly hints: Cube;
  readonly mostCases: number;
  /** The analysis is of no use once it has taken in one of these points, and stops. */
  readonly fatal?: readonly Values[];
}

interface Case {
  readonly index: number;
  readonly values: readonly number[];
  /** Its own values, and the scope. */
  readonly frame: Cube;
  /** Of all that has arrived here. */
  hull?: Hull;
  /** What has been passed on. After widening, that is more than the hull. */
  passed?: Cube;
  /** How often it has been visited because a cycle led back to it. */
  laps: number;
  cycled: boolean;
  queued: boolean;
}

const LAPS_BEFORE_WIDENING = 3;
const STEEPEST_PER_WEIGHT = 3n;

export function valueFormula(split: Split, variable: number, value: number): Formula {
  return (value < split[variable] ? equal : atLeast)(single(variable), value);
}

function* casesOf(shape: Shape, split: Split, known: readonly number[]): Work<[number[], Shape][]> {
  const values = [...known];
  for (let variable = values.length; variable < split.length; variable++) {
    const threshold = split[variable];
    const { least, most } = threshold === 0 ? { least: 0n } : rangeOf(shape, variable);
    const [first, last] = [least, most ?? Infinity].map((value) => Math.min(Number(value), threshold));
    if (first !== last) {
      const found: [number[], Shape][] = [];
      for (let value = first; value <= last; value++) {
        const part = yield* restrict(shape, cubeOf([valueFormula(split, variable, value)]) ?? []);
        if (part) found.push(...(yield* casesOf(part, split, [...values, value])));
        yield;
      }
      return found;
    }
    values.push(first);
  }
  return [[values, shape]];
}

/** What the case passes on now, or undefined if that is nothing new. */
function* grow(current: Case, hints: Cube, steepest: bigint): Work<Shape | undefined> {
  const { hull, passed, frame } = current;
  const dimension = current.values.length;
  const cube = hull && (yield* describe(hull, frame, steepest));
  const shape = cube && (yield* shapeOf(cube, dimension));
  if (!hull || !cube || !shape) return undefined;
  // Forget the faces that `describe` left out, or they slow down every later step.
  if (hull.polar.rays.length > cube.length + 3) current.hull = yield* include(undefined, shape);
  const broken = passed?.filter((atom) => !entails(shape, atom));
  if (broken?.length === 0) return undefined;
  const onlyFacesMoved = broken?.every(({ kind }) => kind === 'atMost');
  if (current.cycled && onlyFacesMoved) current.laps++;
  current.passed = cube;
  if (!passed || !current.cycled || current.laps <= LAPS_BEFORE_WIDENING || !onlyFacesMoved) return shape;
  current.passed = [
    ...passed.filter((atom) => !broken?.includes(atom)),
    ...hints.filter((atom) => entails(shape, atom)),
  ];
  current.passed = cubeOf([...current.passed, ...frame]) ?? [];
  return yield* shapeOf(current.passed, dimension);
}

/** The markings at which the transition fires again and again without leaving the case, and those after. */
function* repeatWithin(
  frame: Cube,
  transition: CompiledTransition,
  from: Shape,
  steepest: bigint,
): Work<Shape | undefined> {
  const staying = before(frame, transition);
  const first = staying && (yield* restrict(from, staying));
  const swept =
    first && (yield* describe(yield* sweep(first, effectOf(transition)), [...frame, ...staying], steepest));
  const sources = swept && (yield* shapeOf(swept, from.cone.dimension - 1));
  return sources && translate(sources, effectOf(transition));
}

/** Regions, one a case, whose union holds all that the start leads to within the scope. Undefined if it stops. */
export function* analyse({
  split,
  start,
  transitions,
  scope,
  hints,
  mostCases,
  fatal = [],
}: Analysis): Work<Region[] | undefined> {
  const dimension = split.length;
  const cases = new Map<string, Case>();
  // In the order of discovery, which puts a case after those that lead to it, cycles aside.
  const queue = new TinyQueue<Case>([], (a, b) => a.index - b.index);

  function* arrive(shape: Shape, from?: Case): Work<boolean> {
    let grewItself = false;
    for (const [values, whole] of yield* casesOf(shape, split, [])) {
      let reached = cases.get(values.join());
      const limits = scope(values);
      const frame =
        reached?.frame ??
        (limits && cubeOf([...limits, ...values.map((value, index) => valueFormula(split, index, value))]));
      const part = frame && (yield* restrict(whole, frame));
      if (!part) continue;
      reached ??= { index: cases.size, values, frame, laps: 0, cycled: false, queued: false };
      cases.set(values.join(), reached);
      const hull = yield* include(reached.hull, part);
      if (hull === reached.hull) continue;
      reached.hull = hull;
      reached.cycled ||= from !== undefined && from.index >= reached.index;
      grewItself ||= reached === from;
      if (!reached.queued) queue.push(reached);
      reached.queued = true;
    }
    return grewItself;
  }

  for (const cube of start) {
    const shape = yield* shapeOf(cube, dimension);
    if (shape) yield* arrive(shape);
    yield;
  }
  const weights = transitions.flatMap(({ effect }) => effect.map(({ count }) => Math.abs(count)));
  const steepest = STEEPEST_PER_WEIGHT * BigInt(weights.reduce((a, b) => Math.max(a, b), 2));
  const guards = transitions.map((transition) => before([], transition));
  for (let current = queue.pop(); current; current = queue.pop()) {
    if (cases.size > mostCases) return undefined;
    yield { activity: 'finding an invariant for each case', count: cases.size, unit: 'cases' };
    const shape = yield* grow(current, hints, steepest);
    current.queued = current.cycled = false;
    if (!shape) continue;
    const { passed = [] } = current;
    if (fatal.some((point) => contains(passed, point))) return undefined;
    for (const [index, transition] of transitions.entries()) {
      const enabled = guards[index] && (yield* restrict(shape, guards[index]));
      if (!enabled) continue;
      yield;
      if (!(yield* arrive(translate(enabled, effectOf(transition)), current))) continue;
      const repeated = yield* repeatWithin(current.frame, transition, enabled, steepest);
      if (repeated) yield* arrive(repeated, current);
    }
  }

  // The hulls hold all that the widened shapes lead to, and often less than those.
  const regions: Region[] = [];
  for (const { values, hull, passed } of cases.values()) {
    const cube = hull && passed && (yield* describe(hull, passed, steepest));
    if (cube) regions.push({ values, cube });
  }
  return regions;
}
