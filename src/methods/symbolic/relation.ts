/**
 * The transitions, cut up by level and put in a trie whose equal parts are shared. So transitions that agree on their
 * first levels are fired together, and those that agree on their last share what is known of them.
 */
import { allows, arcsByDepth, stateAfter, type Arcs } from '../../evidence/check/diagram/examine.ts';
import { depthsOf, type Level } from '../../evidence/check/diagram/forest.ts';
import type { Work } from '../../math/work.ts';

/** What some transitions do on one level. */
export class Move {
  private readonly targets: number[] = [];

  constructor(
    readonly id: number,
    readonly depth: number,
    readonly arcs: Arcs,
    private readonly level: Level,
  ) {}

  after(state: number): number {
    return (this.targets[state] ??= stateAfter(this.arcs, this.level, state));
  }
}

export interface Branch {
  readonly move: Move;
  /** How many transitions have nothing below this move. */
  readonly ending: number;
  readonly rest: Relation | undefined;
}

/** Some transitions, from the first level that any of them touches. */
export class Relation {
  private readonly enabled: (readonly Branch[])[] = [];

  constructor(
    readonly id: number,
    readonly depth: number,
    readonly branches: readonly Branch[],
    /** Those that start further down. */
    readonly below: Relation | undefined,
    private readonly level: Level,
  ) {}

  branchesAt(state: number): readonly Branch[] {
    return (this.enabled[state] ??= this.branches.filter(({ move }) =>
      allows(move.arcs, this.level.states[state]),
    ));
  }
}

export interface Transitions {
  /** All that have an arc. Undefined if none has. */
  readonly whole: Relation | undefined;
  /** By depth: its `branches` are the transitions that start there. */
  readonly startingAt: readonly (Relation | undefined)[];
  /** By transition. */
  readonly moves: readonly (readonly Move[])[];
  /** By the ids of its moves. */
  readonly numbers: ReadonlyMap<string, number>;
}

function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

export function* transitionsOver(levels: readonly Level[], transitions: readonly Arcs[]): Work<Transitions> {
  const [depths, known, relations] = [depthsOf(levels), new Map<string, Move>(), new Map<string, Relation>()];
  const moves: Move[][] = [];
  for (const transition of transitions) {
    const own = Array.from(arcsByDepth(transition, depths), ([depth, arcs]) => {
      const key = [arcs.atLeast, arcs.fewerThan, arcs.effect]
        .map((entries) => entries.map(({ place, count }) => `${place} ${count}`))
        .join(';');
      if (!known.has(key)) known.set(key, new Move(known.size, depth, arcs, levels[depth]));
      return known.get(key) as Move;
    });
    if (moves.push(own) % 200 === 0) yield;
  }

  /** Of these transitions' moves from number `at` on. */
  function relationOf(members: readonly (readonly Move[])[], at: number): Relation | undefined {
    const byDepth = grouped(
      members.filter((own) => at < own.length),
      (own) => own[at].depth,
    );
    let below: Relation | undefined;
    for (const [depth, here] of [...byDepth].sort(([a], [b]) => b - a)) {
      const branches = Array.from(
        grouped(here, (own) => own[at]),
        ([move, alike]) => ({
          move,
          ending: alike.filter((own) => own.length === at + 1).length,
          rest: relationOf(alike, at + 1),
        }),
      );
      const key = `${branches.map(({ move, ending, rest }) => `${move.id} ${ending} ${rest?.id}`)};${below?.id}`;
      if (!relations.has(key))
        relations.set(key, new Relation(relations.size + 1, depth, branches, below, levels[depth]));
      below = relations.get(key);
    }
    return below;
  }

  const whole = relationOf(moves, 0);
  const startingAt = levels.map((): Relation | undefined => undefined);
  for (let relation = whole; relation; relation = relation.below) startingAt[relation.depth] = relation;
  const numbers = new Map(moves.map((own, transition) => [String(own.map(({ id }) => id)), transition]));
  return { whole, startingAt, moves, numbers };
}

/** The transition fired backwards: it is enabled exactly where the original can have led. */
export function undone({ atLeast, fewerThan, effect }: Arcs): Arcs {
  const changes = new Map(effect.map(({ place, count }) => [place, count]));
  const needs = new Map(atLeast.map(({ place, count }) => [place, count]));
  return {
    atLeast: [...new Set([...needs.keys(), ...changes.keys()])].map((place) => ({
      place,
      count: (needs.get(place) ?? 0) + (changes.get(place) ?? 0),
    })),
    fewerThan: fewerThan.map(({ place, count }) => ({ place, count: count + (changes.get(place) ?? 0) })),
    effect: effect.map(({ place, count }) => ({ place, count: -count })),
  };
}
