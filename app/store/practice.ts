/**
 * The practice that goes with the open net, as it is stored, linked to and handed in. It holds what the student
 * answered and no verdicts: the answers are marked again whenever they are shown.
 */
import { create } from 'zustand';
import { respell } from '../../src/internal/model.ts';
import { onNameChange } from './document.ts';

export const EXERCISE_KINDS = ['tree', 'coverability', 'reachability', 'backward'] as const;

export interface Exercise {
  readonly kind: (typeof EXERCISE_KINDS)[number];
  /** For the tree: where an equal label ends a branch. Among the ancestors, unless given. */
  readonly duplicates?: 'ancestors' | 'anywhere';
  /** For the backward rounds: a question, such as `cover {p: 2}`. */
  readonly target?: string;
}

export interface Attempt {
  /** The node, or the element of the basis. Like the transition, it is counted from 0. */
  readonly at: number;
  readonly transition: number;
  /** Missing where the student had the answer shown. */
  readonly label?: readonly (number | 'omega')[];
}

/** The answers to one exercise on one behaviour of the net, so that undoing an edit brings them back. */
export interface Work {
  /** The net's `fingerprint`. */
  readonly net: string;
  readonly exercise: Exercise;
  readonly attempts: readonly Attempt[];
}

export interface Practice {
  readonly exercise?: Exercise;
  /** The exercise is on show, and so it is where the net opens. */
  readonly open?: boolean;
  /** The latest first. */
  readonly works?: readonly Work[];
  /** Who handed it in. */
  readonly student?: string;
}

export const usePractice = create<Practice>(() => ({}));

/** Undefined while there is nothing worth keeping. */
export function practiceToKeep(): Practice | undefined {
  const practice = usePractice.getState();
  return practice.works || practice.student || practice.open ? practice : undefined;
}

onNameChange((change) => {
  const { exercise, works } = usePractice.getState();
  const follow = (one: Exercise): Exercise =>
    one.target ? { ...one, target: respell(change, one.target) } : one;
  if (exercise?.target) usePractice.setState({ exercise: follow(exercise) });
  if (works?.some((work) => work.exercise.target))
    usePractice.setState({ works: works.map((work) => ({ ...work, exercise: follow(work.exercise) })) });
});
