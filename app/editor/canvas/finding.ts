import { create } from 'zustand';

/** Why the user is looking for a node: to see it, or to draw an arc to it. */
export type Purpose = 'find' | 'connect';

export const useFinder = create<{ readonly purpose?: Purpose }>(() => ({}));

export function openFinder(purpose: Purpose | undefined): void {
  useFinder.setState({ purpose });
}
