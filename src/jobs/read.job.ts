import { readNet, type NetFile } from '../formats/read.ts';
import type { Work } from '../math/work.ts';

/** Reads a file in the worker, so that a large one does not freeze the page. */
export default function* read({ content }: { readonly content: Uint8Array | string }): Work<NetFile> {
  yield { activity: 'reading the file' };
  return readNet(content);
}

declare module './job.ts' {
  interface Jobs {
    read: typeof read;
  }
}
