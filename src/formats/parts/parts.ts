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

export function keyOf(name: string): string {
  return name.toLowerCase().replace(/^.*:|[-_ ]/g, '');
}

export function partsOf(owner: XmlElement): Part[] {
  const parts: Part[] = [];
  const add = (element: XmlElement, isAttribute: boolean, isForeign: boolean): void =>
    void parts.push({ key: keyOf(element.name), element, isAttribute, isForeign });
  const matters = (name: string): boolean =>
    !NO_BEHAVIOUR.test(name) && !COORDINATE.test(name) && !HIGH_LEVEL.test(name);
  const collect = (from: XmlElement, isForeign: boolean): void => {
    const holding = (name: string, text = ''): XmlElement => ({
      name,
      text,
      attributes: {},
      children: [],
      line: from.line,
    });
    if (!isForeign && from.text.trim()) add(holding('', from.text), false, false);
    for (const [name, value] of Object.entries(from.attributes))
      if (matters(name)) add(holding(name, value), true, isForeign);
    for (const element of from.children) {
      const { name, attributes } = element;
      if (name === 'toolspecific') {
        if (attributes.tool !== 'Petriscope') collect(element, true);
        continue;
      }
      // <property key="weight">2</property>
      const called = /^(property|attribute|data)$/.test(name)
        ? (attributes.key ?? attributes.name ?? name)
        : name;
      if (!matters(called)) continue;
      add(called === name ? element : { ...element, name: called }, false, isForeign);
      if (isForeign) collect(element, true);
    }
  };
  collect(owner, false);
  return parts;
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
