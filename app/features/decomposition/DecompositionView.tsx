/** Reinhardt's procedure on the question in the box, step by step. */
import { useMemo, useState, type ReactNode } from 'react';
import { splitRemark, InputError, nameOf } from '../../../src/internal/model.ts';
import type { DecompositionStep } from '../../../src/internal/nested.ts';
import { currentNet, useBehaviour, useCompiled } from '../../store/document.ts';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { counted } from '../../ui/wording.ts';
import { useJob, type Job } from '../../worker/useJob.ts';
import { readQuestion, useResults } from '../ask/results.ts';
import { StepTree } from './StepTree.tsx';

function Decomposing({ question }: { readonly question: string }): ReactNode {
  const input = useMemo(() => ({ net: currentNet(), question }), [question]);
  const [steps, setSteps] = useState<readonly DecompositionStep[]>([]);
  const onParts = (parts: readonly DecompositionStep[]): void => setSteps((known) => [...known, ...parts]);
  const job = useJob('decompose', input, { timeout: 30, delay: 250, onParts });
  const restart: Job<unknown>['restart'] = (timeout) => {
    setSteps([]);
    job.restart(timeout);
  };
  const { output } = job;
  return (
    <>
      <div className="decomposition-head stack">
        {output && (
          <p role="status">
            <code>{question}</code>{' '}
            {output.total === 0
              ? 'Decided by its equations alone'
              : `Decided in ${counted(output.total, 'step')}`}
            : {output.isEmpty ? 'no run is left' : 'there is a run'}.
            {output.total > steps.length && ` The first ${steps.length} are shown.`}
          </p>
        )}
        <JobStatus job={{ ...job, restart }} />
      </div>
      <StepTree steps={steps} />
    </>
  );
}

export default function DecompositionView(): ReactNode {
  const { text } = splitRemark(useResults(({ draft }) => draft));
  const net = useCompiled();
  const question = readQuestion(net, text);
  const behaviour = useBehaviour();
  if (question instanceof InputError || question.goal.kind !== 'reach') {
    return (
      <div className="decomposition-head">
        <Callout>
          Write a question with <code>reach</code>, <code>cover</code>, <code>always</code> or{' '}
          <code>deadlock</code> on the Ask tab. This view then shows how Reinhardt's procedure breaks the runs
          to its target into simpler ones.
        </Callout>
      </div>
    );
  }
  // The steps are told in the nodes' names.
  const names = [...net.places, ...net.transitions].map(nameOf);
  return <Decomposing key={`${behaviour} ${text} ${names}`} question={text} />;
}
