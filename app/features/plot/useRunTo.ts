import { useMemo, useState } from 'react';
import type { Answer, CompiledNet, Net } from '../../../src/internal/model.ts';
import { describeWay } from '../../../src/internal/semilinear.ts';
import { playRun } from '../../game/state.ts';
import { clearOverlay } from '../../store/overlay.ts';
import { sentence } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';

const SECONDS = 10;

function outcomeText(net: CompiledNet, { result, finding }: Answer): string {
  if (result.answer === 'unknown') return sentence(`no run was found: ${result.reason}`);
  return finding?.run ? `Reached ${describeWay(net, finding.run)}.` : 'Not reachable.';
}

/** Looks for a run to a marking that meets the condition, puts it on the timeline, and says how that went. */
export function useRunTo(
  net: Net,
  compiled: CompiledNet,
  wanted?: { readonly condition: string },
): string | undefined {
  const input = useMemo(() => wanted && { net, questions: [`reach ${wanted.condition}`] }, [net, wanted]);
  const [latest, setLatest] = useState<{ input: unknown; answer: Answer }>();
  const job = useJob('check', input, {
    timeout: SECONDS,
    onParts: ([answer]) => {
      setLatest({ input, answer });
      if (!answer.finding?.run) return;
      clearOverlay();
      playRun(answer.finding.run, answer.finding.parameters, 'end');
    },
  });
  if (!input) return undefined;
  if (latest?.input === input) return outcomeText(compiled, latest.answer);
  return job.reason ? sentence(job.reason) : 'Looking for a run…';
}
