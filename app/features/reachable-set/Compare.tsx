/** The open net against a second one: which reaches what, with a marking that shows each difference. */
import { useMemo, type ReactNode } from 'react';
import { prepareNet, type Net } from '../../../src/internal/model.ts';
import {
  describeRelation,
  describeWay,
  printCounts,
  type Comparison,
  type Witness,
} from '../../../src/internal/semilinear.ts';
import { playRun } from '../../game/state.ts';
import { useCompiled, useNet } from '../../store/document.ts';
import { clearOverlay, showOverlay } from '../../store/overlay.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { useJob } from '../../worker/useJob.ts';
import { SecondNetPicker } from './SecondNetPicker.tsx';
import { ShowConflict } from './ShowConflict.tsx';
import { OVERLAY_SOURCE, useReachableSet } from './state.ts';

const EDIT_PAUSE = 150;

function Differences({
  comparison,
  second,
}: {
  readonly comparison: Comparison;
  readonly second: Net;
}): ReactNode {
  const first = useCompiled();
  const nets = [first, useMemo(() => prepareNet(second), [second])];
  const { places, onlyFirst, onlySecond, common } = comparison;
  const names = places.map(({ name }) => ({ id: name }));
  const show = ({ marking, run }: Witness, side: number): void => {
    if (side === 0) {
      clearOverlay();
      return playRun(run, [], 'end');
    }
    // The first net's places come first, in its own order.
    const caption = `Only the second net reaches ${printCounts(names, marking)}.`;
    showOverlay({ source: OVERLAY_SOURCE, caption, marking: marking.slice(0, first.places.length) });
  };
  const rows = [
    { title: 'Only the first', witness: onlyFirst, side: 0 },
    { title: 'Only the second', witness: onlySecond, side: 1 },
    { title: 'Both', witness: onlyFirst || onlySecond ? common : undefined, side: 0 },
  ];
  return (
    <>
      <h3 role="status">{describeRelation(comparison)}</h3>
      {rows.map(
        ({ title, witness, side }) =>
          witness && (
            <div key={title} className="reachset-witness" role="group" aria-label={title}>
              <span className="caption">{title}</span>
              <span>
                <code>{printCounts(names, witness.marking)}</code>{' '}
                <span className="muted">{describeWay(nets[side], witness.run)}</span>
              </span>
              <Button small onClick={() => show(witness, side)}>
                {side === 0 ? 'Show the run' : 'Show on the net'}
              </Button>
            </div>
          ),
      )}
      {['first', 'second'].map((which, side) => {
        const lacking = places.filter(({ indices }) => indices[side] < 0).map(({ name }) => name);
        return (
          lacking.length > 0 && (
            <Callout key={which} tone="warning">
              The {which} net has no place named {lacking.join(', ')}. A missing place counts as always empty.
            </Callout>
          )
        );
      })}
    </>
  );
}

export function Compare(): ReactNode {
  const second = useReachableSet((state) => state.second);
  const { name, places } = useNet();
  const { net } = useSteadyNet();
  // Places are matched by name, so here a new label counts as a change.
  const labels = JSON.stringify(places.map(({ label }) => label ?? ''));
  const input = useMemo(() => {
    const current = JSON.parse(labels) as string[];
    const first = { ...net, places: net.places.map((place, index) => ({ ...place, label: current[index] })) };
    return second && { first, second: second.net };
  }, [net, labels, second]);
  const job = useJob('compare', input, { delay: EDIT_PAUSE });
  const { output } = job;
  return (
    <>
      <div className="row">
        <span>
          First: <strong>{name || 'the open net'}</strong>. Second: {second && <strong>{second.name}</strong>}
        </span>
        <SecondNetPicker />
      </div>
      {!second && (
        <p className="muted">
          Choose a second net, such as a model answer, to learn whether the two reach the same markings.
          Places are matched by name. Each net must be bounded or persistent.
        </p>
      )}
      <JobStatus job={job} />
      {output && 'gaveUp' in output && (
        <Callout tone="warning">
          The {output.side === 0 ? 'first' : 'second'} net has no closed form: {output.gaveUp}.{' '}
          {output.side === 0 && output.conflict && <ShowConflict conflict={output.conflict} />}
        </Callout>
      )}
      {output && second && 'places' in output && <Differences comparison={output} second={second.net} />}
    </>
  );
}
