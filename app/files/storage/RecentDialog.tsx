import { Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { openDialog } from '../../store/interface.ts';
import { notifyError } from '../../store/messages.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { counted } from '../../ui/wording.ts';
import { openStored } from '../opening.ts';
import { useSaving } from './autosave.ts';
import { shelveRescued } from './rescue.ts';
import { listEntries, removeNet, type Entry } from './shelf.ts';

function RecentNet({ entry, onRemoved }: { readonly entry: Entry; onRemoved(): void }): ReactNode {
  const isOpen = useSaving(({ entryId }) => entryId === entry.id);
  const [asking, setAsking] = useState(false);
  const name = entry.name || 'Untitled net';
  const when = new Date(entry.savedAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
  const choose = (): void => {
    openDialog(undefined);
    if (!isOpen) void openStored(entry.id);
  };
  const remove = (): unknown =>
    removeNet(entry.id).then(onRemoved, (error) => notifyError('Could not delete it', error));
  return (
    <li>
      <button type="button" onClick={choose}>
        <strong>{name}</strong>
        <span className="muted">
          {counted(entry.places, 'place')}, {counted(entry.transitions, 'transition')} · {when}
        </span>
      </button>
      {isOpen && <span className="caption">Currently open</span>}
      {!isOpen && !asking && (
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
      )}
      {asking && (
        <Button small autoFocus onClick={remove} onBlur={() => setAsking(false)}>
          Delete for good
        </Button>
      )}
    </li>
  );
}

export default function RecentDialog(): ReactNode {
  const [entries, setEntries] = useState<Entry[] | 'blocked'>();
  const refresh = (): void =>
    void shelveRescued()
      .then(listEntries)
      .then(setEntries, () => setEntries('blocked'));
  useEffect(refresh, []);
  return (
    <Dialog
      title="Recent nets"
      description="Every net that you change is kept in this browser, and nowhere else."
    >
      {entries === 'blocked' ? (
        <Callout tone="warning">The browser's storage is blocked. Save your nets as files.</Callout>
      ) : entries?.length === 0 ? (
        <p>There are none yet.</p>
      ) : (
        <ul className="recent-nets rows">
          {entries?.map((entry) => (
            <RecentNet key={entry.id} entry={entry} onRemoved={refresh} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
