/** The first drawing is an example, so its reader loads without the other formats and the writers. */
import { readPnml } from '../formats/pnml/read.ts';
import { parseXml } from '../formats/xml.ts';
import type { Net } from '../net/net.ts';

export function readExample(pnml: string): Net {
  return readPnml(parseXml(pnml, ['pnml'], 'a PNML file')).net;
}
