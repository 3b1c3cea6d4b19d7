/** Petriscope's own `<toolspecific>` element, which holds what PNML has no place for. */
import { InputError } from '../../net/input-error.ts';
import { escapeXml, NOT_XML } from '../escape.ts';
import { excerpt } from '../text.ts';
import { child, type XmlElement } from '../xml.ts';

const TOOL = 'Petriscope';
/** Version 2 adds a description and expected answers. What needs neither is written as version 1. */
const VERSIONS = ['1', '2'];

export function extensionOf(element: XmlElement): XmlElement | undefined {
  const extension = element.children.find(
    ({ name, attributes }) => name === 'toolspecific' && attributes.tool === TOOL,
  );
  if (!extension || VERSIONS.includes(extension.attributes.version ?? '')) return extension;
  throw new InputError(
    `a newer Petriscope saved this file, in format version ${excerpt(extension.attributes.version ?? '')}. ` +
      `This one reads up to version ${VERSIONS.at(-1)}: please update it`,
    extension,
  );
}

export function writeExtension(content: string, version: 1 | 2 = 1): string {
  return `<toolspecific tool="${TOOL}" version="${version}">${content}</toolspecific>`;
}

/** Any text, exactly. What XML cannot hold is written as `\u0007`, and so is a backslash before a u. */
export function writeExact(name: string, text: string, attributes = ''): string {
  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `<${name}${attributes}>${escapeXml(text.replace(/\\(?=u)/g, code).replace(NOT_XML, code))}</${name}>`;
}

export function exactText({ text }: XmlElement): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function exactField(extension: XmlElement | undefined, name: string): string | undefined {
  const field = child(extension, name);
  return field && exactText(field);
}
