/** GreatSPN's projects (.PNPRO). Each `<gspn>` page is a net, with its own constants and templates. */
import { InputError } from '../net/input-error.ts';
import type { Point } from '../net/net.ts';
import { Constants } from './constants.ts';
import { Draft, refusal, type Reading } from './draft.ts';
import { Graph } from './graph.ts';
import { readPoint } from './numbers.ts';
import { scaled, untangle } from './positions.ts';
import type { Candidate } from './several.ts';
import { excerpt } from './text.ts';
import { child, childrenNamed, requiredAttribute, type XmlElement } from './xml.ts';

/** GreatSPN measures in radii of a place, and gives a node's top left corner. */
const SCALE = 20;
const HALF_WIDTH = { place: 1, immediate: 0.15, timed: 0.45 };
const DECLARATIONS = ['constant', 'template', 'color-class', 'color-var', 'text-box'];
/** Pages whose net is computed from other pages, and is not in the file. */
const COMPOSED = ['algebra', 'algebra2', 'multinet', 'unfolding'];

function pointOf({ attributes }: XmlElement, right = 0, down = 0): Point | undefined {
  const corner = readPoint(attributes.x, attributes.y);
  return corner && scaled({ x: corner.x + right, y: corner.y + down }, SCALE);
}

function objectsOf(page: XmlElement, list: 'nodes' | 'edges'): XmlElement[] {
  return childrenNamed(page, list).flatMap(({ children }) => children);
}

class GreatSpnReader {
  private readonly draft = new Draft();
  private readonly graph = new Graph(this.draft);
  private readonly constants = new Constants((name) => this.draft.places.has(name));
  private readonly priorities = new Set<string>();

  read(page: XmlElement, warnings: readonly string[]): Reading {
    const { draft } = this;
    draft.name = page.attributes.name || undefined;
    for (const warning of warnings) draft.warn(warning);
    const nodes = objectsOf(page, 'nodes');
    for (const node of nodes) {
      if (node.name === 'place') this.readPlace(node);
      else if (node.name === 'transition') this.readTransition(node);
      else this.readDeclaration(node);
    }
    for (const arc of objectsOf(page, 'edges')) this.readArc(arc);
    this.readMarkings(nodes.filter(({ name }) => name === 'place'));
    if (this.priorities.size > 1) draft.drop('priorities');
    untangle(draft);
    return draft.finish();
  }

  private readDeclaration(element: XmlElement): void {
    const { name, attributes } = element;
    if (!DECLARATIONS.includes(name)) throw new InputError(`a node <${name}> is not supported`, element);
    if (name === 'constant')
      this.constants.define(requiredAttribute(element, 'name'), attributes.value, element);
    if (name === 'template')
      this.constants.leaveOpen(requiredAttribute(element, 'name'), attributes['last-binding'], element);
    const [text, position] = [element.text.trim(), pointOf(element)];
    if (name === 'text-box' && text && position) this.draft.notes.push({ text, position });
  }

  private readPlace(element: XmlElement): void {
    const { domain, type = 'DISCRETE' } = element.attributes;
    if (domain?.trim()) throw refusal('colours', element);
    if (type !== 'DISCRETE') throw refusal('continuous', element);
    const place = this.draft.addPlace(requiredAttribute(element, 'name'), element);
    place.position = pointOf(element, HALF_WIDTH.place, 1);
    this.graph.add(place.id, place, element);
  }

  private readTransition(element: XmlElement): void {
    const { draft } = this;
    const { type = 'EXP', priority = '1', guard = 'True', delay, weight } = element.attributes;
    if (type === 'CONT') throw refusal('continuous', element);
    if (!['EXP', 'IMM', 'GEN'].includes(type))
      throw new InputError(`a transition of the type ${excerpt(type)} is not supported`, element);
    // Where all have the default rate, every enabled transition may be the next.
    if (type === 'GEN' || delay !== undefined || weight !== undefined) draft.drop('time');
    if (!/^\s*(true)?\s*$/i.test(guard.trim())) draft.drop('data');
    this.priorities.add(type === 'IMM' ? priority : 'timed');
    const transition = draft.addTransition(requiredAttribute(element, 'name'), element);
    transition.position = pointOf(element, type === 'IMM' ? HALF_WIDTH.immediate : HALF_WIDTH.timed, 1);
    this.graph.add(transition.id, transition, element);
  }

  private readArc(element: XmlElement): void {
    const { kind = element.attributes.type ?? '', mult = '' } = element.attributes;
    if (element.name !== 'arc' || !['INPUT', 'OUTPUT', 'INHIBITOR'].includes(kind))
      throw new InputError(`arcs of the type ${excerpt(kind || element.name)} are not supported`, element);
    const ends = this.graph.ends(
      requiredAttribute(element, 'tail'),
      requiredAttribute(element, 'head'),
      element,
    );
    if (ends.fromPlace === (kind === 'OUTPUT'))
      throw new InputError(`an ${kind} arc must lead ${ends.fromPlace ? 'to' : 'from'} a place`, element);
    if (mult.trimStart().startsWith('<')) throw refusal('colours', element);
    const weight = this.constants.count(mult.trim() || '1', 'the weight', element);
    const points = childrenNamed(element, 'point').flatMap((point) => pointOf(point) ?? []);
    this.graph.join(ends, { guard: kind === 'INHIBITOR' ? 'inhibitor' : undefined, weight, points }, element);
  }

  /** A template that has to be a number somewhere is that number everywhere, so those that are not come last. */
  private readMarkings(elements: readonly XmlElement[]): void {
    const { constants, draft } = this;
    const markings = elements.map((element) => {
      const place = draft.declaredPlace(requiredAttribute(element, 'name'), element);
      const text = element.attributes.marking?.trim() || '0';
      const count = (): number => constants.count(text, `the marking of ${excerpt(place.id)}`, element);
      return { place, count, template: constants.parameterIn(text) };
    });
    for (const { place, count, template } of markings) if (template === undefined) place.tokens = count();
    for (const { place, count, template } of markings)
      if (template !== undefined) place.tokens = constants.fixed.has(template) ? count() : template;
    for (const name of constants.fixed)
      draft.recordDropped(
        `The template ${excerpt(name)} is fixed at ${constants.count(name, 'a template', {})}, its last value in GreatSPN: only a whole marking can be a parameter.`,
      );
  }
}

export function greatSpnNets(project: XmlElement): Candidate[] {
  if (!child(project, 'gspn'))
    throw new InputError('this <project> holds no <gspn>, and so no net of GreatSPN', project);
  const warnings = childrenNamed(project, ...COMPOSED).map(
    ({ attributes }) =>
      `The page ${excerpt(attributes.name ?? '')} is computed from other pages, and is left out. Export it from GreatSPN as PNML.`,
  );
  return childrenNamed(project, 'gspn').map((page) => {
    const count = (kind: string): number =>
      objectsOf(page, 'nodes').filter(({ name }) => name === kind).length;
    return {
      name: page.attributes.name || 'net',
      places: count('place'),
      transitions: count('transition'),
      read: () => new GreatSpnReader().read(page, warnings),
    };
  });
}
