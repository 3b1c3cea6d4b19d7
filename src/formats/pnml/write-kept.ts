/** Other tools' elements, written back. A net may come from any program, so each is parsed before it is trusted. */
import { InputError } from '../../net/input-error.ts';
import type { Foreign, Net, Transition } from '../../net/net.ts';
import { excerpt } from '../text.ts';
import { parseXml, type XmlElement } from '../xml.ts';
import { serialize, spellAttributes } from '../xml-text.ts';
import { fingerprint, marksSilent, SILENT_MARK } from './kept.ts';

const OUR_ATTRIBUTES = ['id', 'source', 'target'];
const XML_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.:·-]*$/u;

export interface KeptText {
  /** With a space before each. */
  readonly attributes: string;
  readonly elements: readonly string[];
}

export class KeptWriter {
  readonly warnings: string[] = [];
  /** Most nodes of a file have the same few elements. */
  private readonly parsed = new Map<string, { element: XmlElement; xml: string }>();

  private parse(xml: string): { element: XmlElement; xml: string } {
    const known = this.parsed.get(xml);
    if (known) return known;
    const { children } = parseXml(`<kept>${xml}</kept>`, ['kept'], 'XML');
    if (children.length !== 1) throw new InputError(`${excerpt(xml)} is not one XML element`);
    const found = { element: children[0], xml: serialize(children[0]) };
    this.parsed.set(xml, found);
    return found;
  }

  of({ foreign }: { readonly foreign?: Foreign }): KeptText {
    const { attributes = {}, elements = [] } = foreign ?? {};
    for (const name in attributes) {
      if (!XML_NAME.test(name) || OUR_ATTRIBUTES.includes(name))
        throw new InputError(`${excerpt(name)} cannot be the name of another tool's attribute`);
    }
    return { attributes: spellAttributes(attributes), elements: elements.map((xml) => this.parse(xml).xml) };
  }

  /** The marks follow `silent`. */
  ofTransition({ foreign, silent }: Transition): KeptText {
    const isMark = (xml: string): boolean => marksSilent(this.parse(xml).element);
    const elements = (foreign?.elements ?? []).filter((xml) => silent || !isMark(xml));
    const attributes = { ...foreign?.attributes };
    if (!silent && attributes.invisible === 'true') attributes.invisible = 'false';
    if (silent && attributes.invisible !== 'true' && !elements.some(isMark)) elements.unshift(SILENT_MARK);
    return this.of({ foreign: { attributes, elements } });
  }

  /** `keepsIds` tells whether the file names each node by its id. */
  ofNet(net: Net, keepsIds: boolean): { inNet: string[]; inPage: string[] } {
    const { parts = [], boundTo } = net.foreign ?? {};
    const isSame = boundTo !== undefined && keepsIds && boundTo === fingerprint(net);
    const stale = isSame ? [] : parts.filter(({ isBound }) => isBound);
    if (stale.length > 0) {
      const names = new Set(
        stale
          .map(({ xml }) => this.parse(xml).element)
          .map(({ name, attributes }) => excerpt(attributes.tool ?? name)),
      );
      this.warnings.push(
        `Other tools' elements that speak of the net as it was opened are left out, as it has changed: ${[...names].slice(0, 10).join(', ')}.`,
      );
    }
    const texts = (onPage: boolean): string[] =>
      parts
        .filter(({ isBound, inPage = false }) => inPage === onPage && (isSame || !isBound))
        .map(({ xml }) => this.parse(xml).xml);
    return { inNet: texts(false), inPage: texts(true) };
  }
}

/** As ProM and pm4py read them. */
export function writeFinalMarkings({ places, foreign }: Net, keys: ReadonlyMap<string, string>): string[] {
  const markings = Array.from({ length: foreign?.finalMarkings ?? 0 }, (): string[] => []);
  for (const { id, foreign: kept } of places) {
    for (const [index, count] of Object.entries(kept?.final ?? {}))
      markings[Number(index)]?.push(
        `    <place idref="${keys.get(id)}"><text>${Number(count)}</text></place>`,
      );
  }
  if (markings.length === 0) return [];
  return [
    '<finalmarkings>',
    ...markings.flatMap((lines) => ['  <marking>', ...lines, '  </marking>']),
    '</finalmarkings>',
  ];
}
