/**
 * How far the student has come in Practice. It is plain data, in which ω is `Infinity`, and it outlasts a change of
 * mode and the closing of the pane.
 */
import { create } from 'zustand';
import type { Construction, TreeNode } from '../../../src/internal/karp-miller.ts';
import { useBehaviour, useDocument } from '../../store/document.ts';
import type { Marked } from './exercise.ts';

export interface Progress {
  /** Empty until the root is known. */
  readonly nodes: readonly TreeNode[];
  readonly selected: number;
  readonly transition: number;
  /** As typed so far. */
  readonly label: string;
  readonly verdicts: readonly Marked['verdict'][];
  /** The last answer, while its feedback is shown. */
  readonly marked?: Marked;
}

export const NO_PROGRESS: Progress = { nodes: [], selected: 0, transition: 0, label: '', verdicts: [] };

/** A tree for each behaviour of the open net and each rule for duplicates, so that undoing either brings it back. */
const useExercises = create<Readonly<Record<string, Progress>>>(() => ({}));

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useExercises.setState({}, true);
});

export function useProgress(
  duplicates: Construction['duplicates'],
): [Progress, (change: Partial<Progress>) => void] {
  const key = `${useBehaviour()} ${duplicates}`;
  return [
    useExercises((all) => all[key] ?? NO_PROGRESS),
    (change) => useExercises.setState((all) => ({ [key]: { ...(all[key] ?? NO_PROGRESS), ...change } })),
  ];
}
