/**
 * Snoopy's own files (.pn, .xpn, .spn, .tpn). They hold the flat net: a logical node is one `<node>` with several
 * graphics, and a coarse node only stands for a page. So each node is drawn once, and the pages one below the other.
 */
import { InputError } from '../../net/input-error.ts';
import type { Point } from '../../net/net.ts';
import { Constants } from '../constants.ts';
import { Draft, refusal, type Reading } from '../draft.ts';
import { FreshNames } from '../fresh-names.ts';
import { Graph } from '../graph.ts';
import { readPoint } from '../numbers.ts';
import { movedDown, pageShifts, scaled, untangle } from '../positions.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, requiredAttribute, type XmlElement } from '../xml.ts';

/** Snoopy's nodes are half as large as ours. */
const SCALE = 2;
const TRANSITION = /^((Immediate|Deterministic|Scheduled) )?Transition$/;
const NO_NODE = /^(Coarse .*|Parameter|LookupTable)$/;

interface Member {
  /** The name of its class. */
  readonly kind: string;
  readonly element: XmlElement;
}

function membersOf(root: XmlElement, sort: 'node' | 'edge' | 'metadata'): Member[] {
  return childrenNamed(child(root, `${sort}classes`), `${sort}class`).flatMap((group) =>
    childrenNamed(group, sort).map((element) => ({ kind: group.attributes.name ?? '', element })),
  );
}

/** A table has a row for each set of values, with the set's name first. One row is in use. */
function attribute(element: XmlElement, name: string): string | undefined {
  const found = childrenNamed(element, 'attribute').find(({ attributes }) => attributes.name === name);
  const table = child(found, 'colList');
  if (!table) return found?.text.trim() || undefined;
  const row = childrenNamed(child(table, 'colList_body'), 'colList_row')[
    Number(table.attributes.active_row ?? 0)
  ];
  // An empty cell is no count, where a missing attribute has a default.
  return childrenNamed(row, 'colList_col').at(1)?.text.trim() ?? '';
}

function graphicsOf(element: XmlElement): XmlElement[] {
  return childrenNamed(child(element, 'graphics'), 'graphic');
}

/** The one on the element's own page. */
function graphicOf(element: XmlElement): XmlElement | undefined {
  const graphics = graphicsOf(element);
  return graphics.find(({ attributes }) => attributes.net === element.attributes.net) ?? graphics.at(0);
}

function pointOf(graphic: XmlElement | undefined): Point | undefined {
  const point = readPoint(graphic?.attributes.x, graphic?.attributes.y);
  return point && scaled(point, SCALE);
}

class SnoopyReader {
  private readonly draft = new Draft();
  private readonly graph = new Graph(this.draft);
  private readonly constants = new Constants((name) => this.draft.places.has(name));
  private readonly shifts = new Map<string | undefined, number>();
  /** The ids of the graphics that are drawn. */
  private readonly drawn = new Set<string | undefined>();
  private readonly coarse = new Set<string | undefined>();
  private readonly fixed = new Set<string>();

  read(root: XmlElement): Reading {
    const { draft } = this;
    this.readClass(child(root, 'netclass') ?? root);
    const members = membersOf(root, 'node');
    const nodes = members.filter(({ kind }) => !NO_NODE.test(kind));
    for (const { kind, element } of members) if (NO_NODE.test(kind)) this.coarse.add(element.attributes.id);
    this.stackPages(nodes);
    for (const member of membersOf(root, 'metadata')) this.readMetadata(member);
    const names = new FreshNames(nodes.flatMap(({ element }) => attribute(element, 'Name') ?? []));
    for (const node of nodes) this.readNode(node, names);
    const immediate = nodes.filter(({ kind }) => kind === 'Immediate Transition').length;
    if (immediate > 0 && immediate < draft.transitions.size) draft.drop('priorities');
    for (const edge of membersOf(root, 'edge')) this.readEdge(edge);
    untangle(draft);
    return draft.finish();
  }

  private readClass(netclass: XmlElement): void {
    const name = requiredAttribute(netclass, 'name');
    if (name.startsWith('Colored')) throw refusal('colours', netclass);
    if (/Continuous|Hybrid/.test(name)) throw refusal('continuous', netclass);
    if (/^((Fuzzy )?Stochastic|Time) Petri Net$/.test(name)) this.draft.drop('time');
    else if (!/^(Extended )?Petri Net$/.test(name))
      throw new InputError(`Snoopy's class ${excerpt(name)} is not a place/transition net`, netclass);
  }

  private stackPages(nodes: readonly Member[]): void {
    const pages = new Map<string | undefined, (Point | undefined)[]>();
    for (const graphic of nodes.map(({ element }) => graphicOf(element))) {
      const points = pages.get(graphic?.attributes.net) ?? [];
      points.push(pointOf(graphic));
      pages.set(graphic?.attributes.net, points);
    }
    const shifts = pageShifts([...pages.values()]);
    [...pages.keys()].forEach((page, index) => this.shifts.set(page, shifts[index]));
  }

  private placed(point: Point | undefined, graphic: XmlElement | undefined): Point | undefined {
    const shift = this.shifts.get(graphic?.attributes.net);
    return point && shift !== undefined ? movedDown(point, shift) : undefined;
  }

  private readMetadata({ kind, element }: Member): void {
    const name = attribute(element, 'Name');
    if (kind === 'General') this.draft.name = name;
    if (kind === 'Constant Class' && name)
      this.constants.define(name, attribute(element, 'ValueList'), element);
    if (kind !== 'Comment') return;
    const graphic = graphicOf(element);
    const [text, position] = [attribute(element, 'Comment'), this.placed(pointOf(graphic), graphic)];
    if (text && position) this.draft.notes.push({ text, position });
  }

  private readNode({ kind, element }: Member, names: FreshNames): void {
    const { draft } = this;
    if (kind !== 'Place' && !TRANSITION.test(kind))
      throw new InputError(`a node of the class ${excerpt(kind)} is not supported`, element);
    if (attribute(element, 'Reversible') === '1')
      throw new InputError('a reversible transition is not supported. Draw one for each direction', element);
    const name = attribute(element, 'Name');
    const isFree = name !== undefined && !draft.places.has(name) && !draft.transitions.has(name);
    const id = isFree
      ? name
      : names.claim(name ?? (kind === 'Place' ? 'p' : 't') + (attribute(element, 'ID') ?? ''));
    const node = kind === 'Place' ? draft.addPlace(id, element) : draft.addTransition(id, element);
    const graphic = graphicOf(element);
    if (!isFree) node.label = name;
    node.position = this.placed(pointOf(graphic), graphic);
    this.drawn.add(graphic?.attributes.id);
    this.graph.add(requiredAttribute(element, 'id'), node, element);
    if (!('tokens' in node)) return;
    const marking = attribute(element, 'Marking') ?? attribute(element, 'MarkingList') ?? '0';
    node.tokens = this.constants.count(marking, `the marking of ${excerpt(id)}`, element);
    if (attribute(element, 'Fixed') !== '1') return;
    this.fixed.add(id);
    draft.warn(`The place ${excerpt(id)} is fixed, so it gets back what is taken from it, and nothing else.`);
  }

  /** Only an edge between the graphics that are drawn has a route that fits. Its points include the two ends. */
  private bendsOf(edge: XmlElement): Point[] {
    const graphic = graphicsOf(edge).find(
      ({ attributes }) => this.drawn.has(attributes.source) && this.drawn.has(attributes.target),
    );
    const points = childrenNamed(child(graphic, 'points'), 'point').slice(1, -1);
    return points.flatMap((point) => this.placed(pointOf(point), graphic) ?? []);
  }

  private readEdge({ kind, element }: Member): void {
    const { graph } = this;
    if (kind === 'Reset Edge') throw refusal('reset', element);
    // It only lets a rate depend on the place.
    if (kind === 'Modifier Edge') return this.draft.drop('time');
    const [source, target] = ['source', 'target'].map((end) => requiredAttribute(element, end));
    if (this.coarse.has(source) || this.coarse.has(target))
      return this.draft.recordDropped(
        'An arc ends at a coarse node and at nothing inside it, and is left out.',
      );
    const ends = graph.ends(source, target, element);
    const weight = this.constants.count(attribute(element, 'Multiplicity') ?? '1', 'the weight', element);
    const points = this.bendsOf(element);
    if (kind === 'Edge') {
      const isFixed = this.fixed.has(ends.place);
      if (ends.fromPlace || !isFixed) graph.join(ends, { weight, points }, element);
      if (ends.fromPlace && isFixed) graph.join({ ...ends, fromPlace: false }, { weight }, element);
    } else if (kind === 'Equal Edge') {
      if (weight > 0) graph.join(ends, { guard: 'read', weight }, element);
      graph.join(ends, { guard: 'inhibitor', weight: weight + 1, points }, element);
    } else if (kind === 'Read Edge' || kind === 'Inhibitor Edge') {
      graph.join(ends, { guard: kind === 'Read Edge' ? 'read' : 'inhibitor', weight, points }, element);
    } else throw new InputError(`arcs of the type ${excerpt(kind)} are not supported`, element);
  }
}

export function readSnoopy(root: XmlElement): Reading {
  return new SnoopyReader().read(root);
}
