/** The student builds a tree, a graph or the backward rounds, and each step is marked. */
import type { ReactNode } from 'react';
import { useCompiled } from '../../store/document.ts';
import { usePractice } from '../../store/practice.ts';
import { BackwardPractice } from './practice/BackwardPractice.tsx';
import { completed } from './practice/ExerciseChoice.tsx';
import { ForwardPractice } from './practice/ForwardPractice.tsx';

export function Practice(): ReactNode {
  // A target that was not chosen is spelled anew after a rename.
  useCompiled();
  const exercise = completed(usePractice((practice) => practice.exercise) ?? { kind: 'tree' });
  const { kind, duplicates, target } = exercise;
  if (kind === 'backward') return <BackwardPractice key={target} exercise={exercise} />;
  return <ForwardPractice key={`${kind} ${duplicates}`} exercise={exercise} kind={kind} />;
}
