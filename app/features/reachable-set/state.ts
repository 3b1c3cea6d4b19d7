import { create } from 'zustand';
import type { Net } from '../../../src/internal/model.ts';

export const OVERLAY_SOURCE = 'reachable-set';

export type Page = 'markings' | 'counters' | 'compare';

export interface SecondNet {
  readonly name: string;
  readonly net: Net;
}

/** Outlasts the view and the open net, so that one model answer can be held against one net after another. */
export const useReachableSet = create<{ readonly page: Page; readonly second?: SecondNet }>(() => ({
  page: 'markings',
}));
