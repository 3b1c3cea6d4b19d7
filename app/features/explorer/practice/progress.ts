/** How far the student has come in the exercise on show. The answers are kept with the net, by `store/practice.ts`. */
import { useMemo } from 'react';
import { create } from 'zustand';
import { useCompiled, useDocument, useNet } from '../../../store/document.ts';
import { EXPLORER, useInterface } from '../../../store/interface.ts';
import { sameData } from '../../../store/net/compare.ts';
import { fingerprint } from '../../../store/net/fingerprint.ts';
import { usePractice, type Attempt, type Exercise, type Work } from '../../../store/practice.ts';
import { useSettings } from '../settings.ts';
import { nextMove, replay, type Move, type Rules, type Sheet } from './exercise.ts';

/** Each edit of the net starts new work. Only so many are kept, for undo to bring back. */
const MOST_WORKS = 30;
const NO_ATTEMPTS: readonly Attempt[] = [];

/** What is chosen and typed, but not yet marked. It outlasts a change of mode and the closing of the explorer. */
interface Draft {
  /** Undefined until the student chooses a step other than the next. */
  readonly move?: Move;
  readonly typed?: string;
  /** On an answer that could not be marked. */
  readonly remark?: string;
}

const useDrafts = create<Readonly<Record<string, Draft | undefined>>>(() => ({}));

export interface Progress<Figure> extends Sheet<Figure>, Draft {
  readonly rules: Rules<Figure>;
  readonly attempts: readonly Attempt[];
  readonly move: Move;
  readonly complete: boolean;
  /** The last answer, until another node is chosen. */
  readonly latest?: Sheet<Figure>['answers'][number];
  select(at: number | undefined): void;
  setDraft(change: Draft): void;
  setAttempts(attempts: readonly Attempt[]): void;
}

export function useProgress<Figure>(exercise: Exercise, rules: Rules<Figure>): Progress<Figure> {
  const [drawn, compiled] = [useNet(), useCompiled()];
  const net = useMemo(() => fingerprint(drawn), [drawn]);
  const isThis = (work: Work): boolean => work.net === net && sameData(work.exercise, exercise);
  const attempts = usePractice(({ works }) => works?.find(isThis)?.attempts ?? NO_ATTEMPTS);
  const sheet = useMemo(() => replay(compiled, rules, attempts), [compiled, rules, attempts]);
  const key = JSON.stringify([net, exercise]);
  const draft = useDrafts((all) => all[key]) ?? {};

  const last = sheet.answers.at(-1);
  const next = useMemo(() => nextMove(rules, sheet.figure, last?.at), [rules, sheet, last]);
  const chosen = draft.move && draft.move.at < rules.size(sheet.figure) ? draft.move : undefined;
  const isRetry = last?.verdict === 'wrong' && rules.open(sheet.figure, last.at).includes(last.transition);
  const move = chosen ?? (isRetry ? last : next) ?? { at: last?.at ?? 0, transition: 0 };
  const setDraft = (change: Draft): void =>
    useDrafts.setState((all) => ({ [key]: { ...all[key], ...change } }));
  return {
    ...sheet,
    ...draft,
    rules,
    attempts,
    move: { at: move.at, transition: move.transition },
    complete: next === undefined,
    latest: chosen || draft.remark ? undefined : last,
    setDraft,
    select(at) {
      if (at === undefined) return;
      setDraft({ move: { at, transition: rules.open(sheet.figure, at)[0] ?? 0 }, remark: undefined });
    },
    setAttempts(changed) {
      setDraft({ move: undefined, remark: undefined });
      usePractice.setState(({ works = [] }) => ({
        exercise,
        works: [{ net, exercise, attempts: changed }, ...works.filter((work) => !isThis(work))].slice(
          0,
          MOST_WORKS,
        ),
      }));
    },
  };
}

function noteWhetherOpen(): void {
  const open = useInterface.getState().view === EXPLORER && useSettings.getState().mode === 'practice';
  if (open !== Boolean(usePractice.getState().open)) usePractice.setState({ open });
}

/** A net that comes with an open exercise turns the explorer to it. */
function followPractice(): void {
  if (usePractice.getState().open && useSettings.getState().mode !== 'practice')
    useSettings.setState({ mode: 'practice' });
  noteWhetherOpen();
}

followPractice();
usePractice.subscribe(followPractice);
useSettings.subscribe(noteWhetherOpen);
useInterface.subscribe(noteWhetherOpen);
useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useDrafts.setState({}, true);
});
