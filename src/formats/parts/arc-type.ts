/** The type of an XML arc. Tools put it into the element's name, a label, an attribute, a flag or their extension. */
import { InputError } from '../../net/input-error.ts';
import type { ArcKind } from '../../net/net.ts';
import { refusal, type Draft } from '../draft.ts';
import { excerpt } from '../text.ts';
import type { XmlElement } from '../xml.ts';
import { keyOf, partsOf, unclear, valuesOf, type Part } from './parts.ts';

/** `stopwatch` only stops a clock, and `priority` joins two transitions. */
export type ArcType = 'normal' | 'inhibitor' | 'read' | 'biflow' | 'stopwatch' | 'priority';

const TYPES: readonly (readonly [RegExp, ArcType | 'reset' | 'transfer'])[] = [
  [/^(normal|regular|ordinary|standard|input|output|timed|transport|)(arc)?$/, 'normal'],
  [/^(tapn)?inhibit(or|ory|ion)?(arc)?$/, 'inhibitor'],
  [/^(read|test)(arc)?$/, 'read'],
  [/^biflow$/, 'biflow'],
  [/^stopwatch/, 'stopwatch'],
  [/priority/, 'priority'],
  [/^reset(arc)?$/, 'reset'],
  [/^transfer(arc)?$/, 'transfer'],
];

const TYPE_LABEL = /^(arc|edge)?(type|kind)$/;
const FLAG = /^(?:is)?((?:inhibit(?:or|ory|ion)?|read|test|reset|transfer)(?:arc)?)$/;
const LOOKALIKE =
  /inhib|^(is)?(reset|flush|clear|transfer|read|test|equal|biflow|bidirect|double|twoway)(ional|only)?(arc|edge)?$/;
/** These hold names and prose, in which any word may occur. */
const FREE_TEXT = /^(transition|name|label|text)$/;

function typeNamed(word: string, at: XmlElement): ArcType {
  const type = TYPES.find(([pattern]) => pattern.test(keyOf(word)))?.[1];
  if (!type) throw new InputError(`arcs of the type ${excerpt(word)} are not supported`, at);
  if (type === 'reset' || type === 'transfer') throw refusal(type, at);
  return type;
}

function isValue({ name }: XmlElement): boolean {
  return ['text', 'value', 'graphics', 'toolspecific'].includes(name);
}

/** The words by which this part names a type. */
function wordsIn(part: Part): string[] {
  const { key, element, isForeign, isAttribute } = part;
  const values = valuesOf(part);
  const refuse = (): never => {
    throw unclear(part, 'the type of this arc', '<type value="…"/>');
  };
  const special = values.filter((value) => LOOKALIKE.test(keyOf(value)));
  if (TYPE_LABEL.test(key)) {
    if (isForeign) return special;
    const hasMore = !element.children.every(isValue);
    return values.length === 0 && (hasMore || Object.values(element.attributes).some(Boolean))
      ? refuse()
      : values;
  }
  if (!LOOKALIKE.test(key)) return special.length > 0 && !FREE_TEXT.test(key) ? refuse() : [];
  if (values.length > 0 ? values.every((value) => /^(false|no|0)$/i.test(value)) : isAttribute) return [];
  const flag = FLAG.exec(key)?.[1];
  return flag && element.children.every(isValue) && values.every((value) => /^(true|yes|1)$/i.test(value))
    ? [flag]
    : refuse();
}

export function arcTypeOf(arc: XmlElement): ArcType {
  const types = new Set(
    partsOf(arc).flatMap((part) => wordsIn(part).map((word) => typeNamed(word, part.element))),
  );
  if (arc.name !== 'arc') types.add(typeNamed(arc.name, arc));
  // Tools write "normal" by default, next to the mark that they really mean.
  types.delete('normal');
  if (types.size > 1) throw new InputError(`this arc has two types, ${[...types].join(' and ')}`, arc);
  return [...types][0] ?? 'normal';
}

/** The arcs of the net that an arc of this type stands for. Yasper draws its inhibitor arcs from the transition. */
export function kindsOf(type: string, fromPlace: boolean, draft: Draft, at: XmlElement): ArcKind[] {
  if (type === 'normal') return [fromPlace ? 'input' : 'output'];
  if (type === 'inhibitor' || type === 'read') return [type];
  if (type === 'biflow') return ['input', 'output'];
  if (type !== 'stopwatch') throw new InputError(`arcs of the type ${excerpt(type)} are not supported`, at);
  draft.drop('time');
  return [];
}

/** Whether an element of this name in an arc is read as its type. */
export function isTypeName(name: string): boolean {
  return TYPE_LABEL.test(keyOf(name)) || FLAG.test(keyOf(name));
}
