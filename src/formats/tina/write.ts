import type { Arc, Net, NetNode } from '../../net/net.ts';
import { listedQuestions } from '../../question/listed.ts';
import { featuresUsed, FOREIGN, leftOut, type Writing } from '../losses.ts';
import { spellName } from './syntax.ts';

const MARKS = { input: '*', output: '*', read: '?', inhibitor: '?-' };

function spellArc({ kind, place, weight }: Arc): string {
  return spellName(place) + (MARKS[kind] === '*' && weight === 1 ? '' : `${MARKS[kind]}${weight}`);
}

function spellNode({ id, label }: NetNode): string {
  return label ? `${spellName(id)} : ${spellName(label)}` : spellName(id);
}

function braced(text: string): string {
  return `{${text.replace(/\n/g, ' ').replace(/[\\{}]/g, '\\$&')}}`;
}

export function writeTina(net: Net): Writing {
  const sides = new Map(net.transitions.map(({ id }): [string, string[][]] => [id, [[], []]]));
  for (const arc of net.arcs) sides.get(arc.transition)?.[arc.kind === 'output' ? 1 : 0].push(spellArc(arc));

  const lines = [
    ...(net.name ? [`net ${spellName(net.name)}`] : []),
    ...net.places.map(
      (place) =>
        `pl ${spellNode(place)}${typeof place.tokens === 'number' && place.tokens ? ` (${place.tokens})` : ''}`,
    ),
    ...net.transitions.map((transition) => {
      const [before, after] = sides.get(transition.id) ?? [];
      return ['tr', spellNode(transition), ...before, '->', ...after].join(' ');
    }),
    ...(net.description || net.expected?.length ? ['#@ version 2'] : []),
    ...(net.description ? net.description.split(/\r\n?|\n/) : []).map(
      (line) => `#@ description ${braced(line)}`,
    ),
    ...net.places.flatMap(({ id, tokens, capacity }) => [
      ...(capacity === undefined ? [] : [`#@ capacity ${spellName(id)} ${capacity}`]),
      ...(typeof tokens === 'string' ? [`#@ parameter ${spellName(id)} ${spellName(tokens)}`] : []),
    ]),
    ...(net.where ?? []).map((text) => `#@ where ${braced(text)}`),
    ...listedQuestions(net).map(
      ({ line, expected }) =>
        `#@ question ${braced(line)}${expected === undefined ? '' : ` expect ${spellName(String(expected))}`}`,
    ),
    ...(net.dropped ?? []).map((text) => `#@ dropped ${braced(text)}`),
  ];
  const warnings = leftOut(net, 'A Tina .net file', ['positions', 'notes', ...FOREIGN]);
  const foreign = featuresUsed(net, ['capacities', 'parameters']);
  if (foreign) {
    warnings.push(`Tina has no ${foreign}. They are written as #@ comments, which only Petriscope reads.`);
  }
  return { text: `${lines.join('\n') || 'net {}'}\n`, warnings };
}
