import type { ReactNode } from 'react';
import type { Job } from '../worker/useJob.ts';
import { Button } from './Button.tsx';
import { Callout } from './Callout.tsx';
import { Spinner } from './Spinner.tsx';
import { describeActivity, duration, sentence } from './wording.ts';

/** Progress and Cancel while a job runs, the reason if it gave no answer, and otherwise nothing. */
export function JobStatus({ job }: { readonly job: Job<unknown> }): ReactNode {
  const { status, progress, reason, timedOut } = job;
  if (status === 'idle' || status === 'done') return null;
  if (status === 'running') {
    return (
      <div className="job-status">
        <Spinner />
        <span className="muted">
          {progress?.activities[0] ? describeActivity(progress.activities[0]) : 'Working'}
          {progress && ` · ${duration(progress.seconds)}`}
        </span>
        <Button small className="push" onClick={job.cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  return (
    <Callout tone={status === 'failed' ? 'error' : 'warning'}>
      {sentence(reason ?? 'there is no answer')}{' '}
      <button type="button" className="link" onClick={() => job.restart(timedOut ? 0 : undefined)}>
        {timedOut ? 'Try with no time limit' : 'Try again'}
      </button>
    </Callout>
  );
}
