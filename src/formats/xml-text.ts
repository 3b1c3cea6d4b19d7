/** An element of a file that was read, as text that can stand in any other XML file. */
import { escapeXml } from './escape.ts';
import type { XmlElement } from './xml.ts';

/** From an attribute such as `xmlns:m` to what it declares around the element. */
export type Namespaces = (key: string) => string | undefined;

export function spellAttributes(attributes: XmlElement['attributes']): string {
  return Object.entries(attributes)
    .map(([name, value = '']) => ` ${name}="${escapeXml(value)}"`)
    .join('');
}

/** `undeclared` collects the prefixes that are used where no element inside has declared them. */
function spell(element: XmlElement, undeclared: Set<string>, declare = (): string => ''): string {
  const { attributes, children, text, prefix } = element;
  const name = prefix ? `${prefix}:${element.name}` : element.name;
  const inner = new Set<string>();
  const isMixed = children.length === 0 || text.trim() !== '';
  const pieces: string[] = [];
  let written = 0;
  for (const child of children) {
    if (isMixed) pieces.push(escapeXml(text.slice(written, (written = child.afterText ?? written))));
    pieces.push(spell(child, inner));
  }
  if (isMixed) pieces.push(escapeXml(text.slice(written)));
  for (const used of [name, ...Object.keys(attributes)])
    if (used.includes(':') && !/^xml(ns)?:/.test(used)) inner.add(`xmlns:${used.split(':')[0]}`);
  for (const key of inner) if (attributes[key] === undefined) undeclared.add(key);
  const [start, content] = [name + spellAttributes(attributes) + declare(), pieces.join('')];
  return content ? `<${start}>${content}</${name}>` : `<${start}/>`;
}

/** Comments are left out, and so is the white space between elements. */
export function serialize(element: XmlElement, around: Namespaces = () => undefined): string {
  const undeclared = new Set<string>();
  return spell(element, undeclared, () =>
    spellAttributes(
      Object.fromEntries(Array.from(undeclared, (key) => [key, around(key) ?? 'urn:undeclared'])),
    ),
  );
}
