/**
 * WoPeD draws a subprocess as a transition, and keeps its inside in a `<page>` of the same id, as a `<net>` of its
 * own. That net repeats the places around the transition under their ids. Here the inside takes the transition's place.
 */
import { InputError } from '../../net/input-error.ts';
import type { Draft } from '../draft.ts';
import { FreshNames } from '../fresh-names.ts';
import { arcTypeOf } from '../parts/arc-type.ts';
import { weightOf } from '../parts/counts.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, type XmlElement } from '../xml.ts';
import { isArc, NODES, REFERENCES } from './objects.ts';

/** One net or subprocess: what stands on its pages, and the insides of its subprocesses by their ids. */
interface Level {
  readonly objects: readonly XmlElement[];
  readonly insides: ReadonlyMap<string, XmlElement>;
}

function idOf({ attributes }: XmlElement): string {
  return attributes.id ?? '';
}

function levelOf(net: XmlElement): Level {
  const objects: XmlElement[] = [];
  const insides = new Map<string, XmlElement>();
  const pages = [net];
  for (const page of pages) {
    for (const element of page.children) {
      if (element.name !== 'page' && element.name !== 'net') objects.push(element);
      else if (element.name === 'page' && !child(element, 'net')) pages.push(element);
      else if (insides.has(idOf(element)) || childrenNamed(element, 'net').length > 1)
        throw new InputError(`the subprocess ${excerpt(idOf(element))} is given twice`, element);
      else insides.set(idOf(element), element);
    }
  }
  return { objects, insides };
}

function idsOf({ objects }: Level, ...names: string[]): string[] {
  return objects.filter(({ name }) => names.includes(name)).map(idOf);
}

/** The place at the other end, which the inside must have too. */
function borderPlace(arc: XmlElement, subprocess: string, places: ReadonlySet<string>): string {
  const { source = '', target = '' } = arc.attributes;
  const [place, name] = [source === subprocess ? target : source, `the subprocess ${excerpt(subprocess)}`];
  if (arcTypeOf(arc) !== 'normal' || weightOf(arc, `an arc of ${name}`) !== 1)
    throw new InputError(`an arc of ${name} must be a plain arc of weight 1`, arc);
  if (places.has(place)) return place;
  throw new InputError(`${name} is joined to ${excerpt(place)}, but has no place of that id inside`, arc);
}

class Flattener {
  readonly pages: XmlElement[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly fresh: FreshNames,
  ) {}

  /** `ids` leads from an id of this level to the id in the flat net. `border` are the places of the level above. */
  flatten(
    net: XmlElement,
    level: Level,
    ids: ReadonlyMap<string, string>,
    border: ReadonlySet<string>,
  ): XmlElement {
    const flat = (id: string): string => ids.get(id) ?? id;
    const transitions = new Set(idsOf(level, 'transition'));
    const arcsAt = new Map([...level.insides.keys()].map((id): [string, XmlElement[]] => [id, []]));
    for (const arc of level.objects.filter(isArc))
      for (const end of ['source', 'target']) arcsAt.get(arc.attributes[end] ?? '')?.push(arc);

    const replaced = new Set<string>();
    for (const [id, page] of level.insides) {
      if (!transitions.has(id))
        throw new InputError(`the inner net ${excerpt(id)} is the subprocess of no transition`, page);
      if (this.addInside(id, child(page, 'net') ?? page, arcsAt.get(id) ?? [], flat)) replaced.add(id);
    }

    const gone = new Set([...level.insides.values(), ...[...replaced].flatMap((id) => arcsAt.get(id) ?? [])]);
    const rewrite = (element: XmlElement): XmlElement[] => {
      const { name, attributes, children } = element;
      if (gone.has(element) || (name === 'transition' && replaced.has(idOf(element)))) return [];
      if (name === 'place' && border.has(idOf(element))) return [];
      if (name === 'page') return [{ ...element, children: children.flatMap(rewrite) }];
      const renamed = { ...attributes };
      for (const key of isArc(element) ? ['source', 'target'] : ['id', 'ref'])
        renamed[key] &&= flat(renamed[key]);
      return [{ ...element, attributes: renamed }];
    };
    return { ...net, children: net.children.flatMap(rewrite) };
  }

  /** False for a subprocess that was never filled in. */
  private addInside(
    id: string,
    net: XmlElement,
    arcs: readonly XmlElement[],
    flat: (id: string) => string,
  ): boolean {
    const level = levelOf(net);
    if (idsOf(level, 'transition').length === 0) {
      this.draft.warn(`The subprocess ${excerpt(id)} is empty, and is read as one transition.`);
      return false;
    }
    const places = new Set(idsOf(level, 'place'));
    const border = new Set(arcs.map((arc) => borderPlace(arc, id, places)));
    const ids = new Map(
      idsOf(level, ...NODES, ...REFERENCES).map((each) => [
        each,
        border.has(each) ? flat(each) : this.fresh.claim(each),
      ]),
    );
    // Its place among the pages comes before those of its own subprocesses.
    const position = this.pages.push(net) - 1;
    this.pages[position] = { ...this.flatten(net, level, ids, border), name: 'page' };
    return true;
  }
}

/** The same net with each subprocess as a plain page. An inner node whose id is taken gets another. */
export function withoutSubprocesses(net: XmlElement, draft: Draft): XmlElement {
  const level = levelOf(net);
  if (level.insides.size === 0) return net;
  const flattener = new Flattener(draft, new FreshNames(idsOf(level, ...NODES, ...REFERENCES)));
  const outer = flattener.flatten(net, level, new Map(), new Set());
  return { ...outer, children: [...outer.children, ...flattener.pages] };
}
