import { useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { InputError, parseCondition, spell } from '../../../src/internal/model.ts';
import { orRefusal } from '../../store/messages.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { sentence } from '../../ui/wording.ts';
import { useDocument } from '../../store/document.ts';
import { FindingCard } from './FindingCard.tsx';
import { useStructure } from './useStructure.ts';

/** Kept while another tab is shown, but not for another net. */
const useTarget = create(() => ({ text: '', opened: 0 }));

export function Equation(): ReactNode {
  const { net, compiled } = useSteadyNet();
  const opened = useDocument((state) => state.opened);
  const text = useTarget((target) => (target.opened === opened ? target.text : ''));
  const read = useMemo(
    () => (text.trim() ? orRefusal(() => parseCondition(compiled, text)) : undefined),
    [compiled, text],
  );
  const job = useStructure(read && !(read instanceof InputError) ? net : undefined, 'equation', text);
  const example = spell(compiled.places, compiled.places.length - 1);
  return (
    <>
      <input
        className="field structure-target"
        aria-label="Target of the marking equation"
        aria-invalid={read instanceof InputError}
        autoComplete="off"
        spellCheck={false}
        placeholder={`{${example}: 1}, or ${example} >= 2`}
        value={text}
        onChange={({ target }) => useTarget.setState({ text: target.value, opened })}
      />
      {read instanceof InputError && <Callout tone="warning">{sentence(read.problem)}</Callout>}
      <JobStatus job={job} />
      {job.output?.map((finding) => (
        <FindingCard key={finding.property} finding={finding} title="Has a solution" />
      ))}
    </>
  );
}
