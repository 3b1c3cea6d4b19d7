import { useSyncExternalStore } from 'react';
import { PHONE_WIDTH } from '../store/interface.ts';

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

/** How many of the drawing, a view and the side panel fit side by side. */
export function useColumns(): 1 | 2 | 3 {
  return useSyncExternalStore(onResize, () => (innerWidth < PHONE_WIDTH ? 1 : innerWidth < 1200 ? 2 : 3));
}
