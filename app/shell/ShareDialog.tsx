import { useState, type ReactNode } from 'react';
import { InputError, splitRemark, type Net } from '../../src/internal/model.ts';
import { readQuestion, useResults } from '../features/ask/results.ts';
import { completed, titleOf } from '../features/explorer/practice/ExerciseChoice.tsx';
import { findExample } from '../files/gallery/examples.ts';
import { LinkFields } from '../files/links/LinkFields.tsx';
import { useSaving } from '../files/storage/autosave.ts';
import { compiledNet, currentNet } from '../store/document.ts';
import { openDialog, useInterface } from '../store/interface.ts';
import { usePractice, type Practice } from '../store/practice.ts';
import { Dialog } from '../ui/Dialog.tsx';

/** The question in the box comes first, so that it is the one that the reader finds filled in. */
function netToShare(): Net {
  const own = currentNet();
  const net = { ...own, description: own.description ?? findExample(useSaving.getState().example)?.summary };
  const draft = useResults.getState().draft.trim();
  if (readQuestion(compiledNet(), draft) instanceof InputError) return net;
  const isDraft = (line: string): boolean => splitRemark(line).text === splitRemark(draft).text;
  const questions = net.questions ?? [];
  return {
    ...net,
    questions: [questions.find(isDraft) ?? draft, ...questions.filter((line) => !isDraft(line))],
  };
}

/** The exercise on show, without the answers. */
function practiceToShare(): Practice | undefined {
  const { open, exercise = { kind: 'tree' } } = usePractice.getState();
  return open && currentNet().places.length > 0 ? { open, exercise: completed(exercise) } : undefined;
}

export default function ShareDialog(): ReactNode {
  const [net] = useState(netToShare);
  const [practice] = useState(practiceToShare);
  const presenting = useInterface((state) => state.presenting);
  return (
    <Dialog
      title="Share"
      description="The net and its questions are in the link itself. Nothing is uploaded."
    >
      <LinkFields net={net} practice={practice}>
        <p className="muted">
          {practice?.exercise &&
            `It opens in Practice, without your answers: ${titleOf(practice.exercise)}. `}
          {!presenting && (
            <button type="button" className="link" onClick={() => openDialog('exercise')}>
              Set an exercise
            </button>
          )}
        </p>
      </LinkFields>
    </Dialog>
  );
}
