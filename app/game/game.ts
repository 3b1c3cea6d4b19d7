/** A token game as a value: a run and a position in it. Repeats are never unrolled. */
import {
  fire,
  firingCounts,
  initialMarking,
  InputError,
  isEnabled,
  replay,
  runLength,
  runPrefix,
  type CompiledNet,
  type Marking,
  type Pump,
  type Run,
} from '../../src/internal/model.ts';
import { placeOn, type Track } from './track.ts';

export interface Game {
  /** The values of the net's parameters, by index. */
  readonly parameters: readonly number[];
  /** Where the run starts. */
  readonly start: Marking;
  readonly run: Run;
  readonly length: bigint;
  /** How many steps of the run have fired. */
  readonly position: bigint;
  readonly marking: Marking;
  /** How often each transition has fired so far, by index. */
  readonly fired: ReadonlyMap<number, bigint>;
  /** True while the run is one that was given as evidence. */
  readonly given: boolean;
  /** The pumps that the run goes through, and how often it repeats the last loop. */
  readonly pumping?: { readonly pumps: readonly Pump[]; readonly rounds: number };
  /** What the run is shown as. With a loop, the run grows by a round whenever the position comes to its end. */
  readonly track?: Track;
}

export function newGame(
  net: CompiledNet,
  parameters: readonly number[],
  run?: Run,
  start: Marking = initialMarking(net, parameters),
): Game {
  if (run && !replay(net, start, run)) throw new InputError('this run cannot fire on the open net');
  const length = runLength(run ?? []);
  return {
    parameters,
    start,
    run: run ?? [],
    length,
    position: 0n,
    marking: start,
    fired: new Map(),
    given: !!run,
  };
}

/** Keeps a step ahead of the position, if the track has a loop. */
function goingOn(game: Game): Game {
  const { track, position } = game;
  const round = track && position === game.length && placeOn(track, position).round;
  if (!round) return game;
  const run = [...track.prefix, { run: track.loop, repeat: Number(round) }];
  return { ...game, run, length: runLength(run) };
}

export function seekIn(net: CompiledNet, game: Game, wanted: bigint): Game {
  const position = wanted < 0n ? 0n : wanted > game.length ? game.length : wanted;
  if (position === game.position) return game;
  const prefix = runPrefix(game.run, position);
  const marking = replay(net, game.start, prefix) as Marking;
  return goingOn({ ...game, position, marking, fired: firingCounts(prefix) });
}

/** The transition of the step with this number, counted from 0. */
export function stepAt(run: Run, position: bigint): number | undefined {
  let left = position;
  for (const step of run) {
    if (typeof step === 'number') {
      if (left-- === 0n) return step;
      continue;
    }
    const round = runLength(step.run);
    if (left < round * BigInt(step.repeat)) return stepAt(step.run, left % round);
    left -= round * BigInt(step.repeat);
  }
  return undefined;
}

/** Undefined if the transition is not enabled. Leaving the run replaces its future and keeps its past. */
export function fireIn(net: CompiledNet, game: Game, transition: number): Game | undefined {
  if (!isEnabled(net.transitions[transition], game.marking)) return undefined;
  const position = game.position + 1n;
  const marking = fire(net.transitions[transition], game.marking);
  const fired = new Map(game.fired).set(transition, (game.fired.get(transition) ?? 0n) + 1n);
  if (stepAt(game.run, game.position) === transition) return goingOn({ ...game, position, marking, fired });
  const past = game.position === game.length ? game.run : runPrefix(game.run, game.position);
  const run = [...past, transition];
  const { parameters, start } = game;
  return { parameters, start, run, length: position, position, marking, fired, given: false };
}

export function enabledIn(net: CompiledNet, marking: Marking): number[] {
  return net.transitions.flatMap((transition, index) => (isEnabled(transition, marking) ? [index] : []));
}

/** A value for each of the engine's variables: places, then parameters, then firing counts. */
export function valuesIn(net: CompiledNet, game: Game): (number | bigint)[] {
  return [
    ...game.marking,
    ...net.parameters.map((_, index) => game.parameters[index] ?? 0),
    ...net.transitions.map((_, index) => game.fired.get(index) ?? 0n),
  ];
}
