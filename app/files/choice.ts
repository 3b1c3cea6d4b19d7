/** The file with several nets that was opened last. */
import { create } from 'zustand';
import type { NetEntry } from '../../src/internal/formats.ts';

export interface NetChoice {
  readonly fileName: string;
  readonly nets: readonly NetEntry[];
  /** The name of the one that is open. */
  readonly current?: string;
  choose(name: string): void;
}

export const useNetChoice = create<{ readonly choice?: NetChoice }>(() => ({}));
