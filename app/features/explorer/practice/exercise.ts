/** What the exercises share: the student fires a transition at a node and types a label, and a right one adds to the figure. */
import type { CompiledNet, Marking } from '../../../../src/internal/model.ts';
import type { Attempt } from '../../../store/practice.ts';

export interface Move {
  readonly at: number;
  readonly transition: number;
}

export interface Marked<Figure> {
  /** An `unclear` answer is not counted. */
  readonly verdict: 'right' | 'shown' | 'wrong' | 'unclear';
  readonly text: string;
  /** With the step added, unless the answer was wrong or unclear. */
  readonly figure?: Figure;
  /** The node that the text points to. */
  readonly culprit?: number;
}

export interface Rules<Figure> {
  readonly start: Figure;
  size(figure: Figure): number;
  /** The transitions that are still to do at a node. */
  open(figure: Figure, at: number): number[];
  /** With no label, the answer is shown. */
  mark(figure: Figure, move: Move, label: Marking | undefined): Marked<Figure>;
}

export interface Sheet<Figure> {
  readonly figure: Figure;
  readonly answers: readonly (Marked<Figure> & Move & { readonly label?: Marking })[];
}

export function storedLabel(label: Marking): Attempt['label'] {
  return label.map((count) => (count === Infinity ? 'omega' : count));
}

/** Marks the attempts in turn. One that does not fit the net, as in a file that was changed by hand, is passed over. */
export function replay<Figure>(
  net: CompiledNet,
  rules: Rules<Figure>,
  attempts: readonly Attempt[],
): Sheet<Figure> {
  let figure = rules.start;
  const answers: Sheet<Figure>['answers'][number][] = [];
  for (const { at, transition, label: stored } of attempts) {
    const label = stored?.map((count) => (count === 'omega' ? Infinity : count));
    if (at >= rules.size(figure) || transition >= net.transitions.length) continue;
    if (label && label.length !== net.places.length) continue;
    const marked = rules.mark(figure, { at, transition }, label);
    if (marked.verdict !== 'unclear') answers.push({ ...marked, at, transition, label });
    figure = marked.figure ?? figure;
  }
  return { figure, answers };
}

/** The next step at this node, or else at the first that has one. Undefined once the figure is complete. */
export function nextMove<Figure>(rules: Rules<Figure>, figure: Figure, from = 0): Move | undefined {
  const size = rules.size(figure);
  for (const at of [from, ...Array(size).keys()]) {
    const [transition] = at < size ? rules.open(figure, at) : [];
    if (transition !== undefined) return { at, transition };
  }
  return undefined;
}
