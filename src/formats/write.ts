import type { Net } from '../net/net.ts';
import { validateNet } from '../net/validate.ts';
import { writeApt } from './apt/write.ts';
import { writeDot } from './dot.ts';
import { writeLola } from './lola/write.ts';
import type { Writing } from './losses.ts';
import { writePipe } from './pipe.ts';
import { writePnml } from './pnml/write.ts';
import { writeTina } from './tina/write.ts';

export const WRITE_FORMATS = {
  pnml: { title: 'PNML', extension: '.pnml', write: writePnml },
  pipe: { title: 'PIPE', extension: '.xml', write: writePipe },
  tina: { title: 'Tina', extension: '.net', write: writeTina },
  lola: { title: 'LoLA', extension: '.lola', write: writeLola },
  apt: { title: 'APT', extension: '.apt', write: writeApt },
  dot: { title: 'Graphviz DOT', extension: '.dot', write: writeDot },
} as const;

export type WriteFormat = keyof typeof WRITE_FORMATS;

/** Throws an `InputError` where the file would hold a net that behaves differently. */
export function writeNet(net: Net, format: WriteFormat): Writing {
  validateNet(net);
  return WRITE_FORMATS[format].write(net);
}
