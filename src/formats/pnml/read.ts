/** PNML, as the standard has it and as ePNK, PIPE, WoPeD, ProM, pm4py, Yasper, GreatSPN and Tina write it. */
import { InputError } from '../../net/input-error.ts';
import type { ArcKind, NetNode, Point } from '../../net/net.ts';
import { quoteName } from '../../question/tokens.ts';
import { Draft, refusal, type Editable, type Reading } from '../draft.ts';
import { readPoint } from '../numbers.ts';
import { movedDown, pageShifts, untangle } from '../positions.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, requiredAttribute, type XmlElement } from '../xml.ts';
import { exactField, exactText, extensionOf } from './extension.ts';
import { countIn, inspectLabel, inspectLabels, valueOf } from './labels.ts';

const NODES = ['place', 'transition'];
const REFERENCES = ['referencePlace', 'referenceTransition'];
const ARCS = ['arc', 'inputArc', 'outputArc', 'inhibitorArc'];
const OBJECTS = new Set([...NODES, ...REFERENCES, ...ARCS]);

function pointOf(element: XmlElement | undefined, shift = 0): Point | undefined {
  return readPoint(element?.attributes.x, element?.attributes.y, shift);
}

function arcKinds(arc: XmlElement, fromPlace: boolean): ArcKind[] {
  const type =
    exactField(extensionOf(arc), 'kind') ??
    valueOf(child(arc, 'type') ?? child(arc, 'arctype')) ??
    arc.attributes.type ??
    (arc.name === 'inhibitorArc' ? 'inhibitor' : 'normal');
  const word = type.toLowerCase();
  if (['normal', 'regular'].includes(word)) return [fromPlace ? 'input' : 'output'];
  // Yasper draws these from the transition.
  if (['inhibitor', 'tapninhibitor'].includes(word)) return ['inhibitor'];
  if (word === 'read' || word === 'test') return ['read'];
  if (word === 'biflow') return ['input', 'output'];
  if (word === 'return' || word.startsWith('stopwatch')) return [];
  if (word === 'reset' || word === 'transfer') throw refusal(word, arc);
  throw new InputError(`arcs of the type ${excerpt(type)} are not supported`, arc);
}

class PnmlReader {
  private readonly draft = new Draft();
  private readonly net: XmlElement;
  private readonly extension: XmlElement | undefined;
  /** PIPE and WoPeD give a node's top left corner: this far from its centre. */
  private readonly toCentre: number;
  /** By the id in the file. A reference leads to the next id, or once it is followed, to the node. */
  private readonly targets = new Map<string, Editable<NetNode> | string>();
  private readonly priorities = new Set<string>();

  constructor(net: XmlElement) {
    this.net = net;
    this.extension = extensionOf(net);
    const { type = '' } = net.attributes;
    if (/symmetric|highlevel|hlpn|colou?r/i.test(type)) throw refusal('colours', net);
    this.toCentre = type === 'P/T net' ? 12 : type.endsWith('pntd/ptNetb') ? 20 : 0;
  }

  read(warnings: readonly string[]): Reading {
    const { draft, net, extension } = this;
    for (const warning of warnings) draft.warn(warning);
    const pages = this.pages();
    const shifts = pageShifts(
      pages.map((page) => childrenNamed(page, ...NODES).map((node) => this.positionOf(node))),
    );
    pages.forEach((page, index) => {
      for (const node of childrenNamed(page, ...NODES, ...REFERENCES)) this.readNode(node, shifts[index]);
    });
    pages.forEach((page, index) => {
      for (const arc of childrenNamed(page, ...ARCS)) this.readArc(arc, shifts[index]);
    });
    if (this.priorities.size > 1) draft.drop('priorities');
    if (!extension) untangle(draft);
    draft.name = exactField(extension, 'name') ?? valueOf(child(net, 'name'));
    this.readAnnotations();
    return draft.finish();
  }

  /** The net itself counts as a page. */
  private pages(): XmlElement[] {
    const pages = [this.net];
    for (const page of pages) {
      for (const element of page.children) {
        if (element.name === 'page') pages.push(element);
        else if (element.name === 'net')
          this.draft.warn('Each subprocess is read as one transition, without its inside.');
        else if (/^(reset|transfer|transport)Arc$/.test(element.name)) {
          throw refusal(element.name === 'resetArc' ? 'reset' : 'transfer', element);
        } else if (!OBJECTS.has(element.name)) inspectLabel(element, this.draft);
      }
    }
    return pages;
  }

  private positionOf(node: XmlElement): Point | undefined {
    return pointOf(child(node, 'graphics', 'position'), this.toCentre);
  }

  private readNode(element: XmlElement, shift: number): void {
    const { draft } = this;
    const key = requiredAttribute(element, 'id');
    if (this.targets.has(key)) throw new InputError(`two nodes have the id ${excerpt(key)}`, element);
    if (REFERENCES.includes(element.name)) {
      this.targets.set(key, requiredAttribute(element, 'ref'));
      return;
    }
    inspectLabels(element, draft);
    const type = valueOf(child(element, 'type'));
    if (type && !['and', 'channel', 'normal', 'dot'].includes(type.toLowerCase())) {
      throw new InputError(`a ${element.name} of the type ${excerpt(type)} is not supported`, element);
    }
    const extension = extensionOf(element);
    const id = exactField(extension, 'id') ?? key;
    const node = element.name === 'place' ? this.readPlace(id, element) : draft.addTransition(id, element);
    this.targets.set(key, node);
    if (element.name === 'transition') this.priorities.add(valueOf(child(element, 'priority')) ?? '1');

    const name = valueOf(child(element, 'name'));
    const position = this.positionOf(element);
    if (!child(extension, 'unlabelled'))
      node.label = exactField(extension, 'label') ?? (name === id ? undefined : name);
    node.position = position && movedDown(position, shift);
    // No two editors measure this from the same point.
    if (this.extension) node.labelOffset = pointOf(child(element, 'name', 'graphics', 'offset'));
  }

  private readPlace(id: string, element: XmlElement): Editable<NetNode> {
    const place = this.draft.addPlace(id, element);
    const extension = extensionOf(element);
    place.tokens =
      exactField(extension, 'parameter') ??
      countIn(element, 'initialMarking', `the marking of ${excerpt(id)}`) ??
      0;
    const what = `the capacity of ${excerpt(id)}`;
    // In PIPE, a capacity of 0 is no limit.
    place.capacity =
      (extension && countIn(extension, 'capacity', what)) ??
      (countIn(element, 'capacity', what) || undefined);
    return place;
  }

  private nodeAt(key: string, at: XmlElement): NetNode {
    const followed = new Set<string>();
    let target: NetNode | string = key;
    while (typeof target === 'string') {
      if (followed.has(target))
        throw new InputError(`the reference ${excerpt(target)} leads back to itself`, at);
      followed.add(target);
      const next: NetNode | string | undefined = this.targets.get(target);
      if (!next) throw new InputError(`<${at.name}> names ${excerpt(target)}, but no node has that id`, at);
      target = next;
    }
    for (const reference of followed) this.targets.set(reference, target);
    return target;
  }

  private readArc(element: XmlElement, shift: number): void {
    const { draft } = this;
    inspectLabels(element, draft);
    const [source, target] = ['source', 'target'].map((end) =>
      this.nodeAt(requiredAttribute(element, end), element),
    );
    const [fromPlace, toPlace] = [source, target].map((node) => draft.places.get(node.id) === node);
    const id = exactField(extensionOf(element), 'id') ?? element.attributes.id;
    const name = `the arc ${id ? excerpt(id) : `from ${excerpt(source.id)}`}`;
    if (fromPlace === toPlace) {
      if (!fromPlace && /priority/i.test(valueOf(child(element, 'type')) ?? ''))
        return draft.drop('priorities');
      throw new InputError(`${name} joins two ${fromPlace ? 'places' : 'transitions'}`, element);
    }
    if (/^stopwatch/i.test(valueOf(child(element, 'type')) ?? '')) draft.drop('time');

    const weight = countIn(element, 'inscription', `the weight of ${name}`) ?? 1;
    const [place, transition] = fromPlace ? [source.id, target.id] : [target.id, source.id];
    // PIPE's path has the two ends in it.
    const path = [
      ...childrenNamed(child(element, 'graphics'), 'position'),
      ...childrenNamed(element, 'arcpath').slice(1, -1),
    ];
    const points = path.flatMap((point) => pointOf(point) ?? []).map((point) => movedDown(point, shift));
    for (const kind of arcKinds(element, fromPlace)) {
      const bends = (kind === 'output') === fromPlace ? points.toReversed() : points;
      draft.addArc({ id, kind, place, transition, weight, bends }, element);
    }
  }

  private readAnnotations(): void {
    const { draft, net, extension } = this;
    for (const where of childrenNamed(extension, 'where')) draft.where.push(exactText(where));
    for (const question of childrenNamed(extension, 'question')) draft.questions.push(exactText(question));
    for (const note of childrenNamed(extension, 'note')) {
      const position = pointOf(note) ?? { x: 0, y: 0 };
      draft.notes.push({ id: exactField(note, 'id'), text: exactField(note, 'text') ?? '', position });
    }
    for (const note of childrenNamed(net, 'labels')) {
      const [text, position] = [valueOf(note), pointOf(note)];
      if (text && position) draft.notes.push({ text, position });
    }
    // ProM and pm4py say where a process should end.
    for (const marking of childrenNamed(child(net, 'finalmarkings'), 'marking')) {
      const counts = childrenNamed(marking, 'place')
        .map((place) => ({ id: place.attributes.idref ?? '', count: valueOf(place) ?? '' }))
        .filter(({ id, count }) => draft.places.has(id) && /^[1-9]\d*$/.test(count))
        .map(({ id, count }) => `${quoteName(id)}: ${count}`);
      if (counts.length > 0) draft.questions.push(`reach {${counts.join(', ')}}`);
    }
  }
}

export function readPnml(root: XmlElement): Reading {
  const nets = childrenNamed(root, 'net');
  if (nets.length === 0) throw new InputError('the PNML file holds no <net>', root);
  const warnings = nets.length > 1 ? [`The file holds ${nets.length} nets. Only the first is read.`] : [];
  return new PnmlReader(nets[0]).read(warnings);
}
