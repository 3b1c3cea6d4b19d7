import { FileDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { writeWithPractice } from '../../files/exercise/exercise-file.ts';
import { currentNet } from '../../store/document.ts';
import { openDialog } from '../../store/interface.ts';
import { notifyError } from '../../store/messages.ts';
import { sameData } from '../../store/net/compare.ts';
import { fingerprint } from '../../store/net/fingerprint.ts';
import { usePractice, type Work } from '../../store/practice.ts';
import { textDraft } from '../../store/text-draft.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { download } from '../../ui/download.ts';
import { counted } from '../../ui/wording.ts';
import { titleOf } from '../explorer/practice/ExerciseChoice.tsx';
import { tallyOf, useGoals } from './useGoals.ts';
import './exercises.css';

function handIn(works: readonly Work[], name: string): void {
  const [net, student] = [currentNet(), name.trim() || undefined];
  const shown = usePractice.getState().exercise;
  const { exercise } = works.find((work) => sameData(work.exercise, shown)) ?? works.at(0) ?? {};
  try {
    const text = writeWithPractice(net, { student, ...(exercise && { exercise, open: true, works }) });
    download(`${[net.name || 'net', student].filter(Boolean).join(' - ')}.pnml`, text);
    usePractice.setState({ student });
    openDialog(undefined);
  } catch (error) {
    notifyError('Could not save the file', error);
  }
}

export default function HandInDialog(): ReactNode {
  const { works: all = [], student = '' } = usePractice();
  const [name, setName] = useState(student);
  const [net] = useState(() => fingerprint(currentNet()));
  const { goals } = useGoals();
  const begun = all.filter(({ attempts }) => attempts.length > 0);
  const works = begun.filter((work) => work.net === net);
  return (
    <Dialog
      title="Hand in"
      description="Saves your work as one file, which opens here again. Nothing is uploaded."
    >
      <section>
        <h3>In the file</h3>
        <ul className="hand-in-contents">
          <li>The net, with its questions</li>
          {goals.length > 0 && <li>Its goals: {tallyOf(goals)}</li>}
          {works.map(({ exercise, attempts }, index) => (
            <li key={index}>
              {titleOf(exercise)} {exercise.target && <code>{exercise.target} </code>}
              <span className="muted">({counted(attempts.length, 'answer')})</span>
            </li>
          ))}
        </ul>
      </section>
      {works.length < begun.length && (
        <Callout tone="warning">
          Your practice on the net as it was before an edit is not in the file. Undo the edit to bring it
          back.
        </Callout>
      )}
      {textDraft() && (
        <Callout tone="warning">
          The Text view has an error, so the file holds the net as it is drawn.
        </Callout>
      )}
      <form
        className="hand-in-form"
        onSubmit={(event) => {
          event.preventDefault();
          handIn(works, name);
        }}
      >
        <label className="exercise-field">
          <h3>Your name</h3>
          <input
            className="field"
            autoComplete="name"
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </label>
        <Button type="submit" look="primary" icon={FileDown}>
          Save the file
        </Button>
      </form>
    </Dialog>
  );
}
