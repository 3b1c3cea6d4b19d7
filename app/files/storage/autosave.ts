/** Keeps the open net in the browser. Whatever is opened gets a place of its own, so opening overwrites nothing. */
import { create } from 'zustand';
import type { Net } from '../../../src/internal/model.ts';
import { currentNet, open, useDocument } from '../../store/document.ts';
import { EXPLORER, openTab, openView, useInterface } from '../../store/interface.ts';
import { dismissProblems, notify } from '../../store/messages.ts';
import { practiceToKeep, usePractice, type Practice } from '../../store/practice.ts';
import { setTextDraft, textDraft, useTextDraft, type TextDraft } from '../../store/text-draft.ts';
import { finishTyping } from '../../store/typing.ts';
import { savePnml } from '../saving.ts';
import { forgetRescued, rescue } from './rescue.ts';
import { freshId, storeNet, type Change, type Entry } from './shelf.ts';
import { pointTabAt, rememberEntry } from './this-tab.ts';

/** Copying a net with more arcs than this holds up the page, so it waits for a pause in the editing. */
const LARGE = 5000;
const PAUSE_MILLISECONDS = 1500;

export interface Origin {
  /** Where it is stored already. */
  readonly entry?: Entry;
  readonly draft?: TextDraft;
  readonly practice?: Practice;
  readonly example?: string;
  /** The query and fragment that open it again, until it is changed. */
  readonly address?: string;
  /** Stores it even before it is changed. */
  readonly keep?: boolean;
}

/** One opened net on its way to storage. */
interface Slot {
  over: Change['over'];
  stamp: Change['stamp'];
  readonly example?: string;
  writing?: boolean;
}

interface SavingState {
  readonly status: 'untouched' | 'saving' | 'saved' | 'failed';
  readonly entryId?: string;
  readonly example?: string;
}

export const useSaving = create<SavingState>(() => ({ status: 'untouched' }));

function slotFor(entry?: Entry, example?: string): Slot {
  const { id, revision } = entry ?? { id: freshId(), revision: 0 };
  return { over: { id, revision }, stamp: { writer: freshId(), count: 0 }, example };
}

let current = slotFor();
/** A net that was just left may still be among them. */
const unsaved = new Map<Slot, Pick<Change, 'net' | 'draft' | 'practice'>>();
let opening = false;
let pause: ReturnType<typeof setTimeout> | undefined;

function changeOf(slot: Slot): Change | undefined {
  const content = unsaved.get(slot);
  return content && { ...content, over: slot.over, stamp: slot.stamp, example: slot.example };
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
  const change = changeOf(slot);
  if (!change || slot.writing) return;
  slot.writing = true;
  try {
    const { id, revision } = await storeNet(change);
    slot.over = { id, revision };
  } catch (error) {
    if (useSaving.getState().status !== 'failed') warnOfStorage(error);
    if (slot === current) useSaving.setState({ status: 'failed' });
    return;
  } finally {
    slot.writing = false;
  }
  if (slot.over.id !== change.over.id) tellOfCopy();
  if (slot === current) pointTabAt(slot.over.id);
  if (slot.stamp !== change.stamp) return write(slot);
  unsaved.delete(slot);
  forgetRescued(slot.stamp.writer);
  if (slot === current) useSaving.setState({ status: 'saved', entryId: slot.over.id });
}

export function tellOfCopy(): void {
  const lines = ['This version is kept as a copy. Both are under File, Recent nets.'];
  notify({ tone: 'warning', title: 'Another tab has changed this net too', lines });
}

function save(): void {
  if (opening || useInterface.getState().embedded) return;
  const net = currentNet();
  unsaved.set(current, { net, draft: textDraft(), practice: practiceToKeep() });
  current.stamp = { ...current.stamp, count: current.stamp.count + 1 };
  if (useSaving.getState().status !== 'failed') useSaving.setState({ status: 'saving' });
  clearTimeout(pause);
  if (net.arcs.length > LARGE) pause = setTimeout(write, PAUSE_MILLISECONDS, current);
  else void write(current);
}

/** Throws an `InputError`, and keeps the open net, if this one is not valid. */
export function openNet(net: Net, origin: Origin = {}): void {
  const { entry, draft, practice = {}, example = entry?.example, address, keep } = origin;
  finishTyping();
  const failed = useSaving.getState().status === 'failed';
  if (failed && !confirm('The open net could not be kept in the browser. Leave it?')) return;
  void write(current);
  opening = true;
  try {
    open(net);
    setTextDraft(draft);
    if (practice.open && !draft) openView(EXPLORER);
    // Goals are shown with the questions.
    else if (net.expected?.length) openTab('ask');
    usePractice.setState(practice, true);
  } finally {
    opening = false;
  }
  if (failed) unsaved.delete(current);
  // The first net may stand in for one that failed to open, which the user must still learn.
  if (useDocument.getState().opened > 1) dismissProblems();
  current = slotFor(entry, example);
  useSaving.setState({ status: entry ? 'saved' : 'untouched', entryId: entry?.id, example });
  pointTabAt(entry?.id, address);
  if (draft) openView('text');
  if (keep) save();
}

/** For a page that may be gone in a moment. Returns whether everything is safe. */
function secure(): boolean {
  finishTyping();
  let safe = true;
  for (const slot of unsaved.keys()) {
    if (!rescue(changeOf(slot) as Change)) safe = false;
    else if (slot === current) rememberEntry(slot.over.id);
    void write(slot);
  }
  return safe && useSaving.getState().status !== 'failed';
}

export function startAutosave(): void {
  useDocument.subscribe(({ net }, before) => net !== before.net && save());
  useTextDraft.subscribe(save);
  // Only looking at an exercise is no change.
  usePractice.subscribe(({ works, student }, before) => {
    const isKept = useSaving.getState().status !== 'untouched';
    if (works !== before.works || student !== before.student || (works && isKept)) save();
  });
  // A phone may end a hidden page with no further word.
  document.addEventListener('visibilitychange', () => document.hidden && secure());
  addEventListener('pagehide', secure);
  addEventListener('beforeunload', (event) => {
    if (!secure()) event.preventDefault();
  });
}
