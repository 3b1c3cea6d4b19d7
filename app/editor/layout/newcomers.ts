/** Positions for nodes that have none, in a drawing whose other nodes stay where they are. */
import type { Net, NetNode, Point } from '../../../src/internal/model.ts';
import { boxOf, centreOf } from '../../scene/plane.ts';
import { freeSpot, GRID, rounded, STRIDE } from '../edits/snap.ts';
import { changeNodes } from '../edits/values.ts';

/** Finding room beside its neighbours takes each newcomer a pass over the net. */
const MOST_PLACED_WITH_CARE = 60;

/** Some tools write the same position for every node, which says nothing. */
export function needsWholeLayout(net: Net): boolean {
  const first = (net.places[0] ?? net.transitions[0])?.position;
  const same = ({ position }: NetNode): boolean => position?.x === first?.x && position?.y === first?.y;
  const count = net.places.length + net.transitions.length;
  return count > (first ? 2 : 0) && net.places.every(same) && net.transitions.every(same);
}

export function placeNewcomers(net: Net): Net {
  const nodes = [...net.places, ...net.transitions];
  const newcomers = nodes.filter(({ position }) => !position);
  if (newcomers.length === 0) return net;
  const positions = new Map(nodes.flatMap(({ id, position }) => (position ? [[id, position]] : [])));
  const { left, bottom } = positions.size > 0 ? boxOf([...positions.values()]) : { left: 0, bottom: 0 };
  const perRow = Math.ceil(Math.sqrt(2 * newcomers.length));

  const besideNeighbours = (id: string, otherwise: Point): Point => {
    const neighbours = net.arcs.flatMap(({ place, transition }) =>
      place === id || transition === id ? (positions.get(place === id ? transition : place) ?? []) : [],
    );
    const wanted = neighbours.length > 0 ? rounded(centreOf(boxOf(neighbours)), GRID) : otherwise;
    return freeSpot(wanted, [...positions.values()]);
  };
  newcomers.forEach(({ id }, at) => {
    const below = { x: left + (at % perRow) * STRIDE, y: bottom + (1 + Math.floor(at / perRow)) * STRIDE };
    positions.set(id, newcomers.length <= MOST_PLACED_WITH_CARE ? besideNeighbours(id, below) : below);
  });
  return changeNodes(net, new Set(newcomers.map(({ id }) => id)), ({ id }) => ({
    position: positions.get(id),
  }));
}
