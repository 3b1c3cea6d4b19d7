/** The bytes of a file as a net, with what there is to tell of it. Loaded when the first file is opened. */
import { requireFileSize, tryNet, type Attempt } from '../../src/internal/formats.ts';
import { SMALL_BYTES } from '../../src/internal/pnml.ts';
import { withoutOverlaps } from '../editor/layout/overlap.ts';
import { openDialog } from '../store/interface.ts';
import { dismiss, notify, type Message } from '../store/messages.ts';
import { engine } from '../worker/engine.ts';
import { useNetChoice } from './choice.ts';
import { openNet, type Origin } from './storage/autosave.ts';

export async function bytesOf(file: File): Promise<Uint8Array> {
  requireFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** Undefined if the user cancels. */
export async function readContent(
  content: Uint8Array,
  fileName: string,
  name?: string,
): Promise<Attempt | undefined> {
  if (content.length < SMALL_BYTES) return tryNet(content, name);
  const reading = new AbortController();
  const action = { title: 'Cancel', run: () => reading.abort() };
  const message: Message = { tone: 'info', title: `Reading ${fileName}`, action };
  notify(message);
  const ending = await engine
    .run('open', { content, name }, { signal: reading.signal, timeout: 0 })
    .finally(() => dismiss(message));
  if (ending.kind === 'done') return ending.output;
  if (ending.cause === 'cancelled') return undefined;
  throw new Error(ending.reason);
}

/** Opens the net, or says why not. `choose` opens another net of the same file. */
export function adopt(read: Attempt, fileName: string, origin: Origin, choose: (name: string) => void): void {
  const { several } = read;
  const current = 'net' in read ? several?.tried : undefined;
  const action = several && {
    title: 'Choose another net…',
    run: (): void => {
      useNetChoice.setState({ choice: { fileName, nets: several.nets, current, choose } });
      openDialog('choice');
    },
  };
  const subject = several
    ? `“${several.tried}”, one of ${several.nets.length} nets in ${fileName}`
    : fileName;
  if ('refusal' in read)
    return notify({ tone: 'error', title: `Could not open ${subject}`, lines: [read.refusal], action });
  // The file may come from an editor whose nodes are smaller.
  const [net, warnings] = [withoutOverlaps(read.net), read.warnings];
  openNet({ ...net, name: net.name || several?.tried || fileName.replace(/\.[^.]*$/, '') }, origin);
  if (several || warnings.length > 0)
    notify({
      tone: 'warning',
      title: `Opened ${subject}${several ? '' : ', with warnings'}`,
      lines: warnings,
      action,
    });
}
