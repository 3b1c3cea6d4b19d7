/** The class of a net with inhibitor arcs, in words and on the drawing. */
import { named, nameOf, type Net } from '../../../src/internal/model.ts';
import type { Classification } from '../../../src/internal/nested.ts';
import { inRole, type Overlay, type Role } from '../../store/overlay.ts';

export const SOURCE = 'inhibitor-order';

const LONGEST_LIST = 6;

function listed(items: readonly string[], separator: string): string {
  return [...items.slice(0, LONGEST_LIST), ...(items.length > LONGEST_LIST ? ['…'] : [])].join(separator);
}

export function describeOrder(net: Net, { order, bounds }: Classification): { title: string; text: string } {
  const [allPlaces, transitions] = [net.places, net.transitions].map(named);
  const names = (places: readonly number[]): string =>
    listed(
      places.map((place) => nameOf(allPlaces[place])),
      ' and ',
    );
  if (order.kind === 'unordered') {
    const [first, second] = order.arcs.map(
      ({ place, transition }) => `${names([place])} inhibits ${nameOf(transitions[transition])}`,
    );
    return {
      title: 'The inhibitor arcs have no order',
      text: `${first} and ${second}, but not the other way round. Reachability is undecidable for such nets in general, so a question may stay open.`,
    };
  }
  const { layers } = order;
  const inhibiting = new Set(net.arcs.filter(({ kind }) => kind === 'inhibitor').map(({ place }) => place));
  const bounded = [...bounds.keys()].filter((place) => inhibiting.has(net.places[place].id));
  const sentences = [
    bounded.length > 0 &&
      `The arcs from ${names(bounded)} block as usual, but ${bounded.length === 1 ? 'that place is' : 'those places are'} bounded, and ordinary arcs can imitate a test on a bounded place.`,
    layers.length === 1 && `Every ${bounded.length > 0 ? 'other ' : ''}zero test is on ${names(layers[0])}.`,
    layers.length > 1 &&
      `The order is ${listed(layers.map(names), ', then ')}: a place is tested only together with those before it.`,
    'So reachability is decidable.',
  ];
  const title =
    layers.length > 0 ? 'The inhibitor arcs are ordered' : 'The inhibitor arcs test bounded places';
  return { title, text: sentences.filter(Boolean).join(' ') };
}

export function orderOverlay(net: Net, { order, bounds }: Classification): Overlay {
  const inhibitors = net.arcs.filter(({ kind }) => kind === 'inhibitor');
  if (order.kind === 'unordered') {
    const ends = order.arcs.map(({ place, transition }) => [
      net.places[place].id,
      net.transitions[transition].id,
    ]);
    const isAtFault = (arc: Net['arcs'][number]): boolean =>
      arc.kind === 'inhibitor' &&
      ends.some(([place, transition]) => arc.place === place && arc.transition === transition);
    return {
      source: SOURCE,
      caption: 'These two inhibitor arcs break the order: neither place inhibits the other transition.',
      nodes: new Map(ends.flat().map((id) => [id, 'bad'])),
      arcs: new Map(net.arcs.map((arc) => [arc.id, isAtFault(arc) ? 'bad' : 'faded'])),
    };
  }
  const badges = new Map(
    order.layers.flatMap((places, layer) => places.map((place) => [net.places[place].id, `${layer + 1}`])),
  );
  for (const [place, bound] of bounds) badges.set(net.places[place].id, `≤ ${bound}`);
  const nodes = new Map([
    ...inRole(net.places, order.layers.flat(), 'focus'),
    ...inRole(net.places, bounds.keys(), 'second'),
  ]);
  return {
    source: SOURCE,
    caption:
      order.layers.length > 0
        ? 'A transition that tests a numbered place also tests every place with a number up to that one.'
        : 'Each place with an inhibitor arc has a bound.',
    nodes,
    arcs: new Map(inhibitors.map(({ id, place }): [string, Role] => [id, nodes.get(place) ?? 'faded'])),
    badges,
    legend: {
      ...(order.layers.length > 0 && { focus: 'in the order' }),
      ...(bounds.size > 0 && { second: 'bounded, so it needs no place in the order' }),
    },
  };
}
