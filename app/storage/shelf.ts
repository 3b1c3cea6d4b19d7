/**
 * The nets kept in this browser, in IndexedDB. Each has two keys: a small entry for the list of recent nets,
 * and the net itself. fixtures/ holds a record of each format version.
 */
import { createStore, delMany, getMany, promisifyRequest } from 'idb-keyval';
import type { Net } from '../../src/internal/model.ts';

const FORMAT_VERSION = 1;

export interface Entry {
  readonly version: typeof FORMAT_VERSION;
  readonly id: string;
  /** Counts the saves, so that a tab notices when another has saved since it read. */
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly name?: string;
  readonly places: number;
  readonly transitions: number;
  /** The gallery example that it started as. */
  readonly example?: string;
}

const store = createStore('petriscope', 'nets');

/** An entry that a later release wrote is left alone. */
function isReadable(entry: Entry | undefined): entry is Entry {
  return entry?.version === FORMAT_VERSION;
}

function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

/** The latest first. */
export async function listEntries(): Promise<Entry[]> {
  const entries = await store('readonly', (nets) =>
    promisifyRequest<Entry[]>(nets.getAll(IDBKeyRange.bound('entry:', 'entry;'))),
  );
  return entries.filter(isReadable).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadNet(id: string): Promise<{ entry: Entry; net: Net } | undefined> {
  const [entry, net] = await getMany([`entry:${id}`, `net:${id}`], store);
  return isReadable(entry) && net ? { entry, net } : undefined;
}

/**
 * Saves over `previous`, unless another tab has changed that since: the net then gets an entry of its own.
 * The test and the write are one transaction.
 */
export function storeNet(net: Net, previous: Entry | undefined, example?: string): Promise<Entry> {
  return store('readwrite', async (nets) => {
    const stored = previous && (await promisifyRequest<Entry | undefined>(nets.get(`entry:${previous.id}`)));
    const ours = stored === undefined || (isReadable(stored) && stored.revision === previous?.revision);
    const entry: Entry = {
      version: FORMAT_VERSION,
      id: previous && ours ? previous.id : freshId(),
      revision: (previous?.revision ?? 0) + 1,
      savedAt: Date.now(),
      name: net.name,
      places: net.places.length,
      transitions: net.transitions.length,
      example,
    };
    nets.put(net, `net:${entry.id}`);
    nets.put(entry, `entry:${entry.id}`);
    await promisifyRequest(nets.transaction);
    return entry;
  });
}

export async function removeNet(id: string): Promise<void> {
  await delMany([`entry:${id}`, `net:${id}`], store);
}
