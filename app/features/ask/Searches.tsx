import type { ReactNode } from 'react';
import type { Activity, Progress } from '../../../src/internal/model.ts';
import { Button } from '../../ui/Button.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { describeActivity, duration } from '../../ui/wording.ts';

const MOST_SHOWN = 2;

function Search({
  title,
  activities,
}: {
  readonly title: string;
  readonly activities: Activity[];
}): ReactNode {
  // The engine lists the busiest first, which would make the lines jump about.
  const shown = activities
    .slice(0, MOST_SHOWN)
    .sort((a, b) => (a.method ?? '').localeCompare(b.method ?? ''));
  return (
    <section aria-label={title}>
      <h3 className="caption">{title}</h3>
      {shown.map((activity, index) => (
        <p key={index}>
          {activity.method && <strong>{activity.method}</strong>}
          {describeActivity(activity)}
        </p>
      ))}
      {shown.length === 0 && <p className="muted">No method is at work on this just now.</p>}
    </section>
  );
}

interface SearchesProps {
  readonly progress?: Progress;
  onCancel(): void;
}

/** A question at work: one side looks for a run and the other for a proof, and the first to succeed decides. */
export function Searches({ progress, onCancel }: SearchesProps): ReactNode {
  return (
    <>
      <header>
        <Spinner />
        <h2>Searching</h2>
        {progress && <span className="muted">{duration(progress.seconds)}</span>}
        <Button small className="push" onClick={onCancel}>
          Cancel
        </Button>
      </header>
      {progress && (
        <div className="searches">
          <Search title="For a run" activities={progress.activities.filter(({ seeks }) => seeks === 'run')} />
          <Search
            title="For a proof"
            activities={progress.activities.filter(({ seeks }) => seeks !== 'run')}
          />
        </div>
      )}
    </>
  );
}
