/** Text that travels in a PNML file beside its net, in a `<toolspecific>` of its own, which readers of nets skip. */
import { escapeXml } from '../escape.ts';
import { child, childrenNamed, parseXml } from '../xml.ts';
import { exactField, writeExact } from './extension.ts';

export interface Attachment {
  readonly version: string;
  readonly text: string;
}

/** `pnml` is as `writePnml` gives it. */
export function attach(pnml: string, tool: string, { version, text }: Attachment): string {
  const end = pnml.lastIndexOf('  </net>');
  const attributes = `tool="${escapeXml(tool)}" version="${escapeXml(version)}"`;
  return `${pnml.slice(0, end)}    <toolspecific ${attributes}>${writeExact('data', text)}</toolspecific>\n${pnml.slice(end)}`;
}

export function attachmentOf(pnml: string, tool: string): Attachment | undefined {
  // Most files have none, and are not parsed a second time.
  if (!pnml.includes(tool)) return undefined;
  const net = child(parseXml(pnml, ['pnml'], 'PNML'), 'net');
  const element = childrenNamed(net, 'toolspecific').find(({ attributes }) => attributes.tool === tool);
  return element && { version: element.attributes.version ?? '', text: exactField(element, 'data') ?? '' };
}
