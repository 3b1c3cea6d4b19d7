import { useMemo, type ReactNode } from 'react';
import { grouped } from '../../../src/internal/model.ts';
import { useBehaviour, useCompiled, useDocument } from '../../store/document.ts';
import { counted } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';

/** Longer counts would fill the panel. */
const MOST_DIGITS = 24;

function inWords(count: bigint): string {
  const digits = `${count}`;
  if (digits.length <= MOST_DIGITS) return counted(count, 'reachable marking');
  return `About ${digits[0]}.${digits.slice(1, 3)} × 10^${digits.length - 1} reachable markings`;
}

/** Counts beside the survey of the properties, and for as many seconds. */
export function MarkingCount({ timeout }: { readonly timeout: number }): ReactNode {
  const [behaviour, hasParameters] = [useBehaviour(), useCompiled().parameters.length > 0];
  // Moving a node changes the document, but not what it can do.
  const input = useMemo(
    () => (hasParameters ? undefined : { net: useDocument.getState().net, behaviour }),
    [behaviour, hasParameters],
  );
  const { status, output } = useJob('states', input, { timeout });
  if (status === 'idle') return null;
  if (!output)
    return (
      <p className="muted">
        {status === 'running' ? 'Counting the markings…' : 'The markings could not be counted in time.'}
      </p>
    );
  if (output.states === 'infinite') return <p>Infinitely many reachable markings</p>;
  return <p title={grouped(BigInt(output.states))}>{inWords(BigInt(output.states))}</p>;
}
