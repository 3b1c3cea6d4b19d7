/** Growth that the parameters feed, as a run that really fires, and as a picture. */
import {
  firingCounts,
  initialMarking,
  listOf,
  nameOf,
  repeated,
  summarise,
  type CompiledNet,
  type Run,
  type Supply,
} from '../../../src/internal/model.ts';
import { inRole, type Overlay } from '../../store/overlay.ts';

/** After the parameters have risen this many times, each loop makes as many more rounds. */
export function suppliedRun(
  { increase, pumps }: Supply,
  parameters: readonly number[],
  rises: number,
): { run: Run; parameters: number[] } {
  return {
    run: pumps.flatMap(({ prefix, loop }) => [...prefix, ...repeated(loop, rises + 1)]),
    parameters: increase.map((step, index) => (parameters[index] ?? 0) + rises * step),
  };
}

/** A badge says what one rise adds: in the end for a place that grows, at the start for one that is used up. */
export function supplyOverlay(net: CompiledNet, { increase, pumps }: Supply): Overlay {
  const rounds = pumps.flatMap(({ loop }) => loop);
  const { effect } = summarise(net, rounds);
  const fed = initialMarking({ ...net, initial: net.places.map(() => 0) }, increase);
  const gains = fed.map((count, place) => BigInt(count) + (effect.get(place) ?? 0n));
  const growing = [...gains.keys()].filter((place) => gains[place] > 0n);
  const spent = [...fed.keys()].filter((place) => fed[place] > 0 && gains[place] === 0n);
  const rises = net.parameters.flatMap(({ name }, at) =>
    increase[at] > 0 ? `${name} by ${increase[at]}` : [],
  );
  const names = growing.map((place) => nameOf(net.places[place]));
  const outcome = rounds.length > 0 ? 'pays for one more round, which leaves' : 'puts';
  return {
    source: 'supply',
    caption:
      names.length > 0
        ? `Each rise of ${listOf(rises)} ${outcome} more tokens on ${listOf(names)}.`
        : `There is no end to raising ${listOf(rises)}.`,
    nodes: new Map([
      ...inRole(net.transitions, firingCounts(rounds).keys(), 'focus'),
      ...inRole(net.places, spent, 'good'),
      ...inRole(net.places, growing, 'second'),
    ]),
    badges: new Map([
      ...spent.map((place) => [net.places[place].id, `+${fed[place]}`] as const),
      ...growing.map((place) => [net.places[place].id, `+${gains[place]}`] as const),
    ]),
    legend: {
      ...(spent.length > 0 && { good: 'starts with more' }),
      ...(rounds.length > 0 && { focus: 'loop' }),
      second: 'grows with each rise',
    },
  };
}
