import { BoxSelect, ClipboardPaste, Copy, CopyPlus, Redo2, Scissors, Trash2, Undo2 } from 'lucide-react';
import { GAME } from '../../game/commands.ts';
import { stopGame, useGame } from '../../game/state.ts';
import { currentNet, edit, redo, undo, useDocument } from '../../store/document.ts';
import { isEmpty, wholeOf, type Part } from '../../store/net/part.ts';
import { clearOverlay, useOverlay } from '../../store/overlay.ts';
import { clearSelection, select, selection } from '../../store/selection.ts';
import type { Command } from '../../ui/command.ts';
import { remove } from '../edits/structure.ts';
import {
  canPaste,
  copySelection,
  cutSelection,
  duplicateSelection,
  pasteClipboard,
} from '../tools/clipboard.ts';
import { cancelGesture, isGesturing } from '../tools/pointer.ts';
import { canEdit, chooseTool, settleNewNode, useNewNode, useTool } from '../tools/tool.ts';
import { keepInSight } from '../viewport.ts';
import { canMove, editing } from './when.ts';

/** In the token game, undo and redo go through its steps and leave the net alone. */
function history(
  inGame: Pick<Required<Command>, 'enabled' | 'run'>,
  steps: 'past' | 'future',
  run: () => void,
): Pick<Command, 'enabled' | 'run' | 'edits'> {
  return {
    edits: true,
    enabled: () => (useGame.getState().game ? inGame.enabled() : useDocument.getState()[steps].length > 0),
    run: () => (useGame.getState().game ? inGame.run() : keepInSight(run)),
  };
}

/** What Escape does: the first of these that there is to do. */
function wayOut(): (() => void) | undefined {
  if (isGesturing()) return cancelGesture;
  if (!canEdit()) return stopGame;
  if (useTool.getState().tool !== 'select') return () => chooseTool('select');
  if (useNewNode.getState().isNew) return settleNewNode;
  if (!isEmpty(selection())) return clearSelection;
  return useOverlay.getState().overlay && (() => clearOverlay());
}

/** Text that the user has marked on the page is the browser's to copy. */
function canCopy(part: Part): boolean {
  return canMove(part) && !globalThis.getSelection?.()?.toString();
}

const inHistory = { group: 'History', menu: 'Edit' } as const;
const inClipboard = { group: 'Clipboard', menu: 'Edit' } as const;

export const EDIT = {
  undo: {
    id: 'undo',
    title: 'Undo',
    ...inHistory,
    icon: Undo2,
    keys: ['Mod+Z'],
    ...history(GAME.back, 'past', undo),
  },
  redo: {
    id: 'redo',
    title: 'Redo',
    ...inHistory,
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    ...history(GAME.forward, 'future', redo),
  },
  cut: {
    id: 'cut',
    title: 'Cut',
    ...inClipboard,
    icon: Scissors,
    keys: ['Mod+X'],
    ...editing(canCopy),
    run: cutSelection,
  },
  copy: {
    id: 'copy',
    title: 'Copy',
    ...inClipboard,
    icon: Copy,
    keys: ['Mod+C'],
    ...editing(canCopy),
    run: copySelection,
  },
  paste: {
    id: 'paste',
    title: 'Paste',
    ...inClipboard,
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    ...editing(canPaste),
    run: () => pasteClipboard(),
  },
  duplicate: {
    id: 'duplicate',
    title: 'Duplicate',
    ...inClipboard,
    icon: CopyPlus,
    keys: ['Mod+D'],
    ...editing(canMove),
    run: duplicateSelection,
  },
  remove: {
    id: 'delete',
    title: 'Delete',
    ...inClipboard,
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    ...editing((part) => !isEmpty(part)),
    run: () => edit((net) => remove(net, selection())),
  },
  selectAll: {
    id: 'select-all',
    title: 'Select all',
    group: 'Selection',
    menu: 'Edit',
    icon: BoxSelect,
    keys: ['Mod+A'],
    ...editing(),
    run: () => select(wholeOf(currentNet())),
  },
  escape: {
    id: 'escape',
    title: 'Cancel, deselect or end the game',
    group: 'Selection',
    keys: ['Escape'],
    edits: true,
    enabled: () => !!wayOut(),
    run: () => wayOut()?.(),
  },
} satisfies Record<string, Command>;
