/** The open net as a file. */
import type { WriteFormat } from '../../src/internal/formats.ts';
import { currentNet } from '../store/document.ts';
import { notify, notifyError } from '../store/messages.ts';
import { asShown } from '../store/net/as-shown.ts';
import { textDraft } from '../store/text-draft.ts';
import { finishTyping } from '../store/typing.ts';
import { download } from '../ui/download.ts';

const DRAFT_LEFT_OUT = 'The Text view has an error, so the file holds the net as it is drawn.';

function isOfPipe(xml: string): boolean {
  return xml.startsWith('<orientation>') || xml.startsWith('<infiniteServer>');
}

export async function saveAs(format: WriteFormat): Promise<void> {
  try {
    const { writeNet, WRITE_FORMATS } = await import('../../src/internal/formats.ts');
    finishTyping();
    const net = currentNet();
    // These name a node by its label, and hidden ids are no loss to tell of.
    const { text, warnings } = writeNet(format === 'lola' || format === 'apt' ? asShown(net) : net, format);
    const name = (net.name || 'net') + WRITE_FORMATS[format].extension;
    download(name, text);
    const lines = textDraft() ? [DRAFT_LEFT_OUT, ...warnings] : warnings;
    if (lines.length > 0) notify({ tone: 'warning', title: `Saved ${name}, but not all of it`, lines });
    if (format === 'pnml' && net.transitions.some(({ foreign }) => foreign?.elements?.some(isOfPipe))) {
      const action = { title: 'Save for PIPE', run: () => saveAs('pipe') };
      notify({ tone: 'info', title: 'This net came from PIPE, which does not open standard PNML', action });
    }
  } catch (error) {
    notifyError('Could not save in this format', error);
  }
}

export function savePnml(): Promise<void> {
  return saveAs('pnml');
}
