/** Pumps (Finkel and Leroux, section 5.2) as a run that really fires, and as a picture. */
import {
  firingCounts,
  listOf,
  nameOf,
  repeated,
  summarise,
  type CompiledNet,
  type Marking,
  type Pump,
  type Run,
} from '../../src/internal/model.ts';
import { inRole, type Overlay } from '../store/overlay.ts';

/**
 * Goes through the last loop `rounds` times. A loop may spend what an earlier one gains, so this works
 * backwards, and repeats each earlier loop just often enough to pay for all that follows it.
 */
export function pumpedRun(net: CompiledNet, start: Marking, pumps: readonly Pump[], rounds: number): Run {
  let rest: Run = [];
  for (let index = pumps.length - 1; index >= 0; index--) {
    const { prefix, loop } = pumps[index];
    const earlier = pumps.slice(0, index);
    const once = summarise(net, [...earlier.flatMap((pump) => [...pump.prefix, ...pump.loop]), ...prefix]);
    const needed = summarise(net, rest).least;
    let times = index === pumps.length - 1 ? BigInt(rounds) : 1n;
    for (const [place, gain] of summarise(net, loop).effect) {
      const missing = (needed.get(place) ?? 0n) - BigInt(start[place]) - (once.effect.get(place) ?? 0n);
      if (gain > 0n && missing > times * gain) times = (missing + gain - 1n) / gain;
    }
    rest = [...prefix, ...repeated(loop, times), ...rest];
  }
  return rest;
}

export function pumpOverlay(net: CompiledNet, pumps: readonly Pump[]): Overlay {
  const looping = new Set(pumps.flatMap(({ loop }) => [...firingCounts(loop).keys()]));
  const gains = new Map<number, bigint>();
  for (const { loop } of pumps) {
    for (const [place, gain] of summarise(net, loop).effect) if (gain > 0n) gains.set(place, gain);
  }
  const passed = [...looping].flatMap((index) => net.transitions[index].atLeast.map(({ place }) => place));
  const names = [...gains.keys()].map((place) => nameOf(net.places[place]));
  return {
    source: 'pumps',
    caption: `${pumps.length > 1 ? 'The loops can repeat in turn' : 'The loop can repeat for ever'}, adding tokens to ${listOf(names)}.`,
    nodes: new Map([
      ...inRole(net.transitions, looping, 'focus'),
      ...inRole(net.places, passed, 'focus'),
      ...inRole(net.places, gains.keys(), 'second'),
    ]),
    badges: new Map([...gains].map(([place, gain]) => [net.places[place].id, `+${gain}`])),
    legend: { focus: 'loop', second: 'grows with each round' },
  };
}
