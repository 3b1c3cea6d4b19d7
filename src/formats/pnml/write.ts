/**
 * Standard PNML for place/transition nets. Inhibitor arcs are marked in both of the ways that other tools read,
 * and all else that the standard lacks goes into Petriscope's own element.
 */
import type { Arc, Net, NetNode, Place, Point } from '../../net/net.ts';
import { listedQuestions } from '../../question/listed.ts';
import { escapeXml, NOT_XML } from '../escape.ts';
import { FreshNames, legalNames } from '../fresh-names.ts';
import type { Writing } from '../losses.ts';
import { writeExact, writeExtension } from './extension.ts';

const GRAMMAR = 'http://www.pnml.org/version-2009/grammar';

/** An XML id is a name: it starts with a letter and has no spaces. */
function mend(id: string): string {
  return id.replace(/[^\w.\-À-ÖØ-öø-˿Α-ώЀ-ӿぁ-\uD7FF]/gu, '_').replace(/^(?=[\d.-]|$)/, '_');
}

function survivesAsName(text: string): boolean {
  return text !== '' && text === text.trim() && text.search(NOT_XML) < 0;
}

function coordinates({ x, y }: Point): string {
  return ` x="${x}" y="${y}"`;
}

function graphics(points: readonly Point[]): string {
  const positions = points.map((point) => `<position${coordinates(point)}/>`).join('');
  return positions && `<graphics>${positions}</graphics>`;
}

function label(name: string, text: string | number, offset?: Point): string {
  const placed = offset ? `<graphics><offset${coordinates(offset)}/></graphics>` : '';
  return `<${name}><text>${escapeXml(String(text))}</text>${placed}</${name}>`;
}

function element(
  name: string,
  attributes: string,
  labels: readonly string[],
  own: readonly string[],
): string {
  const lines = [...labels, own.join('') && writeExtension(own.join(''))].filter(Boolean);
  if (lines.length === 0) return `      <${name} ${attributes}/>`;
  return [
    `      <${name} ${attributes}>`,
    ...lines.map((line) => `        ${line}`),
    `      </${name}>`,
  ].join('\n');
}

function writeNode(kind: string, node: NetNode & Partial<Place>, key: string): string {
  const { id, label: text, position, tokens, capacity } = node;
  const own = key === id ? [] : [writeExact('id', id)];
  if (text === undefined && !survivesAsName(id)) own.push('<unlabelled/>');
  if (text !== undefined && (text === id || !survivesAsName(text))) own.push(writeExact('label', text));
  if (typeof tokens === 'string') own.push(writeExact('parameter', tokens));
  if (capacity !== undefined) own.push(`<capacity>${capacity}</capacity>`);
  const labels = [
    label('name', text || id, node.labelOffset),
    graphics(position ? [position] : []),
    typeof tokens === 'number' && tokens > 0 ? label('initialMarking', tokens) : '',
  ];
  return element(kind, `id="${key}"`, labels, own);
}

function writeArcs(net: Net, keys: Map<string, string>, fresh: FreshNames): string[] {
  const pairOf = ({ place, transition }: Arc): string => `${keys.get(place)} ${keys.get(transition)}`;
  const demands = new Map<string, number>();
  for (const arc of net.arcs) {
    if (arc.kind === 'input' || arc.kind === 'read')
      demands.set(pairOf(arc), (demands.get(pairOf(arc)) ?? 0) + 1);
  }
  return net.arcs.flatMap((arc) => {
    const { id, kind, weight, bends = [] } = arc;
    const key = fresh.claim(mend(id));
    const [place, transition] = [keys.get(arc.place), keys.get(arc.transition)];
    const [inward, outward] = [
      `source="${place}" target="${transition}"`,
      `source="${transition}" target="${place}"`,
    ];
    const inscription = weight === 1 ? '' : label('inscription', weight);
    const labels = [inscription, graphics(bends)];
    const own = key === id ? [] : [writeExact('id', id)];
    const write = (attributes: string): string => element('arc', `id="${key}" ${attributes}`, labels, own);

    if (kind === 'input' || kind === 'output') return write(kind === 'input' ? inward : outward);
    // An arc there and one back is a read arc to every tool, unless another arc's demand would add to it.
    if (kind === 'read' && demands.get(pairOf(arc)) === 1) {
      own.push('<kind>read</kind>');
      const back = `id="${fresh.claim(`${key}-return`)}" ${outward}`;
      return [write(inward), element('arc', back, [inscription], ['<kind>return</kind>'])];
    }
    const type = kind === 'read' ? 'test' : kind;
    labels.push(`<type value="${type}"/>`);
    return write(`${inward} type="${type}"`);
  });
}

export function writePnml(net: Net): Writing {
  const keys = legalNames(
    [...net.places, ...net.transitions].map(({ id }) => id),
    mend,
  );
  const fresh = new FreshNames(keys.values());
  const arcs = writeArcs(net, keys, fresh);
  const own = [
    ...(net.name === undefined || survivesAsName(net.name) ? [] : [writeExact('name', net.name)]),
    ...(net.description ? [writeExact('description', net.description)] : []),
    ...(net.where ?? []).map((text) => writeExact('where', text)),
    ...listedQuestions(net).map(({ line, expected }) =>
      writeExact('question', line, expected === undefined ? '' : ` expect="${escapeXml(String(expected))}"`),
    ),
    ...(net.dropped ?? []).map((text) => writeExact('dropped', text)),
    ...(net.notes ?? []).map(
      ({ id, text, position }) =>
        `<note${coordinates(position)}>${writeExact('id', id)}${writeExact('text', text)}</note>`,
    ),
  ];
  const version = net.description || net.expected?.length ? 2 : 1;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<pnml xmlns="${GRAMMAR}/pnml">`,
    `  <net id="${fresh.claim('net')}" type="${GRAMMAR}/ptnet">`,
    ...(net.name ? [`    ${label('name', net.name)}`] : []),
    `    ${writeExtension(own.map((line) => `\n      ${line}`).join('') + (own.length ? '\n    ' : ''), version)}`,
    `    <page id="${fresh.claim('page')}">`,
    ...net.places.map((place) => writeNode('place', place, keys.get(place.id) ?? '')),
    ...net.transitions.map((transition) =>
      writeNode('transition', transition, keys.get(transition.id) ?? ''),
    ),
    ...arcs,
    '    </page>',
    '  </net>',
    '</pnml>',
  ];
  return { text: `${lines.join('\n')}\n`, warnings: [] };
}
