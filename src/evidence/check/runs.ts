/** Checks runs and pumps. */
import { holds } from '../../math/formula.ts';
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { initialMarking } from '../../net/firing.ts';
import { replay, summarise, type Run } from '../../net/run.ts';
import type { Pump, Witness } from './finding.ts';

/** Evidence that does not show what it claims. */
export class Refused extends Error {}

export function demand(fact: unknown, complaint: string): asserts fact {
  if (!fact) throw new Refused(complaint);
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

function isRunOf(net: CompiledNet, run: Run): boolean {
  return run.every((step) =>
    typeof step === 'number' ? step in net.transitions : isCount(step.repeat) && isRunOf(net, step.run),
  );
}

/** A marking and the parameters' values, as one value for each variable. */
export function valuesAt(net: CompiledNet, marking: Marking, parameters: readonly number[] = []): number[] {
  return [...marking, ...net.parameters.map((_, index) => parameters[index] ?? 0)];
}

export function startOf(net: CompiledNet, parameters: readonly number[] = []): Marking {
  demand(parameters.every(isCount), 'a parameter is not a natural number');
  demand(
    holds(net.where, valuesAt(net, net.initial, parameters)),
    'the parameters break the where condition',
  );
  return initialMarking(net, parameters);
}

export function demandRunOf(net: CompiledNet, run: Run): void {
  demand(
    isRunOf(net, run),
    'the run has a step that is no transition, or a repeat that is no natural number',
  );
}

export function follow(net: CompiledNet, marking: Marking, run: Run): Marking {
  demandRunOf(net, run);
  const end = replay(net, marking, run);
  demand(end, 'the run fires a transition that is not enabled');
  return end;
}

export function endOfRun(net: CompiledNet, { run, parameters }: Witness): Marking {
  return follow(net, startOf(net, parameters), run);
}

/**
 * What one more round of every loop adds (Finkel and Leroux, section 5.2). While the loops so far lose nothing
 * together, and no step tests from above a place that they change, all of them can be repeated n times, for any n.
 */
export function gainOfPumps(
  net: CompiledNet,
  pumps: readonly Pump[],
  parameters?: readonly number[],
): bigint[] {
  const gain = net.places.map(() => 0n);
  const demandUntested = (run: Run): void =>
    demand(
      [...summarise(net, run).most.keys()].every((place) => gain[place] === 0n),
      'a pumped place inhibits a later step',
    );
  let marking = startOf(net, parameters);
  for (const { prefix, loop } of pumps) {
    marking = follow(net, marking, [...prefix, ...loop]);
    demandUntested([...prefix, ...loop]);
    for (const [place, change] of summarise(net, loop).effect) gain[place] += change;
    demand(
      gain.every((count) => count >= 0n),
      'the loops lose tokens',
    );
    demandUntested(loop);
  }
  return gain;
}
