/** The standard properties of the open net, asked together so that the methods share their work. */
import { create } from 'zustand';
import type { Answer } from '../../../src/internal/model.ts';
import { onBehaviourChange, onNameChange, useDocument } from '../../store/document.ts';
import { messageOf } from '../../store/messages.ts';
import { engine } from '../../worker/engine.ts';

interface Survey {
  /** Seconds. Undefined until the net as it is now has been surveyed. */
  readonly timeout?: number;
  readonly running?: AbortController;
  /** By question. */
  readonly answers: ReadonlyMap<string, Answer>;
  readonly failure?: string;
}

export const useSurvey = create<Survey>(() => ({ answers: new Map() }));

export function stopSurvey(): void {
  useSurvey.getState().running?.abort();
  useSurvey.setState({ running: undefined });
}

function dropSurvey(): void {
  stopSurvey();
  useSurvey.setState({ answers: new Map() }, true);
}

/** Asks those questions that have no verdict yet. */
export async function survey(questions: readonly string[], timeout: number): Promise<void> {
  stopSurvey();
  const running = new AbortController();
  const settled = new Map(
    [...useSurvey.getState().answers].filter(
      ([, { result, provisional }]) => result.answer !== 'unknown' && !provisional,
    ),
  );
  const open = questions.filter((question) => !settled.has(question));
  const update = (change: (before: Survey) => Partial<Survey>): void => {
    if (useSurvey.getState().running === running) useSurvey.setState(change);
  };
  const onAnswer = (answer: Answer): void =>
    update(({ answers }) => ({ answers: new Map(answers).set(open[answer.index], answer) }));
  useSurvey.setState({ timeout, running, answers: settled }, true);
  try {
    const { net } = useDocument.getState();
    const options = { timeout, signal: running.signal, onAnswer, onProvisional: onAnswer, firstProof: true };
    (await engine.check(net, open, options)).forEach(onAnswer);
  } catch (error) {
    update(() => ({ failure: messageOf(error) }));
  }
  update(() => ({ running: undefined }));
}

onBehaviourChange(dropSurvey);
onNameChange(dropSurvey);
