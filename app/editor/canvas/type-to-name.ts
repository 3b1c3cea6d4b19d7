/** While a node is new, typing gives it a name, and runs no shortcut. */
import { flushSync } from 'react-dom';
import { surface } from '../../store/focus.ts';
import { useInterface } from '../../store/interface.ts';
import { currentNode, editSelectedText } from '../tools/keyboard.ts';
import { canEdit, settleNewNode, useNewNode } from '../tools/tool.ts';

const TAKES_KEYS = 'input, textarea, select, [contenteditable=true], [role=menu], [role=dialog]';
/** They set a place's tokens. */
const COUNTING = /^[\d+=-]$/;

function startsName(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, target } = event;
  if ((ctrlKey || metaKey) && !event.getModifierState('AltGraph')) return false;
  if (target instanceof Element && target.closest(TAKES_KEYS)) return false;
  if (COUNTING.test(key)) return currentNode()?.kind === 'transition';
  // An accent or an input method starts with a key that is no character yet.
  return /^(\S|Dead|Process)$/u.test(key);
}

/** Gives the function that ends it. */
export function nameNewNodesByTyping(): () => void {
  const listening = new AbortController();
  const first = { capture: true, signal: listening.signal };
  const press = (event: KeyboardEvent): void => {
    if (!useNewNode.getState().isNew || !canEdit() || useInterface.getState().dialog || !startsName(event))
      return;
    event.stopPropagation();
    // The field has the focus before this event ends, so the browser types the key into it.
    flushSync(editSelectedText);
  };
  addEventListener('keydown', press, first);
  addEventListener(
    'pointerdown',
    ({ target }) => surface.current?.contains(target as Node) || settleNewNode(),
    first,
  );
  return () => listening.abort();
}
