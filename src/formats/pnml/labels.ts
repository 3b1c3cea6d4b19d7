/** PNML calls whatever is attached to a node or an arc a label. Each editor spells them in its own way. */
import type { Point } from '../../net/net.ts';
import type { Draft } from '../draft.ts';
import { readPoint } from '../numbers.ts';
import { isTypeName } from '../parts/arc-type.ts';
import { isCountName } from '../parts/counts.ts';
import { excerpt } from '../text.ts';
import { child, type XmlElement } from '../xml.ts';
import { isArc } from './objects.ts';

const TIME = new Set(['delay', 'interval', 'time', 'timing']);
const DATA = new Set(['readVariable', 'writeVariable', 'variables', 'guard']);
const UNDERSTOOD = new Set(
  `name graphics toolspecific text label description documentation initialMarking capacity inscription type
  arctype arcpath orientation rate timed infiniteServer priority tagged token tokenclass labels stategroup
  finalmarkings definition`.split(/\s+/),
);

export function valueOf(label: XmlElement | undefined): string | undefined {
  if (!label) return undefined;
  const inner = child(label, 'text') ?? child(label, 'value');
  return (inner?.text ?? label.attributes.value ?? label.text).trim() || undefined;
}

export function pointOf(element: XmlElement | undefined, shift = 0): Point | undefined {
  return readPoint(element?.attributes.x, element?.attributes.y, shift);
}

function isNonZero(text: string | undefined): boolean {
  return Boolean(text) && Number(text) !== 0;
}

function hasTiming(extension: XmlElement): boolean {
  return (
    extension.attributes.tool === 'StochasticPetriNet' ||
    isNonZero(valueOf(child(extension, 'time'))) ||
    isNonZero(valueOf(child(extension, 'processingTime', 'mean')))
  );
}

/** Warns of each label that the reader will not use. */
export function inspectLabel(label: XmlElement, draft: Draft): void {
  const { name } = label;
  if (TIME.has(name) || (name === 'timed' && valueOf(label) === 'true')) draft.drop('time');
  else if (name === 'toolspecific' && hasTiming(label)) draft.drop('time');
  else if (DATA.has(name)) {
    if (label.children.length > 0 || label.text.trim()) draft.drop('data');
  } else if (!UNDERSTOOD.has(name))
    draft.warn(`The element ${excerpt(name)} is not known, and has no effect here.`);
}

export function inspectLabels(element: XmlElement, draft: Draft): void {
  const isRead = ({ name }: XmlElement): boolean =>
    element.name === 'place'
      ? isCountName(name, true)
      : isArc(element) && (isCountName(name, false) || isTypeName(name));
  for (const label of element.children) if (!isRead(label)) inspectLabel(label, draft);
  if (element.attributes.guard && element.attributes.guard !== 'true') draft.drop('data');
}
