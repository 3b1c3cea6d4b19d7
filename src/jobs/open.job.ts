import { tryNet, type Attempt } from '../formats/attempt.ts';
import type { Work } from '../math/work.ts';

interface Input {
  readonly content: Uint8Array;
  readonly name?: string;
}

/** Like `read`, for a user who can choose among the nets of the file. */
export default function* open({ content, name }: Input): Work<Attempt> {
  yield { activity: 'reading the file' };
  return tryNet(content, name);
}

declare module './job.ts' {
  interface Jobs {
    open: typeof open;
  }
}
