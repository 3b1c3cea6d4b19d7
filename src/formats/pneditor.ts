/**
 * PNEditor's .pflow, and the flat XML of the editors that descend from it. A subnet reaches the places around it
 * through reference places. Subnets are laid one below the other.
 */
import { InputError } from '../net/input-error.ts';
import type { Point } from '../net/net.ts';
import { Draft, refusal, type Reading } from './draft.ts';
import { Graph } from './graph.ts';
import { readPoint } from './numbers.ts';
import { arcTypeOf } from './parts/arc-type.ts';
import { capacityOf, markingOf, weightOf } from './parts/counts.ts';
import { movedDown, pageShifts, untangle } from './positions.ts';
import { excerpt } from './text.ts';
import { child, childrenNamed, type XmlElement } from './xml.ts';

/** Names and ids, which may be any word or number. */
const NAMING = /^(id|label|title|(real)?(source|destination)Id)$/i;

function field(element: XmlElement, name: string): string | undefined {
  return child(element, name)?.text.trim() || undefined;
}

function requiredField(element: XmlElement, name: string): string {
  const value = field(element, name);
  if (value === undefined) throw new InputError(`<${element.name}> has no <${name}>`, element);
  return value;
}

function pointOf(element: XmlElement): Point | undefined {
  return readPoint(field(element, 'x'), field(element, 'y'));
}

function unnamed(element: XmlElement): XmlElement {
  return { ...element, children: element.children.filter(({ name }) => !NAMING.test(name)) };
}

function readNode(element: XmlElement, shift: number, draft: Draft, graph: Graph): void {
  const id = requiredField(element, 'id');
  if (element.name === 'referencePlace')
    return graph.add(id, requiredField(element, 'connectedPlaceId'), element);
  const node =
    element.name === 'place'
      ? Object.assign(draft.addPlace(id, element), {
          tokens: markingOf(unnamed(element), excerpt(id)),
          capacity: capacityOf(unnamed(element), excerpt(id)),
        })
      : draft.addTransition(id, element);
  const [label, position] = [field(element, 'label') ?? field(element, 'title'), pointOf(element)];
  node.label = label === id ? undefined : label;
  node.position = position && movedDown(position, shift);
  graph.add(id, node, element);
  if (field(element, 'timed') === 'true') draft.drop('time');
  if ((field(element, 'guard') ?? 'none') !== 'none') draft.drop('data');
}

function readArc(element: XmlElement, shift: number, graph: Graph): void {
  if (field(element, 'type') === 'variable' || field(element, 'reference'))
    throw refusal('dependent', element);
  const type = arcTypeOf(unnamed(element));
  if (type !== 'normal' && type !== 'read' && type !== 'inhibitor')
    throw new InputError(`arcs of the type ${excerpt(type)} are not supported`, element);
  const ends = graph.ends(
    requiredField(element, 'sourceId'),
    requiredField(element, 'destinationId'),
    element,
  );
  const points = childrenNamed(element, 'breakPoint', 'breakpoint')
    .flatMap((point) => pointOf(point) ?? [])
    .map((point) => movedDown(point, shift));
  const weight = weightOf(unnamed(element), 'this arc');
  graph.join(ends, { guard: type === 'normal' ? undefined : type, weight, points }, element);
}

export function readPnEditor(document: XmlElement): Reading {
  const draft = new Draft();
  const graph = new Graph(draft);
  const subnets = [document];
  for (const subnet of subnets) for (const inner of childrenNamed(subnet, 'subnet')) subnets.push(inner);
  if (!subnets.some((subnet) => childrenNamed(subnet, 'subnet', 'place', 'transition').length > 0))
    throw new InputError('this <document> holds no <subnet> or <place>, and so no net of PNEditor', document);

  const nodes = subnets.map((subnet) => childrenNamed(subnet, 'place', 'transition', 'referencePlace'));
  const shifts = pageShifts(nodes.map((page) => page.map(pointOf)));
  nodes.forEach((page, index) => page.forEach((node) => readNode(node, shifts[index], draft, graph)));
  subnets.forEach((subnet, index) => {
    for (const element of subnet.children) {
      if (element.name === 'arc') readArc(element, shifts[index], graph);
      else if (child(element, 'sourceId') || /^(arcs|places|transitions)$/.test(element.name))
        throw new InputError(`<${element.name}> is not a part of PNEditor's format`, element);
    }
  });
  const priorities = nodes
    .flat()
    .flatMap((node) => (node.name === 'transition' ? (field(node, 'priority') ?? '') : []));
  if (new Set(priorities).size > 1) draft.drop('priorities');
  if (child(document, 'data')) draft.drop('data');
  if (child(document, 'roles', 'role') || child(document, 'role'))
    draft.warn('The roles are left out. They do not change what is reachable.');
  draft.name = field(document, 'title') ?? field(document, 'label');
  untangle(draft);
  return draft.finish();
}
