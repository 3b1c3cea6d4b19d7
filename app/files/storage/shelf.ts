/**
 * The nets kept in this browser, in IndexedDB. Each has two keys: a small entry for the list of recent nets,
 * and the net itself. Two more hold text with an error, and practice, if there is any. fixtures/ holds a record of
 * each format version.
 */
import { createStore, delMany, getMany, promisifyRequest } from 'idb-keyval';
import type { Net } from '../../../src/internal/model.ts';
import type { Practice } from '../../store/practice.ts';
import type { TextDraft } from '../../store/text-draft.ts';

/** Version 2 adds a description, expected answers and practice. What has none of them is stored as version 1. */
export const FORMAT_VERSIONS = [1, 2] as const;
type FormatVersion = (typeof FORMAT_VERSIONS)[number];
const DRAFT_VERSION = 1;

/** Tells a tab's own saves from another's, also where it left before it heard how the last one went. */
export interface Stamp {
  /** Drawn anew each time that a net is opened. */
  readonly writer: string;
  /** Counts that writer's changes. */
  readonly count: number;
}

export interface Entry {
  readonly version: FormatVersion;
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
  readonly stamp?: Stamp;
}

export interface Change {
  readonly net: Net;
  readonly draft?: TextDraft;
  readonly practice?: Practice;
  readonly example?: string;
  /** The entry as its writer last saw it. For a new net, a fresh id and revision 0. */
  readonly over: Pick<Entry, 'id' | 'revision'>;
  readonly stamp: Stamp;
}

interface StoredNet {
  readonly entry: Entry;
  readonly net: Net;
  readonly draft?: TextDraft;
  readonly practice?: Practice;
}

const store = createStore('petriscope', 'nets');

/** An entry that a later release wrote is left alone. */
function isReadable(entry: Entry | undefined): entry is Entry {
  return entry !== undefined && FORMAT_VERSIONS.includes(entry.version);
}

export function versionOf({ net, practice }: Change): FormatVersion {
  return practice || net.description || net.expected?.length ? 2 : 1;
}

export function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

/** The latest first. */
export async function listEntries(): Promise<Entry[]> {
  const entries = await store('readonly', (nets) =>
    promisifyRequest<Entry[]>(nets.getAll(IDBKeyRange.bound('entry:', 'entry;'))),
  );
  return entries.filter(isReadable).sort((a, b) => b.savedAt - a.savedAt);
}

function keysOf(id: string): string[] {
  return [`entry:${id}`, `net:${id}`, `draft:${id}`, `practice:${id}`];
}

export async function loadNet(id: string): Promise<StoredNet | undefined> {
  const [entry, net, typed, practice] = await getMany(keysOf(id), store);
  const draft = typed?.version === DRAFT_VERSION ? { text: typed.text, from: typed.from } : undefined;
  return isReadable(entry) && net ? { entry, net, draft, practice } : undefined;
}

/**
 * Saves over the entry, unless another tab has changed that since: the net then gets an entry of its own.
 * A change that comes twice, or after a later one, does nothing. The test and the write are one transaction.
 */
export function storeNet(change: Change): Promise<Entry> {
  const { net, draft, practice, example, over, stamp } = change;
  return store('readwrite', async (nets) => {
    const stored = await promisifyRequest<Entry | undefined>(nets.get(`entry:${over.id}`));
    const last = stored?.stamp?.writer === stamp.writer ? stored.stamp : undefined;
    if (stored && last && last.count >= stamp.count) return stored;
    const ours = stored === undefined || (isReadable(stored) && (last || stored.revision === over.revision));
    const entry: Entry = {
      version: versionOf(change),
      id: ours ? over.id : freshId(),
      revision: (ours && stored ? stored : over).revision + 1,
      savedAt: Date.now(),
      name: net.name,
      places: net.places.length,
      transitions: net.transitions.length,
      example,
      stamp,
    };
    nets.put(net, `net:${entry.id}`);
    nets.put(entry, `entry:${entry.id}`);
    if (draft) nets.put({ version: DRAFT_VERSION, ...draft }, `draft:${entry.id}`);
    else nets.delete(`draft:${entry.id}`);
    if (practice) nets.put(practice, `practice:${entry.id}`);
    else nets.delete(`practice:${entry.id}`);
    await promisifyRequest(nets.transaction);
    return entry;
  });
}

export async function removeNet(id: string): Promise<void> {
  await delMany(keysOf(id), store);
}
