/** For the teacher: the task in words, the expected answers, where the link opens, and the link. */
import { FileDown } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { writeWithPractice } from '../../files/exercise/exercise-file.ts';
import { LinkFields } from '../../files/links/LinkFields.tsx';
import { amend, useNet } from '../../store/document.ts';
import { usePractice } from '../../store/practice.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { download } from '../../ui/download.ts';
import { sentence } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';
import { completed, ExerciseChoice } from '../explorer/practice/ExerciseChoice.tsx';
import { ExpectedAnswers } from './ExpectedAnswers.tsx';
import './exercises.css';

export default function ExerciseDialog(): ReactNode {
  const net = useNet();
  const [exercise, setExercise] = useState(() => {
    const { open, exercise: shown = { kind: 'tree' } } = usePractice.getState();
    return open && net.places.length > 0 ? completed(shown) : undefined;
  });
  const practice = useMemo(() => exercise && { exercise, open: true }, [exercise]);
  // A target that the rounds refuse must show here, and not first to the class.
  const [asOpened] = useState(net);
  const question = exercise?.target;
  const trial = useJob(
    'backward-rounds',
    useMemo(() => (question ? { net: asOpened, question, maxElements: 1 } : undefined), [asOpened, question]),
  );
  return (
    <Dialog
      look="tall"
      title="Set an exercise"
      description="The link holds the net and the task, and none of your own practice."
    >
      <label className="exercise-field">
        <h3>Task</h3>
        <textarea
          className="field"
          rows={3}
          placeholder="What the net models, and what the student is to do"
          value={net.description ?? ''}
          onChange={({ target }) =>
            amend((before) => ({ ...before, description: target.value || undefined }))
          }
        />
      </label>
      <ExpectedAnswers />
      {net.places.length > 0 && (
        <section className="exercise-field">
          <h3>Practice to open in</h3>
          <ExerciseChoice
            label="Practice to open in"
            none="None: the net and its questions"
            value={exercise}
            onChange={(chosen) => setExercise(chosen && completed(chosen))}
          />
          {trial.reason && <Callout tone="error">{sentence(trial.reason)}</Callout>}
        </section>
      )}
      <LinkFields net={net} practice={practice}>
        <Button
          icon={FileDown}
          onClick={() => download(`${net.name || 'net'}.pnml`, writeWithPractice(net, practice))}
        >
          Save as a file
        </Button>
      </LinkFields>
    </Dialog>
  );
}
