/** The user's choices in the explorer. They outlast an edit of the net, and the closing of the pane. */
import { create } from 'zustand';
import type { Construction, Notation } from '../../../src/internal/karp-miller.ts';
import { useDocument } from '../../store/document.ts';

export type Mode = Construction['kind'] | 'practice' | 'backward';

interface Settings extends Omit<Construction, 'kind'> {
  readonly mode: Mode;
  /** Undefined until the user chooses. */
  readonly notation?: Notation;
  readonly stepsPerSecond: number;
}

/** In steps a second. */
export const FAST = 10;

export const useSettings = create<Settings>(() => ({
  mode: 'tree',
  order: 'breadth',
  duplicates: 'ancestors',
  stepsPerSecond: 1.5,
}));

/** Longer vectors are hard to read. */
const MOST_IN_A_VECTOR = 8;

export function useNotation(): Notation {
  const isSmall = useDocument(({ net }) => net.places.length <= MOST_IN_A_VECTOR);
  return useSettings(({ notation }) => notation) ?? (isSmall ? 'vector' : 'names');
}
