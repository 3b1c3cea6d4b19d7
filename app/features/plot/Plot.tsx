/**
 * A set of markings of the open net, over two of its places: the region, the reachable points and the target.
 * A click on a point puts a run to it on the timeline.
 */
import { useMemo, useState, type ReactNode } from 'react';
import { nameOf, spell, type CompiledNet, type Net } from '../../../src/internal/model.ts';
import type { Cell, GridPoint, Picture, PlotSubject, PlotView } from '../../../src/internal/semilinear.ts';
import { useCompiled } from '../../store/document.ts';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { useJob } from '../../worker/useJob.ts';
import { Controls } from './Controls.tsx';
import { Legend, type MarkKind } from './Marks.tsx';
import { Plane } from './Plane.tsx';
import { useRunTo } from './useRunTo.ts';
import { showing, shows } from './window.ts';
import './plot.css';

/** Keep each of these the same object from render to render: a new one draws the plot again. */
export interface PlotProps extends PlotSubject {
  /** What the legend calls the region: "the invariants". */
  readonly regionName?: string;
}

function legendOf(
  { cells, outline, start, window, complete }: Picture,
  regionName: string,
): [MarkKind, string][] {
  const entries: [MarkKind, string, unknown][] = [
    ['reached', complete ? 'reachable' : 'found reachable', cells.some(({ reached }) => reached)],
    ['start', 'start', start && shows(window, start)],
    ['allowed', `allowed by ${regionName}`, cells.some(({ inRegion, reached }) => inRegion && !reached)],
    ['region', 'region', outline?.length],
    ['undecided', 'undecided', cells.some(({ inRegion }) => inRegion === undefined)],
    ['target', 'target', cells.some(({ inTarget }) => inTarget)],
  ];
  return entries.filter(([, , used]) => used).map(([kind, text]) => [kind, text]);
}

function conditionAt({ places }: CompiledNet, { axes, sliced, target }: Picture, point: GridPoint): string {
  return places
    .flatMap((_, place) => {
      const count = point[axes.indexOf(place)] ?? (sliced ? target?.[place] : undefined);
      return count === undefined ? [] : [`${spell(places, place)} = ${count}`];
    })
    .join(' and ');
}

function PlotOf({
  net,
  facts,
  set,
  target,
  regionName = 'the invariant',
}: PlotProps & { readonly net: Net }): ReactNode {
  const compiled = useCompiled();
  const [view, setView] = useState<PlotView>({});
  const [cursor, setCursor] = useState<{ point: GridPoint; wanted?: { condition: string } }>();
  const job = useJob(
    'plot',
    useMemo(() => ({ net, facts, set, target, ...view }), [net, facts, set, target, view]),
  );
  const outcome = useRunTo(net, compiled, cursor?.wanted);
  // The last picture stays while the next is made, and with it the keyboard's focus.
  const [picture, setPicture] = useState<Picture>();
  if (job.output && job.output !== picture) setPicture(job.output);
  if (!picture) return <JobStatus job={job} />;

  const { axes, sliced, window, cells, complete } = picture;
  const names = axes.flatMap((place) => (place === undefined ? [] : [nameOf(compiled.places[place])]));
  const where = (point: GridPoint): string =>
    names.map((name, axis) => `${name} = ${point[axis]}`).join(', ');
  const describe = ({ point, reached, inRegion, inTarget }: Cell): string => {
    const state = [
      reached ? 'reachable' : complete && 'not reachable',
      facts && inRegion !== undefined && `${inRegion ? 'allowed' : 'ruled out'} by ${regionName}`,
      inTarget && 'in the target',
    ];
    return `${where(point)}: ${state.filter(Boolean).join(', ') || 'undecided'}`;
  };
  const move = (point: GridPoint): void => {
    setCursor({ point });
    if (!shows(view.window ?? window, point)) setView({ axes, sliced, window: showing(window, point) });
  };
  const cellAt = (point: GridPoint): Cell | undefined =>
    cells.find((cell) => String(cell.point) === String(point));
  const pick = (point: GridPoint): void => {
    const hopeless = complete && cellAt(point)?.reached === false;
    setCursor({ point, wanted: hopeless ? undefined : { condition: conditionAt(compiled, picture, point) } });
  };
  const current = cursor && cellAt(cursor.point);

  return (
    <figure className="plot" aria-busy={job.status === 'running'}>
      <Controls
        places={compiled.places}
        picture={picture}
        onChange={(next) => {
          setCursor(undefined);
          setView(next);
        }}
      />
      {job.status !== 'running' && <JobStatus job={job} />}
      <Plane
        picture={picture}
        names={names}
        cursor={cursor?.point}
        describe={describe}
        onMove={move}
        onPick={pick}
      />
      <figcaption>
        <Legend entries={legendOf(picture, regionName)} />
        <p className="plot-status" role="status">
          {cursor && outcome
            ? `${where(cursor.point)}. ${outcome}`
            : current
              ? `${describe(current)}.`
              : 'Click a point for a run to it.'}
        </p>
      </figcaption>
    </figure>
  );
}

/** Fills a flex parent; in any other it takes a height of its own. */
export default function Plot(props: PlotProps): ReactNode {
  const { behaviour, net } = useSteadyNet();
  return <PlotOf key={behaviour} net={net} {...props} />;
}
