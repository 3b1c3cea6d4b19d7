/**
 * Text that is typed but not yet in the net: a field waits for Enter, and the Text view for a pause.
 * Whatever saves, asks about or leaves the net calls `finishTyping` first.
 */
import { useEffect, useEffectEvent } from 'react';

const finishers = new Set<() => void>();

/** `finish` must do nothing where nothing waits. Returns the function that ends it. */
export function onFinishTyping(finish: () => void): () => void {
  finishers.add(finish);
  return () => void finishers.delete(finish);
}

export function useFinishTyping(finish: () => void): void {
  const latest = useEffectEvent(finish);
  useEffect(() => onFinishTyping(() => latest()), []);
}

export function finishTyping(): void {
  for (const finish of [...finishers]) finish();
}
