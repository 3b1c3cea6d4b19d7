/** PNML, as the standard has it and as ePNK, PIPE, WoPeD, ProM, pm4py, Yasper, GreatSPN and Tina write it. */
import { InputError } from '../../net/input-error.ts';
import type { NetNode, Point } from '../../net/net.ts';
import { Draft, refusal, type Editable, type Reading } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { arcTypeOf, kindsOf } from '../parts/arc-type.ts';
import { capacityOf, markingOf, weightOf } from '../parts/counts.ts';
import { movedDown, pageShifts, untangle } from '../positions.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, requiredAttribute, type XmlElement } from '../xml.ts';
import { readAnnotations } from './annotations.ts';
import { withIds } from './empty-ids.ts';
import { exactField, extensionOf } from './extension.ts';
import { inspectLabel, inspectLabels, pointOf, valueOf } from './labels.ts';
import { isArc, NODES, REFERENCES } from './objects.ts';
import { withoutSubprocesses } from './subprocesses.ts';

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
    this.net = withoutSubprocesses(net, this.draft);
    this.extension = extensionOf(net);
    const { type = '' } = net.attributes;
    if (/symmetric|highlevel|hlpn|colou?r/i.test(type)) throw refusal('colours', net);
    this.toCentre = type === 'P/T net' ? 12 : type.endsWith('pntd/ptNetb') ? 20 : 0;
  }

  read(warnings: readonly string[]): Reading {
    const { draft, net, extension } = this;
    for (const warning of warnings) draft.warn(warning);
    const pages = withIds(this.pages(), draft);
    const shifts = pageShifts(
      pages.map((page) => childrenNamed(page, ...NODES).map((node) => this.positionOf(node))),
    );
    pages.forEach((page, index) => {
      for (const node of childrenNamed(page, ...NODES, ...REFERENCES)) this.readNode(node, shifts[index]);
    });
    pages.forEach((page, index) => {
      for (const arc of page.children.filter(isArc)) this.readArc(arc, shifts[index]);
    });
    this.requireMarkingOnPlaces(pages);
    if (this.priorities.size > 1) draft.drop('priorities');
    if (!extension) untangle(draft);
    draft.name = exactField(extension, 'name') ?? valueOf(child(net, 'name'));
    readAnnotations(net, draft);
    return draft.finish();
  }

  /** The net itself counts as a page. */
  private pages(): XmlElement[] {
    const pages = [this.net];
    for (const page of pages) {
      for (const element of page.children) {
        if (element.name === 'page') pages.push(element);
        else if (!isArc(element) && ![...NODES, ...REFERENCES].includes(element.name))
          inspectLabel(element, this.draft);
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
    const name = excerpt(id);
    place.tokens = exactField(extension, 'parameter') ?? markingOf(element, name);
    const capacity = valueOf(child(extension, 'capacity'));
    place.capacity = capacity
      ? readCount(capacity, `the capacity of ${name}`, element)
      : capacityOf(element, name);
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

  /** A marking that stands on a reference, or apart from the places, is not read. It must not be the only one. */
  private requireMarkingOnPlaces(pages: readonly XmlElement[]): void {
    const isUnmarked = [...this.draft.places.values()].every(({ tokens }) => tokens === 0);
    for (const element of pages.flatMap(({ children }) => children)) {
      const { name, children, text } = element;
      if (isUnmarked && /^(initial[-_]?)?markings?$/i.test(name) && (children.length > 0 || text.trim()))
        throw new InputError(`the marking must be given in each <place>, not in <${name}>`, element);
      if (name !== 'referencePlace') continue;
      const key = requiredAttribute(element, 'id');
      const [tokens, capacity] = [markingOf(element, excerpt(key)), capacityOf(element, excerpt(key))];
      if (!tokens && !capacity) continue;
      const place = this.draft.places.get(this.nodeAt(key, element).id);
      if ((tokens && tokens !== place?.tokens) || (capacity && capacity !== place?.capacity))
        throw new InputError(
          `the reference ${excerpt(key)} has another marking or capacity than its place`,
          element,
        );
    }
  }

  private readArc(element: XmlElement, shift: number): void {
    const { draft } = this;
    inspectLabels(element, draft);
    const [source, target] = ['source', 'target'].map((end) =>
      this.nodeAt(requiredAttribute(element, end), element),
    );
    const [fromPlace, toPlace] = [source, target].map((node) => draft.places.get(node.id) === node);
    const id = exactField(extensionOf(element), 'id') ?? (element.attributes.id || undefined);
    const name = `the arc ${id ? excerpt(id) : `from ${excerpt(source.id)}`}`;
    const type = exactField(extensionOf(element), 'kind') ?? arcTypeOf(element);
    if (fromPlace === toPlace) {
      if (!fromPlace && type === 'priority') return draft.drop('priorities');
      throw new InputError(`${name} joins two ${fromPlace ? 'places' : 'transitions'}`, element);
    }
    // The second half of a read arc that we wrote as a loop.
    if (type === 'return') return;

    const weight = weightOf(element, name);
    const [place, transition] = fromPlace ? [source.id, target.id] : [target.id, source.id];
    // PIPE's path has the two ends in it.
    const path = [
      ...childrenNamed(child(element, 'graphics'), 'position'),
      ...childrenNamed(element, 'arcpath').slice(1, -1),
    ];
    const points = path.flatMap((point) => pointOf(point) ?? []).map((point) => movedDown(point, shift));
    for (const kind of kindsOf(type, fromPlace, draft, element)) {
      const bends = (kind === 'output') === fromPlace ? points.toReversed() : points;
      draft.addArc({ id, kind, place, transition, weight, bends }, element);
    }
  }
}

export function readPnml(root: XmlElement): Reading {
  const nets = childrenNamed(root, 'net');
  if (nets.length === 0) throw new InputError('the PNML file holds no <net>', root);
  const warnings = nets.length > 1 ? [`The file holds ${nets.length} nets. Only the first is read.`] : [];
  return new PnmlReader(nets[0]).read(warnings);
}
