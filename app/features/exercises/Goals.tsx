/** The questions that have an expected answer, and which of them the net meets as it is now. */
import { CircleCheck, CircleHelp, CircleX, FileDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { openDialog } from '../../store/interface.ts';
import { usePractice } from '../../store/practice.ts';
import { Button } from '../../ui/Button.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { useRowInSight } from '../../ui/useRowInSight.ts';
import { sentence } from '../../ui/wording.ts';
import { ask, useResults } from '../ask/results.ts';
import { tallyOf, useGoals, type Goal } from './useGoals.ts';
import './exercises.css';

const LOOKS = {
  met: { Icon: CircleCheck, word: 'Met' },
  missed: { Icon: CircleX, word: 'Not met' },
  unknown: { Icon: CircleHelp, word: 'Unknown' },
  checking: { Icon: Spinner, word: 'Checking' },
};

function GoalRow({ text, remark, expected, status, finding }: Goal): ReactNode {
  const isShown = useResults(({ shown }) => shown === text);
  const row = useRowInSight(isShown, status);
  const { Icon, word } = LOOKS[status];
  return (
    <li ref={row} className={isShown ? 'shown' : undefined} data-status={status}>
      <button type="button" title={text} onClick={() => ask(text)}>
        <Icon aria-hidden />
        <span>
          {remark ?? <code>{text}</code>}
          <small>
            <strong>{word}.</strong> Expected: {expected === 'omega' ? 'ω' : expected}.
            {status !== 'met' && finding && ` ${sentence(finding)}`}
          </small>
        </span>
      </button>
    </li>
  );
}

export default function Goals(): ReactNode {
  const { goals, job } = useGoals();
  const student = usePractice((practice) => practice.student);
  const allMet = goals.every(({ status }) => status === 'met');
  return (
    <section className="goals pinned" aria-labelledby="goals-title">
      <header className="row">
        <h2 id="goals-title" className="caption">
          Goals
        </h2>
        <strong role="status" data-status={allMet ? 'met' : undefined}>
          {tallyOf(goals)}
        </strong>
        <Button
          small
          className="push"
          look={allMet ? 'primary' : 'quiet'}
          icon={FileDown}
          onClick={() => openDialog('hand-in')}
        >
          Hand in
        </Button>
      </header>
      {student && <p className="muted">The work of {student}</p>}
      <ul className="rows">
        {goals.map((goal) => (
          <GoalRow key={goal.text} {...goal} />
        ))}
      </ul>
      {job.timedOut && (
        <button type="button" className="link" onClick={() => job.restart(0)}>
          Try with no time limit
        </button>
      )}
    </section>
  );
}
