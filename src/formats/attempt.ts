import { InputError } from '../net/input-error.ts';
import { openNets, type NetFile } from './read.ts';
import type { NetEntry } from './several.ts';

/** One net of a file, or why it is refused. A file with several lists them either way, and names the one tried. */
export type Attempt = (NetFile | { readonly refusal: string }) & {
  readonly several?: { readonly nets: readonly NetEntry[]; readonly tried: string };
};

export function tryNet(content: Uint8Array, name?: string): Attempt {
  const { nets, read } = openNets(content);
  if (!nets) return read();
  const several = { nets, tried: name ?? nets[0].name };
  try {
    return { ...read(several.tried), several };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message, several };
    throw error;
  }
}
