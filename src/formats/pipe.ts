/**
 * PIPE's own PNML, which is older than the standard: no page, values in `<value>`, a node's corner for its position,
 * and an arc's two ends in its path. PIPE opens nothing else.
 */
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import type { Arc, Net, NetNode, Point } from '../net/net.ts';
import { escapeXml } from './escape.ts';
import { FreshNames, legalNames } from './fresh-names.ts';
import { leftOut, type Writing } from './losses.ts';
import { KeptWriter, type KeptText } from './pnml/write-kept.ts';

const PIPE_TO_CENTRE = 12;
const GAP = 90;
const TRANSITION_DEFAULTS = { orientation: 0, rate: '1.0', timed: false, infiniteServer: false, priority: 1 };

function value(name: string, content: string | number | boolean, more = ''): string {
  return `<${name}><value>${escapeXml(`${content}`)}</value>${more}</${name}>`;
}

function element(name: string, attributes: string, lines: readonly string[], kept: KeptText): string {
  const inner = [...lines, ...kept.elements].map((line) => `      ${line}\n`).join('');
  return `    <${name} ${attributes}${kept.attributes}>\n${inner}    </${name}>`;
}

/** PIPE has one arc of a kind between two nodes, and no read arc. */
function mergedArcs({ arcs }: Net): Arc[] {
  const pairs = new Map<string, Partial<Record<Arc['kind'], Arc>>>();
  for (const arc of arcs) {
    const key = JSON.stringify([arc.place, arc.transition]);
    const pair = pairs.get(key) ?? {};
    const { kind, weight } = arc;
    const before = pair[kind]?.weight;
    const strictest = kind === 'read' ? Math.max : kind === 'inhibitor' ? Math.min : undefined;
    const merged =
      before === undefined ? weight : (strictest?.(before, weight) ?? exactCount(before + weight));
    pairs.set(key, { ...pair, [kind]: { ...(pair[kind] ?? arc), weight: merged } });
  }
  return [...pairs.values()].flatMap(({ input, output, read, inhibitor }) => {
    const lent = Math.max(0, (read?.weight ?? 0) - (input?.weight ?? 0));
    const raised = (kind: Arc['kind'], arc: Arc | undefined): Arc | undefined =>
      read && lent > 0
        ? { ...(arc ?? { ...read, bends: [] }), kind, weight: exactCount((arc?.weight ?? 0) + lent) }
        : arc;
    return [raised('input', input), raised('output', output), inhibitor].filter((arc) => arc !== undefined);
  });
}

/** PIPE needs a position for each node, and shows nothing left of or above its corner. */
function sheetOf(net: Net): { centreOf(id: string): Point; onSheet(point: Point): Point } {
  const nodes = [...net.places, ...net.transitions];
  const columns = Math.ceil(Math.sqrt(nodes.length));
  const centres = new Map(
    nodes.map(({ id, position }, index) => [
      id,
      position ?? { x: GAP * (1 + (index % columns)), y: GAP * (1 + Math.floor(index / columns)) },
    ]),
  );
  const [right, down] = (['x', 'y'] as const).map((axis) =>
    [...centres.values()].reduce((shift, centre) => Math.max(shift, PIPE_TO_CENTRE - centre[axis]), 0),
  );
  const onSheet = ({ x, y }: Point): Point => ({ x: Math.round(x + right), y: Math.round(y + down) });
  return { centreOf: (id) => onSheet(centres.get(id) as Point), onSheet };
}

export function writePipe(net: Net): Writing {
  if (net.places.some(({ tokens, capacity }) => typeof tokens === 'string' || capacity === 0))
    throw new InputError('PIPE cannot hold parameters or a capacity of 0. Write PNML instead');
  const kept = new KeptWriter();
  const ids = [...net.places, ...net.transitions].map(({ id }) => id);
  const keys = legalNames(ids, (id) => id.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '_') || '_');
  const keyOf = (id: string): string => escapeXml(keys.get(id) ?? id);
  const fresh = new FreshNames(keys.values());
  const { centreOf, onSheet } = sheetOf(net);
  const { inNet, inPage } = kept.ofNet(
    net,
    ids.every((id) => keys.get(id) === id),
  );
  // Where the file declares its one colour, each count names it.
  const colour = inNet.map((xml) => /^<token(?:class)? [^>]*?\bid="([^"&,]+)"/.exec(xml)?.[1]).find(Boolean);
  const counted = (name: string, count: number | string): string =>
    value(name, colour ? `${colour},${count}` : count, '<graphics><offset x="0" y="0"/></graphics>');
  const head = ({ id, label }: NetNode): string[] => [
    `<graphics><position x="${centreOf(id).x - PIPE_TO_CENTRE}" y="${centreOf(id).y - PIPE_TO_CENTRE}"/></graphics>`,
    value('name', label || id, '<graphics><offset x="-5" y="35"/></graphics>'),
  ];

  const places = net.places.map((place) => {
    const counts = [counted('initialMarking', place.tokens), value('capacity', place.capacity ?? 0)];
    return element('place', `id="${keyOf(place.id)}"`, [...head(place), ...counts], kept.of(place));
  });
  const transitions = net.transitions.map((transition) => {
    const own = kept.ofTransition(transition);
    const defaults = Object.entries(TRANSITION_DEFAULTS)
      .filter(([name]) => !own.elements.some((xml) => xml.startsWith(`<${name}>`)))
      .map(([name, content]) => value(name, content));
    return element('transition', `id="${keyOf(transition.id)}"`, [...head(transition), ...defaults], own);
  });
  const merged = mergedArcs(net);
  const arcs = merged.map((arc) => {
    const [source, target] =
      arc.kind === 'output' ? [arc.transition, arc.place] : [arc.place, arc.transition];
    const path = [centreOf(source), ...(arc.bends ?? []).map(onSheet), centreOf(target)].map(
      ({ x, y }, index) =>
        `<arcpath id="${`${index}`.padStart(3, '0')}" x="${x}" y="${y}" curvePoint="false"/>`,
    );
    const type = `<type value="${arc.kind === 'inhibitor' ? 'inhibitor' : 'normal'}"/>`;
    const ends = `id="${escapeXml(fresh.claim(arc.id))}" source="${keyOf(source)}" target="${keyOf(target)}"`;
    return element(
      'arc',
      ends,
      ['<graphics/>', counted('inscription', arc.weight), ...path, type],
      kept.of(arc),
    );
  });
  const notes = (net.notes ?? []).map(({ text, position }) => {
    const { x, y } = onSheet(position);
    return `<labels x="${x}" y="${y}" width="200" height="60" border="true"><text>${escapeXml(text)}</text></labels>`;
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<pnml>',
    '  <net id="Net-One" type="P/T net">',
    ...[...inNet, ...notes].map((line) => `    ${line}`),
    ...places,
    ...transitions,
    ...arcs,
    ...inPage.map((line) => `    ${line}`),
    '  </net>',
    '</pnml>',
  ];
  const warnings = [
    ...kept.warnings,
    ...leftOut(net, 'PIPE', [
      'questions',
      'expected answers',
      'description',
      'final markings',
      'remarks on what was dropped',
    ]),
  ];
  if (merged.some(({ kind, weight }) => kind === 'inhibitor' && weight > 1))
    warnings.push('PIPE 5 takes every inhibitor arc to have the weight 1, and this net has a heavier one.');
  return { text: `${lines.join('\n')}\n`, warnings };
}
