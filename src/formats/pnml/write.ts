/**
 * Standard PNML for place/transition nets. Inhibitor arcs are marked in both of the ways that other tools read,
 * and all else that the standard lacks goes into Petriscope's own element. What came from other tools goes back where it stood.
 */
import type { Arc, Net, NetNode, Place, Point } from '../../net/net.ts';
import { listedQuestions } from '../../question/listed.ts';
import { escapeXml, NOT_XML } from '../escape.ts';
import { FreshNames, legalNames } from '../fresh-names.ts';
import type { Writing } from '../losses.ts';
import { writeExact, writeExtension } from './extension.ts';
import { KeptWriter, writeFinalMarkings, type KeptText } from './write-kept.ts';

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
  kept?: KeptText,
): string {
  const start = `${name} ${attributes}${kept?.attributes ?? ''}`;
  const lines = [...labels, ...(kept?.elements ?? []), own.join('') && writeExtension(own.join(''))].filter(
    Boolean,
  );
  if (lines.length === 0) return `      <${start}/>`;
  return [`      <${start}>`, ...lines.map((line) => `        ${line}`), `      </${name}>`].join('\n');
}

function writeNode(kind: string, node: NetNode & Partial<Place>, key: string, kept: KeptText): string {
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
  return element(kind, `id="${key}"`, labels, own, kept);
}

function writeArcs(net: Net, keys: Map<string, string>, fresh: FreshNames, kept: KeptWriter): string[] {
  const pairOf = ({ place, transition }: Arc): string => `${keys.get(place)} ${keys.get(transition)}`;
  const demands = new Map<string, number>();
  for (const arc of net.arcs) {
    if (arc.kind === 'input' || arc.kind === 'read')
      demands.set(pairOf(arc), (demands.get(pairOf(arc)) ?? 0) + 1);
  }
  // WoPeD stops at an arc that has no inscription.
  const isOfWoPeD = (xml: string): boolean => xml.includes(' tool="WoPeD"');
  const spellsOne =
    net.foreign?.parts?.some(({ xml }) => isOfWoPeD(xml)) ||
    net.transitions.some(({ foreign }) => foreign?.elements?.some(isOfWoPeD));
  return net.arcs.flatMap((arc) => {
    const { id, kind, weight, bends = [] } = arc;
    const key = fresh.claim(mend(id));
    const [place, transition] = [keys.get(arc.place), keys.get(arc.transition)];
    const [inward, outward] = [
      `source="${place}" target="${transition}"`,
      `source="${transition}" target="${place}"`,
    ];
    const inscription = weight === 1 && !spellsOne ? '' : label('inscription', weight);
    const labels = [inscription, graphics(bends)];
    const own = key === id ? [] : [writeExact('id', id)];
    const write = (attributes: string): string =>
      element('arc', `id="${key}" ${attributes}`, labels, own, kept.of(arc));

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
  const kept = new KeptWriter();
  const arcs = writeArcs(net, keys, fresh, kept);
  const { inNet, inPage } = kept.ofNet(
    net,
    [...keys].every(([id, key]) => id === key),
  );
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
    ...net.places.map((place) => writeNode('place', place, keys.get(place.id) ?? '', kept.of(place))),
    ...net.transitions.map((transition) =>
      writeNode('transition', transition, keys.get(transition.id) ?? '', kept.ofTransition(transition)),
    ),
    ...arcs,
    ...inPage.map((line) => `      ${line}`),
    '    </page>',
    ...[...writeFinalMarkings(net, keys), ...inNet].map((line) => `    ${line}`),
    '  </net>',
    '</pnml>',
  ];
  return { text: `${lines.join('\n')}\n`, warnings: kept.warnings };
}
