import { ChartScatter, Grid3x3 } from 'lucide-react';
import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { INVARIANT_KINDS, type InvariantKind } from '../../../src/internal/invariants.ts';
import { nameOf } from '../../../src/internal/model.ts';
import { useCompiled } from '../../store/document.ts';
import { openView } from '../../store/interface.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { InvariantList } from './InvariantList.tsx';
import { useInvariants } from './useInvariants.ts';
import './invariants.css';

const Plot = lazy(() => import('../plot/Plot.tsx'));

const KINDS: Record<InvariantKind, { title: string; meaning: string; none: string }> = {
  linear: {
    title: 'Linear',
    meaning: 'Equalities and inequalities that hold at the start and that every transition keeps.',
    none: 'There is none, beyond that no place holds fewer than 0 tokens.',
  },
  place: {
    title: 'Place',
    meaning: 'The smallest weighted sums of places that no transition changes.',
    none: 'This net has no place invariant.',
  },
  transition: {
    title: 'Transition',
    meaning: 'The smallest sets of firings that together leave every place as it was.',
    none: 'This net has no transition invariant.',
  },
  trap: {
    title: 'Traps',
    meaning: 'The smallest sets of places that, once they hold a token, always do.',
    none: 'This net has no trap.',
  },
  siphon: {
    title: 'Siphons',
    meaning: 'The smallest sets of places that, once empty, stay empty.',
    none: 'This net has no siphon.',
  },
};

interface Choices {
  readonly kind: InvariantKind;
  readonly strengthen: boolean;
  readonly plotting: boolean;
  readonly placeId: string;
}

/** Kept while another tab is shown. */
const useChoices = create<Choices>(() => ({
  kind: 'linear',
  strengthen: false,
  plotting: false,
  placeId: '',
}));
const choose = useChoices.setState;

export default function InvariantsTab(): ReactNode {
  const net = useCompiled();
  const { kind, strengthen, plotting, placeId } = useChoices();
  const { items, job } = useInvariants(kind, strengthen && kind === 'linear');
  const place = net.places.findIndex(({ id }) => id === placeId);
  const facts = useMemo(
    () => items.flatMap(({ item, fact }) => (fact && item.kind !== 'dead' ? [fact] : [])),
    [items],
  );
  const canPlot = net.places.length >= 2 && kind !== 'transition';
  const options = useMemo(
    () =>
      net.places.map((each) => (
        <option key={each.id} value={each.id}>
          {nameOf(each)}
        </option>
      )),
    [net.places],
  );

  if (net.places.length === 0)
    return <p className="muted">Draw some places, and their invariants appear here.</p>;
  return (
    <div className="stack invariants-tab">
      <Segmented
        label="Kind of invariant"
        options={INVARIANT_KINDS.map((value) => ({ value, title: KINDS[value].title }))}
        value={kind}
        onChange={(value) => choose({ kind: value })}
      />
      <p className="muted">{KINDS[kind].meaning}</p>
      <div className="row">
        <select
          className="field"
          aria-label="Filter by place"
          value={place < 0 ? '' : placeId}
          onChange={(event) => choose({ placeId: event.target.value })}
        >
          <option value="">All places</option>
          {options}
        </select>
        {kind === 'linear' && (
          <label className="row push" title="Use the invariants found so far to find more">
            <input
              type="checkbox"
              checked={strengthen}
              onChange={(event) => choose({ strengthen: event.target.checked })}
            />
            Strengthen
          </label>
        )}
      </div>
      <JobStatus job={job} />
      {job.output?.complete === false && (
        <Callout tone="warning">
          The search stopped early. What is listed holds, but there may be more.{' '}
          <button type="button" className="link" onClick={() => job.restart(0)}>
            Try with no time limit
          </button>
        </Callout>
      )}
      {job.output?.complete && items.length === 0 && <p>{KINDS[kind].none}</p>}
      <InvariantList key={kind} items={items} place={place < 0 ? undefined : place} />
      <div className="row">
        <Button
          small
          icon={ChartScatter}
          aria-pressed={plotting && canPlot}
          disabled={!canPlot}
          onClick={() => choose({ plotting: !plotting })}
        >
          Plot
        </Button>
        <Button small icon={Grid3x3} onClick={() => openView('matrix')}>
          Incidence matrix
        </Button>
      </div>
      {plotting && canPlot && job.status !== 'running' && (
        <Suspense fallback={<Spinner />}>
          <Plot facts={facts} regionName="the invariants" />
        </Suspense>
      )}
    </div>
  );
}
