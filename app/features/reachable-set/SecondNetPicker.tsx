/** Chooses the net to compare with, and leaves the open net as it is. */
import { FolderOpen } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useSaving } from '../../files/storage/autosave.ts';
import { listEntries, loadNet, type Entry } from '../../files/storage/shelf.ts';
import { notify, notifyError } from '../../store/messages.ts';
import { Button } from '../../ui/Button.tsx';
import { counted } from '../../ui/wording.ts';
import { engine } from '../../worker/engine.ts';
import { useReachableSet, type SecondNet } from './state.ts';

async function fromFile(file: File): Promise<SecondNet> {
  (await import('../../../src/internal/formats.ts')).requireFileSize(file.size);
  const ending = await engine.run('read', { content: new Uint8Array(await file.arrayBuffer()) });
  if (ending.kind !== 'done') throw new Error(ending.reason);
  const { net, warnings } = ending.output;
  if (warnings.length > 0)
    notify({ tone: 'warning', title: `Read ${file.name}, with warnings`, lines: warnings });
  return { name: file.name, net };
}

async function fromShelf(id: string): Promise<SecondNet> {
  const stored = await loadNet(id);
  if (!stored) throw new Error('It is no longer in this browser.');
  return { name: stored.entry.name || 'Untitled net', net: stored.net };
}

let latestChoice = 0;

function choose(name: string, loading: Promise<SecondNet>): void {
  const choice = ++latestChoice;
  loading.then(
    (second) => choice === latestChoice && useReachableSet.setState({ second }),
    (error: unknown) => notifyError(`Could not read ${name}`, error),
  );
}

export function SecondNetPicker(): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const openEntry = useSaving(({ entryId }) => entryId);
  const [entries, setEntries] = useState<readonly Entry[]>([]);
  // Blocked storage has no recent nets, and the user has been told of it elsewhere.
  useEffect(() => void listEntries().then(setEntries, () => setEntries([])), [openEntry]);
  const others = entries.filter(({ id }) => id !== openEntry);
  return (
    <>
      <Button small icon={FolderOpen} onClick={() => picker.current?.click()}>
        Choose a file
      </Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) choose(file.name, fromFile(file));
          target.value = '';
        }}
      />
      <select
        className="field reachset-recent"
        aria-label="Compare with a recent net"
        value=""
        disabled={others.length === 0}
        onChange={({ target }) => choose('the stored net', fromShelf(target.value))}
      >
        <option value="" disabled>
          {others.length === 0 ? 'No other recent net' : 'A recent net'}
        </option>
        {others.map(({ id, name, places, savedAt }) => (
          <option key={id} value={id}>
            {name || 'Untitled net'} ({counted(places, 'place')},{' '}
            {new Date(savedAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' })})
          </option>
        ))}
      </select>
    </>
  );
}
