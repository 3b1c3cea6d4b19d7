/** The clipboard lives in the browser's storage, where every tab of the app finds it with no permission to ask. */
import type { Net, Point } from '../../../src/internal/model.ts';
import { extentOf, geometryOf } from '../../scene/net/geometry.ts';
import { centreOf, contains, minus, plus } from '../../scene/plane.ts';
import { currentNet, edit } from '../../store/document.ts';
import { stored } from '../../store/local.ts';
import { selection } from '../../store/selection.ts';
import { clipOf, paste, readClip, writeClip } from '../edits/clip.ts';
import { GRID, rounded } from '../edits/snap.ts';
import { remove } from '../edits/structure.ts';
import { visibleBox } from '../viewport.ts';
import { add } from './tool.ts';

const KEY = 'petriscope.clipboard';
const ASIDE = { x: 5 * GRID, y: 5 * GRID };

/** What storage would not take. It then serves this tab alone. */
let unstored: string | undefined;

function clipboardText(): string | undefined {
  return stored(KEY) ?? unstored;
}

export function canPaste(): boolean {
  return clipboardText() !== undefined;
}

export function copySelection(): void {
  unstored = writeClip(clipOf(currentNet(), selection()));
  try {
    localStorage.removeItem(KEY);
    localStorage.setItem(KEY, unstored);
  } catch {
    // Full or blocked.
  }
}

export function cutSelection(): void {
  copySelection();
  edit((net) => remove(net, selection()));
}

/** At `at`; or else where it was, if that is in view, and stepping aside until it hides nothing. */
function insert(clip: Net, at?: Point): void {
  const { nodes, notes } = geometryOf(clip);
  const anchor = nodes.at(0)?.centre ?? notes.at(0)?.note.position;
  if (!anchor) return;
  const centre = centreOf(extentOf(geometryOf(clip)));
  const goal = at ?? (contains(visibleBox(), centre) ? centre : centreOf(visibleBox()));
  const here = geometryOf(currentNet());
  const key = (point: Point): string => Object.values(rounded(point)).join();
  const taken = new Set([
    ...here.nodes.map(({ centre }) => key(centre)),
    ...here.notes.map(({ note }) => key(note.position)),
  ]);
  let by = rounded(minus(goal, centre), GRID);
  while (taken.has(key(plus(anchor, by)))) by = plus(by, ASIDE);
  add((net) => paste(net, clip, by));
}

export function pasteClipboard(at?: Point): void {
  const clip = readClip(clipboardText() ?? '');
  if (clip) insert(clip, at);
}

export function duplicateSelection(): void {
  insert(clipOf(currentNet(), selection()));
}
