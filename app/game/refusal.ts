/** Why a transition is not enabled, in words and as a picture. */
import { nameOf, type Arc, type CompiledNet, type Marking, type Net } from '../../src/internal/model.ts';
import type { Overlay } from '../store/overlay.ts';

export interface Obstacle {
  readonly place: string;
  readonly arcs: readonly Arc[];
  readonly reason: string;
}

export function tokensInWords(count: number | string): string {
  return count === 0 ? 'no tokens' : count === 1 ? '1 token' : `${count} tokens`;
}

export function obstaclesTo(net: Net, compiled: CompiledNet, marking: Marking, index: number): Obstacle[] {
  const { id, atLeast, fewerThan, effect } = compiled.transitions[index];
  const own = net.arcs.filter(({ transition }) => transition === id);
  const obstacle = (at: number, blocks: (arc: Arc) => boolean, reason: string): Obstacle => {
    const place = net.places[at];
    const arcs = own.filter((arc) => arc.place === place.id && blocks(arc));
    return { place: place.id, arcs, reason: `${nameOf(compiled.places[at])} ${reason}` };
  };

  const lacking = atLeast
    .filter(({ place, count }) => marking[place] < count)
    .map(({ place, count }) =>
      obstacle(
        place,
        ({ kind }) => kind === 'input' || kind === 'read',
        `holds ${tokensInWords(marking[place])}, and it needs ${count}`,
      ),
    );
  const crowded = fewerThan
    .filter(({ place, count }) => marking[place] >= count)
    .map(({ place }) => {
      const inhibits = ({ kind, weight }: Arc): boolean => kind === 'inhibitor' && marking[place] >= weight;
      const inhibitor = own.find((arc) => arc.place === net.places[place].id && inhibits(arc));
      if (inhibitor) {
        const wanted = inhibitor.weight === 1 ? 'it empty' : `fewer than ${inhibitor.weight}`;
        return obstacle(
          place,
          inhibits,
          `holds ${tokensInWords(marking[place])}, and the inhibitor arc needs ${wanted}`,
        );
      }
      const after = marking[place] + (effect.find((entry) => entry.place === place)?.count ?? 0);
      const reason = `would hold ${tokensInWords(after)}, more than its capacity of ${net.places[place].capacity}`;
      return obstacle(place, ({ kind }) => kind === 'output', reason);
    });
  return [...lacking, ...crowded];
}

export function withObstacles(overlay: Overlay | undefined, obstacles: readonly Obstacle[]): Overlay {
  return {
    ...overlay,
    nodes: new Map([...(overlay?.nodes ?? []), ...obstacles.map(({ place }) => [place, 'bad'] as const)]),
    arcs: new Map([
      ...(overlay?.arcs ?? []),
      ...obstacles.flatMap(({ arcs }) => arcs.map(({ id }) => [id, 'bad'] as const)),
    ]),
  };
}
