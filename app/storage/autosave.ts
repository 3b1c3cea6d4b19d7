/** Keeps the open net in the browser. Whatever is opened gets a place of its own, so opening overwrites nothing. */
import { create } from 'zustand';
import type { Net } from '../../src/internal/model.ts';
import { currentNet, open, useDocument } from '../store/document.ts';
import { useInterface } from '../store/interface.ts';
import { dismissProblems, notify } from '../store/messages.ts';
import { savePnml } from './saving.ts';
import { storeNet, type Entry } from './shelf.ts';

const THIS_TAB = 'petriscope.v1.open';
/** Copying a net with more arcs than this holds up the page, so it waits for a pause in the editing. */
const LARGE = 5000;
const PAUSE_MILLISECONDS = 1500;

export interface Origin {
  /** Where it is stored already. */
  readonly entry?: Entry;
  readonly example?: string;
  /** The query and fragment that open it again, until it is changed. */
  readonly address?: string;
  /** Stores it even before it is changed. */
  readonly keep?: boolean;
}

/** One opened net on its way to storage. */
interface Slot {
  entry?: Entry;
  readonly example?: string;
  unsaved?: Net;
  writing?: boolean;
}

interface SavingState {
  readonly status: 'untouched' | 'saving' | 'saved' | 'failed';
  readonly entryId?: string;
  readonly example?: string;
}

export const useSaving = create<SavingState>(() => ({ status: 'untouched' }));

let current: Slot = {};
let pause: ReturnType<typeof setTimeout> | undefined;

/** The stored net that this tab showed before it was reloaded. */
export function entryOfThisTab(): string | undefined {
  return sessionStorage.getItem(THIS_TAB) ?? undefined;
}

/** Makes a reload come back to this net. */
function pointTabAt(entry: Entry | undefined, address = ''): void {
  if (useInterface.getState().embedded) return;
  if (location.search + location.hash !== address)
    history.replaceState(null, '', location.pathname + address);
  try {
    if (entry) sessionStorage.setItem(THIS_TAB, entry.id);
    else sessionStorage.removeItem(THIS_TAB);
  } catch {
    // A reload then opens the latest net.
  }
}

export function warnOfStorage(error?: unknown): void {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  notify({
    tone: 'warning',
    title: 'Your changes are not being kept',
    lines: [
      `The browser's storage is ${full ? 'full' : 'blocked or full'}. Save the net as a file before you leave.`,
    ],
    action: { title: 'Save as PNML', run: savePnml },
  });
}

async function write(slot: Slot): Promise<void> {
  const { unsaved: net, entry: previous } = slot;
  if (!net || slot.writing) return;
  slot.writing = true;
  try {
    slot.entry = await storeNet(net, previous, slot.example);
  } catch (error) {
    if (useSaving.getState().status !== 'failed') warnOfStorage(error);
    if (slot === current) useSaving.setState({ status: 'failed' });
    return;
  } finally {
    slot.writing = false;
  }
  if (previous && slot.entry.id !== previous.id) {
    const lines = ['This version is kept as a copy. Both are under File, Recent nets.'];
    notify({ tone: 'warning', title: 'Another tab has changed this net too', lines });
  }
  if (slot === current) pointTabAt(slot.entry);
  if (slot.unsaved !== net) return write(slot);
  slot.unsaved = undefined;
  if (slot === current) useSaving.setState({ status: 'saved', entryId: slot.entry.id });
}

function save(net: Net): void {
  if (useInterface.getState().embedded) return;
  current.unsaved = net;
  if (useSaving.getState().status !== 'failed') useSaving.setState({ status: 'saving' });
  clearTimeout(pause);
  if (net.arcs.length > LARGE) pause = setTimeout(write, PAUSE_MILLISECONDS, current);
  else void write(current);
}

/** Throws an `InputError`, and keeps the open net, if this one is not valid. */
export function openNet(net: Net, { entry, example = entry?.example, address, keep }: Origin = {}): void {
  const { status } = useSaving.getState();
  if (status === 'failed' && !confirm('The open net could not be kept in the browser. Leave it?')) return;
  void write(current);
  open(net);
  // The first net may stand in for one that failed to open, which the user must still learn.
  if (useDocument.getState().opened > 1) dismissProblems();
  current = { entry, example };
  useSaving.setState({ status: entry ? 'saved' : 'untouched', entryId: entry?.id, example });
  pointTabAt(entry, address);
  if (keep) save(currentNet());
}

export function startAutosave(): void {
  useDocument.subscribe(({ net, opened }, before) => {
    if (opened === before.opened && net !== before.net) save(net);
  });
  document.addEventListener('visibilitychange', () => write(current));
  addEventListener('beforeunload', (event) => {
    if (!current.unsaved) return;
    void write(current);
    event.preventDefault();
  });
}
