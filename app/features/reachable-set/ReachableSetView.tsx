/** The reachability set in closed form beside its plot, and the comparison with a second net. */
import { useEffect, useMemo, type ReactNode } from 'react';
import { printFormula } from '../../../src/internal/model.ts';
import { isFiniteSet, type ReachableSet } from '../../../src/internal/semilinear.ts';
import Plot from '../plot/Plot.tsx';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay } from '../../store/overlay.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { counted, sentence } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';
import { ClosedForm } from './ClosedForm.tsx';
import { Compare } from './Compare.tsx';
import { ShowConflict } from './ShowConflict.tsx';
import { OVERLAY_SOURCE, useReachableSet, type Page } from './state.ts';
import './reachable-set.css';

const PAGES: readonly { value: Page; title: string }[] = [
  { value: 'markings', title: 'Markings' },
  { value: 'counters', title: 'Firing counts' },
  { value: 'compare', title: 'Compare' },
];
const EDIT_PAUSE = 150;

function summaryOf({ markings, conflict }: ReachableSet): string {
  const finite = isFiniteSet(markings);
  const size = finite
    ? counted(markings.length, 'marking')
    : `Infinitely many markings, in ${counted(markings.length, 'linear set')}`;
  return `${size}. The net is ${conflict ? 'bounded, but not persistent' : 'persistent'}.`;
}

function Found({ set, page }: { readonly set: ReachableSet; readonly page: Page }): ReactNode {
  const net = useCompiled();
  return (
    <div className="split">
      <div className="reachset-text stack">
        {page === 'counters' && (
          <p className="muted">
            {set.conflict
              ? 'How often each transition fires in one shortest run to each marking.'
              : 'How often each transition fires, for every run of the net.'}
          </p>
        )}
        <ClosedForm
          key={page}
          over={page === 'counters' ? 'transitions' : 'places'}
          set={page === 'counters' ? set.counters : set.markings}
        />
        {page === 'markings' && set.condition && (
          <details>
            <summary className="muted">As a condition</summary>
            <code>{printFormula(net, set.condition)}</code>
          </details>
        )}
      </div>
      {net.places.length > 0 && (
        <div className="reachset-plot">
          <Plot set={set.markings} />
        </div>
      )}
    </div>
  );
}

export default function ReachableSetView(): ReactNode {
  const page = useReachableSet((state) => state.page);
  const { net } = useSteadyNet();
  const comparing = page === 'compare';
  const job = useJob(
    'reachset',
    useMemo(() => (comparing ? undefined : { net }), [net, comparing]),
    { delay: EDIT_PAUSE },
  );
  const { output } = job;
  useEffect(() => () => clearOverlay(OVERLAY_SOURCE), [page]);
  return (
    <div className="reachset split-frame">
      <div className="toolbar">
        <Segmented
          label="Show"
          options={PAGES}
          value={page}
          onChange={(next) => useReachableSet.setState({ page: next })}
        />
        {output && 'markings' in output && (
          <span className="muted">
            {summaryOf(output)} {output.conflict && <ShowConflict conflict={output.conflict} />}
          </span>
        )}
      </div>
      {output && 'markings' in output ? (
        <Found set={output} page={page} />
      ) : (
        <div className="reachset-page stack">
          {comparing ? <Compare /> : <JobStatus job={job} />}
          {output && (
            <>
              <Callout tone="warning">
                {sentence(output.gaveUp)} {output.conflict && <ShowConflict conflict={output.conflict} />}
              </Callout>
              <p className="muted">
                There is a closed form for every bounded net, and for every persistent net: one in which no
                transition ever disables another.
              </p>
            </>
          )}
        </div>
      )}
    </div>
  );
}
