/** The PNML that we wrote, as examples and links have it: a page can draw that before it loads any other reader. */
import type { Net } from '../../net/net.ts';
import { decodeText } from '../text.ts';
import { parseXml } from '../xml.ts';
import { pnmlNets } from './read.ts';

/** A smaller file is read sooner than a worker starts. */
export const SMALL_BYTES = 100_000;

export function isSmallOwnPnml(content: Uint8Array): boolean {
  return content.length < SMALL_BYTES && decodeText(content).includes('<toolspecific tool="Petriscope"');
}

export function readOwnPnml(content: Uint8Array | string): Net {
  return pnmlNets(parseXml(decodeText(content), ['pnml'], 'a PNML file'))[0].read().net;
}
