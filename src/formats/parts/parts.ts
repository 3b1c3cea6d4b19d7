/** Whatever an XML arc or place says of itself, in one form: attributes, elements, and other tools' extensions. */
import { InputError } from '../../net/input-error.ts';
import { excerpt } from '../text.ts';
import type { XmlElement } from '../xml.ts';

export interface Part {
  /** The name in lower case, with no prefix, hyphen or underscore. Empty for the owner's bare text. */
  readonly key: string;
  /** An attribute is given as an element that holds its value. */
  readonly element: XmlElement;
  readonly isAttribute: boolean;
  /** It stands in another tool's `<toolspecific>`, where a word may mean anything. */
  readonly isForeign: boolean;
}

/** Names of what is only drawn or told, such as `markingOffsetX`, or is about the end of a run. */
const NO_BEHAVIOUR =
  /offset|position|graphic|colou?r|font|line|stroke|show|display|visible|width|height|radius|angle|layer|final|description|documentation|comment/i;
const COORDINATE = /^[xyz]$|[a-z][XY]$|[-_][xy]$/;
/** The readers refuse high-level nets themselves. */
const HIGH_LEVEL = /^hl/;
const IDENTITY = new Set(['id', 'source', 'target', 'tool', 'version']);
/** `<property key="weight">2</property>` goes by its key. */
const PROPERTY = new Set(['property', 'attribute', 'data']);

export function keyOf(name: string): string {
  return name.toLowerCase().replace(/^.*:|[-_ ]/g, '');
}

function matters(name: string): boolean {
  return !IDENTITY.has(name) && !NO_BEHAVIOUR.test(name) && !COORDINATE.test(name) && !HIGH_LEVEL.test(name);
}

function textPart(name: string, text: string, { line }: XmlElement, isForeign: boolean): Part {
  const element = { name, text, attributes: {}, children: [], line };
  return { key: keyOf(name), element, isAttribute: name !== '', isForeign };
}

function collect(from: XmlElement, isForeign: boolean, parts: Part[]): Part[] {
  if (!isForeign && from.text.trim()) parts.push(textPart('', from.text, from, false));
  for (const name in from.attributes)
    if (matters(name)) parts.push(textPart(name, from.attributes[name] ?? '', from, isForeign));
  for (const written of from.children) {
    const { name, attributes } = written;
    if (name === 'toolspecific') {
      if (attributes.tool !== 'Petriscope') collect(written, true, parts);
      continue;
    }
    const element = PROPERTY.has(name)
      ? { ...written, name: attributes.key ?? attributes.name ?? name }
      : written;
    if (!matters(element.name)) continue;
    parts.push({ key: keyOf(element.name), element, isAttribute: false, isForeign });
    if (isForeign) collect(written, true, parts);
  }
  return parts;
}

export function partsOf(owner: XmlElement): Part[] {
  return collect(owner, false, []);
}

/** What the part holds, in any of the spellings. Two that differ are both given. */
export function valuesOf({ element }: Part): string[] {
  const inner = element.children.filter(({ name }) => name === 'text' || name === 'value');
  const texts = [...inner.map(({ text }) => text), element.attributes.value ?? '', element.text];
  return [...new Set(texts.map((text) => text.trim()).filter(Boolean))];
}

export function spellPart({ key, element, isAttribute }: Part): string {
  if (!key) return `the text ${excerpt(element.text.trim())}`;
  return isAttribute ? `the attribute ${excerpt(element.name)}` : `<${element.name.slice(0, 60)}>`;
}

/** `advice` says how to write it so that it is read. */
export function unclear(part: Part, what: string, advice: string): InputError {
  return new InputError(
    `${spellPart(part)} may be ${what}, but is not known. Write it as ${advice}, or remove it`,
    part.element,
  );
}
