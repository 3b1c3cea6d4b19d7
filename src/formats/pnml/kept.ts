/**
 * What other tools wrote into a PNML file and the net has no words for. It is kept as XML with its node, its arc or
 * the net, and is written back. Nothing that says a count or an arc's type is kept: after an edit it would be false.
 */
import { InputError } from '../../net/input-error.ts';
import type { Foreign, Net, NetForeign } from '../../net/net.ts';
import type { Draft } from '../draft.ts';
import { arcTypeOf, isTypeName } from '../parts/arc-type.ts';
import { capacityOf, isCountName, markingOf, weightOf } from '../parts/counts.ts';
import { excerpt } from '../text.ts';
import type { XmlElement } from '../xml.ts';
import { serialize, type Namespaces } from '../xml-text.ts';
import { isArc, NODES, REFERENCES } from './objects.ts';

/** How ProM and pm4py mark a silent transition. */
export const SILENT_MARK = '<toolspecific tool="ProM" version="6.4" activity="$invisible$"/>';

const READ_ELEMENTS = ['name', 'graphics', 'arcpath'];
const READ_ATTRIBUTES = /^(id|source|target|xmlns(:.*)?)$/;
const READ_IN_NET = ['page', 'labels', 'finalmarkings', ...READ_ELEMENTS, ...NODES, ...REFERENCES];

/** The extension, or an attachment such as `Petriscope practice`. */
function isOurs({ name, attributes }: XmlElement): boolean {
  return name === 'toolspecific' && /^Petriscope( |$)/.test(attributes.tool ?? '');
}

export function marksSilent({ name, attributes, children }: XmlElement): boolean {
  const says = (part: XmlElement): boolean =>
    part.attributes.key === 'invisible' && part.text.trim() === 'true';
  if (name !== 'toolspecific') return false;
  return Boolean(attributes.activity?.endsWith('$invisible$')) || children.some(says);
}

function isRead(name: string, owner: XmlElement): boolean {
  if (owner.name === 'transition') return false;
  return owner.name === 'place' ? isCountName(name, true) : isCountName(name, false) || isTypeName(name);
}

/** Whether the owner would mean anything, or be refused, if it had only this part. */
function couldMislead(part: Partial<XmlElement>, owner: XmlElement): boolean {
  if (owner.name === 'transition') return false;
  const alone = { name: 'arc', attributes: {}, children: [], text: '', line: owner.line, ...part };
  try {
    return owner.name === 'place'
      ? markingOf(alone, '') !== 0 || capacityOf(alone, '') !== undefined
      : weightOf(alone, '') !== 1 || arcTypeOf(alone) !== 'normal';
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** Of a node or an arc. `around` has the prefixes that its ancestors declare. */
export function keptOf(owner: XmlElement, around: Namespaces, draft: Draft): Foreign | undefined {
  const isSafe = (name: string, part: Partial<XmlElement>): boolean => {
    if (!couldMislead(part, owner)) return true;
    draft.warn(`Another tool's ${excerpt(name)} may repeat a count or an arc's type, and is left out.`);
    return false;
  };
  const elements: string[] = [];
  for (const element of owner.children) {
    const { name } = element;
    if (READ_ELEMENTS.includes(name) || isOurs(element) || isRead(name, owner)) continue;
    if (!isSafe(name, { children: [element] })) continue;
    // The inside of a subprocess is a part of the net by now.
    const children = element.children.filter((part) => part.name !== 'subprocess');
    const xml = serialize({ ...element, children }, (key) => owner.attributes[key] ?? around(key));
    if (xml !== SILENT_MARK || owner.name !== 'transition') elements.push(xml);
  }
  let attributes: Record<string, string> | undefined;
  for (const name in owner.attributes) {
    const value = owner.attributes[name] ?? '';
    if (READ_ATTRIBUTES.test(name) || isRead(name, owner) || !isSafe(name, { attributes: { [name]: value } }))
      continue;
    const prefix = `xmlns:${name.split(':')[0]}`;
    const namespace = owner.attributes[prefix] ?? around(prefix);
    attributes ??= {};
    if (name.includes(':') && !name.startsWith('xml:')) attributes[prefix] = namespace ?? 'urn:undeclared';
    attributes[name] = value;
  }
  if (elements.length === 0 && !attributes) return undefined;
  return { ...(elements.length > 0 && { elements }), ...(attributes && { attributes }) };
}

/** Differs, but for a rare accident, once the ids or the behaviour do. FNV-1a. */
export function fingerprint({ places, transitions, arcs }: Net): number {
  let hash = 0x811c9dc5;
  const add = (text: string): void => {
    for (let index = 0; index < text.length; index++)
      hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  };
  for (const { id, tokens, capacity } of places) add(`${id} ${tokens} ${capacity}\n`);
  for (const { id } of transitions) add(`${id}\n`);
  for (const { kind, place, transition, weight } of arcs) add(`${kind} ${place} ${transition} ${weight}\n`);
  return hash;
}

/**
 * Of the net and its pages. An element that names nodes, such as the units of a contest model or an arc for a
 * stopwatch, makes a claim that only holds for the net as it is.
 */
export function keptOfNet(
  pages: readonly XmlElement[],
  unusedArcs: ReadonlySet<XmlElement>,
  around: Namespaces,
  net: Net,
): NetForeign {
  const ids = new Set([...net.places, ...net.transitions].map(({ id }) => id));
  const namesNode = (text = ''): boolean =>
    text.split(/[^\p{L}\p{N}_.-]+/u).some((word) => ids.has(word) && !/^\d+$/.test(word));
  const isClaim = ({ attributes, text, children }: XmlElement): boolean =>
    attributes.tool === 'nupn' ||
    namesNode(text) ||
    Object.values(attributes).some(namesNode) ||
    children.some(isClaim);
  const parts = pages.flatMap((page, index) =>
    page.children.flatMap((element) => {
      const { source = '', target = '' } = element.attributes;
      const isKept = isArc(element)
        ? unusedArcs.has(element) && ids.has(source) && ids.has(target)
        : !READ_IN_NET.includes(element.name) &&
          !isOurs(element) &&
          !/^(initial[-_]?)?markings?$/i.test(element.name);
      if (!isKept) return [];
      const xml = serialize(element, (key) => page.attributes[key] ?? around(key));
      const isBound = isArc(element) || isClaim(element);
      return { xml, ...((index > 0 || isArc(element)) && { inPage: true }), ...(isBound && { isBound }) };
    }),
  );
  if (parts.length === 0) return {};
  return { parts, ...(parts.some(({ isBound }) => isBound) && { boundTo: fingerprint(net) }) };
}
