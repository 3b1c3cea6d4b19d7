/** PNML calls whatever is attached to a node or an arc a label. Each editor spells them in its own way. */
import { InputError } from '../../net/input-error.ts';
import { refusal, type Draft } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { excerpt } from '../text.ts';
import { child, childrenNamed, type XmlElement } from '../xml.ts';

const HIGH_LEVEL = new Set(['hlinitialMarking', 'hlinscription', 'condition', 'declaration']);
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

/** The number in a label of `owner`. PIPE writes `Default,3`, with a further pair for each further colour. */
export function countIn(owner: XmlElement, name: string, what: string): number | undefined {
  const [label, second] = childrenNamed(owner, name);
  if (second) throw new InputError(`${what} is given twice`, second);
  const value = valueOf(label);
  if (value === undefined) {
    const stranger = label?.children.find(
      (part) => !['text', 'value', 'graphics', 'toolspecific'].includes(part.name),
    );
    if (stranger) throw new InputError(`${what} must be in <text>, not in <${stranger.name}>`, stranger);
    return undefined;
  }
  if (!/^[^\d\s,-][^,]*,/.test(value)) return readCount(value, what, label);
  const fields = value.split(',').map((field) => field.trim());
  if (fields.some((field, index) => index > 1 && index % 2 === 1 && field !== '0'))
    throw refusal('colours', label);
  return readCount(fields[1], what, label);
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

/** Refuses or warns of each label that the reader will not use. */
export function inspectLabel(label: XmlElement, draft: Draft): void {
  const { name } = label;
  if (HIGH_LEVEL.has(name)) throw refusal('colours', label);
  if (TIME.has(name) || (name === 'timed' && valueOf(label) === 'true')) draft.drop('time');
  else if (name === 'toolspecific' && hasTiming(label)) draft.drop('time');
  else if (DATA.has(name)) {
    if (label.children.length > 0 || label.text.trim()) draft.drop('data');
  } else if (!UNDERSTOOD.has(name)) draft.warn(`The element ${excerpt(name)} is not known, and is left out.`);
}

export function inspectLabels(element: XmlElement, draft: Draft): void {
  for (const label of element.children) inspectLabel(label, draft);
  if (element.attributes.guard && element.attributes.guard !== 'true') draft.drop('data');
}
