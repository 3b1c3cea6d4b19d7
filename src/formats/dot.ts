/** A net as a picture for Graphviz. `neato -n` keeps the positions. */
import { named, nameOf } from '../net/compile.ts';
import type { Arc, Net, Place, Point } from '../net/net.ts';
import { escapeDot } from './escape.ts';
import { leftOut, type Writing } from './losses.ts';

const HEADS = { input: 'normal', output: 'normal', read: 'none', inhibitor: 'odot' };

function at(position: Point | undefined): string {
  return position ? `, pos="${position.x},${-position.y}!"` : '';
}

function placeAttributes(place: Place, shown: string): string {
  const name = shown + (place.capacity === undefined ? '' : ` (at most ${place.capacity})`);
  const tokens = place.tokens === 1 ? '•' : String(place.tokens || '');
  return `shape=circle, label="${escapeDot(tokens)}", xlabel="${escapeDot(name)}"${at(place.position)}`;
}

/** A black bar, with the name beside it. */
const SILENT = 'style=filled, fillcolor=black, width=0.15, label="", xlabel';

export function writeDot(net: Net): Writing {
  const [placeNames, transitionNames] = [net.places, net.transitions].map((all) => named(all).map(nameOf));
  const nodes = new Map([...net.places, ...net.transitions].map(({ id }, index) => [id, `n${index}`]));
  const edge = ({ kind, place, transition, weight }: Arc): string => {
    const ends = (kind === 'output' ? [transition, place] : [place, transition]).map((id) => nodes.get(id));
    return `${ends.join(' -> ')} [arrowhead=${HEADS[kind]}${weight === 1 ? '' : `, label="${weight}"`}]`;
  };
  const statements = [
    'rankdir=LR',
    ...net.places.map(
      (place, index) => `${nodes.get(place.id)} [${placeAttributes(place, placeNames[index])}]`,
    ),
    ...net.transitions.map(
      (node, index) =>
        `${nodes.get(node.id)} [shape=box, ${node.silent ? SILENT : 'label'}="${escapeDot(transitionNames[index])}"${at(node.position)}]`,
    ),
    ...(net.notes ?? []).map(
      ({ text, position }, index) => `note${index} [shape=note, label="${escapeDot(text)}"${at(position)}]`,
    ),
    ...net.arcs.map(edge),
  ];
  return {
    text: `digraph "${escapeDot(net.name ?? 'net')}" {\n${statements.map((line) => `  ${line};\n`).join('')}}\n`,
    warnings: leftOut(net, 'DOT', ['where conditions', 'questions', 'expected answers', 'description']),
  };
}
