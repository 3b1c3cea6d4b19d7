/** An invariant on the drawing. */
import { placesOf, readingOf, type Item } from '../../../src/internal/invariants.ts';
import {
  nameOf,
  printSum,
  sumOf,
  type CompiledNet,
  type Named,
  type Sum,
} from '../../../src/internal/model.ts';
import { times } from '../../scene/text.ts';
import { inRole, type Overlay } from '../../store/overlay.ts';

const SET_CAPTIONS = {
  trap: 'A trap: whatever takes a token from these places puts one back.',
  siphon: 'A siphon: whatever puts a token on these places needs one from them.',
};

function badgesOf(nodes: readonly Named[], sum: Sum): Map<string, string> {
  const onNodes = sum.filter(({ variable }) => variable < nodes.length);
  return new Map(onNodes.map(({ variable, factor }) => [nodes[variable].id, `×${factor}`.replace('-', '−')]));
}

export function overlayOf(net: CompiledNet, item: Item): Overlay {
  const places = new Map(inRole(net.places, placesOf(net, item), 'focus'));
  switch (item.kind) {
    case 'sum': {
      const { sum, relation, bound } = readingOf(item.formula);
      return {
        caption: 'Each token counts as much as the factor on its place.',
        nodes: places,
        badges: badgesOf(net.places, sum),
        sums: [{ sum, text: printSum(net, sum), claim: `${relation} ${bound}` }],
      };
    }
    case 'trap':
    case 'siphon': {
      const sum = sumOf(item.places.map((place) => [place, 1]));
      const [always, once] =
        item.kind === 'trap' ? ['at least 1', 'once above 0, always so'] : ['always 0', 'once 0, always so'];
      return {
        caption: SET_CAPTIONS[item.kind],
        nodes: places,
        sums: [{ sum, text: printSum(net, sum), claim: item.settled ? always : once }],
      };
    }
    case 'dead':
      return {
        caption: `No marking that the invariants allow enables ${nameOf(net.transitions[item.transition])}.`,
        nodes: new Map(inRole(net.transitions, [item.transition], 'bad')),
      };
    case 'cycle':
      return {
        caption: 'Firing each of these transitions this often leaves every place as it was.',
        nodes: new Map([
          ...places,
          ...inRole(
            net.transitions,
            item.counts.map(({ variable }) => variable),
            'focus',
          ),
        ]),
        badges: new Map(
          item.counts.map(({ variable, factor }) => [net.transitions[variable].id, times(factor)]),
        ),
      };
  }
}
