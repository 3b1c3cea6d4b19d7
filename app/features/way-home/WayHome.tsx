/** On an answer's card: the tours and ways home of a list of markings, or the runs by which a net goes on. */
import { Network } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import {
  runLength,
  type CompiledNet,
  type Finding,
  type Marking,
  type Run,
} from '../../../src/internal/model.ts';
import { playRun } from '../../game/state.ts';
import { showOverlay } from '../../store/overlay.ts';
import { Button } from '../../ui/Button.tsx';
import { counted } from '../../ui/wording.ts';
import { RunLine, runText } from '../evidence/RunLine.tsx';
import { assumedStart } from '../evidence/show.ts';
import { showColouredGraph } from '../explorer/colouring.ts';
import type { Answered } from '../feature.ts';
import { distancesHome } from './distances.ts';

const MOST_TOURS = 3;
const MOST_RUNS = 6;

interface ListingProps {
  readonly net: CompiledNet;
  readonly listing: NonNullable<Finding['listing']>;
  /** The explorer starts from the marking on the drawing, so it has no graph of a net that starts elsewhere. */
  readonly inGraph: boolean;
}

function play(run: Run, start: Marking, caption: string): void {
  showOverlay({ source: 'way-home', caption });
  playRun(run, [], 'play', start);
}

function Listing({ net, listing, inGraph }: ListingProps): ReactNode {
  const distances = useMemo(() => distancesHome(net, listing), [net, listing]);
  const [within, setWithin] = useState<number>();
  const tours = listing.filter(({ tour }) => tour?.length);
  const longest = useMemo(() => {
    const steps = new Map(listing.map(({ marking, step }) => [String(marking), step]));
    const { marking: start } = listing[listing.length - 1];
    const [run, here] = [[] as number[], [...start]];
    for (let step; (step = steps.get(String(here))) !== undefined; run.push(step))
      for (const { place, count } of net.transitions[step].effect) here[place] += count;
    return { start, run };
  }, [net, listing]);
  const colour = (steps: number): void => {
    setWithin(steps);
    showColouredGraph({
      caption: steps === 0 ? 'Home.' : `The markings that lead home in at most ${counted(steps, 'step')}.`,
      holds: (marking) => (distances.get(String(marking)) ?? Infinity) <= steps,
    });
  };
  const next = within === undefined || within >= longest.run.length ? 0 : within + 1;
  return (
    <>
      {tours.slice(0, MOST_TOURS).map(({ marking, tour = [] }, index) => (
        <RunLine
          key={index}
          title={`A tour from ${tours.length > 1 ? `home ${index + 1}` : 'home'}: ${counted(runLength(tour), 'step')}`}
          text={runText(net, tour)}
          action="Replay"
          onPlay={() =>
            play(tour, marking, 'The tour: every marking leads to a home, from which it can fire.')
          }
        />
      ))}
      {longest.run.length > 0 && (
        <RunLine
          title={`The longest way home: ${counted(longest.run.length, 'step')}`}
          text={runText(net, longest.run)}
          action="Replay"
          onPlay={() =>
            play(longest.run, longest.start, 'The way home from a marking that is farthest from it.')
          }
        />
      )}
      {inGraph && longest.run.length > 0 && (
        <div className="row">
          <Button small icon={Network} onClick={() => colour(next)}>
            {next === 0 ? 'Show home on the graph' : `Add the markings ${counted(next, 'step')} away`}
          </Button>
        </div>
      )}
    </>
  );
}

export default function WayHome({ compiled: net, question, answer: { finding } }: Answered): ReactNode {
  if (finding?.listing)
    return <Listing net={net} listing={finding.listing} inGraph={!assumedStart(net, question)} />;
  const runs = finding?.cycles ?? finding?.continuations ?? [];
  if (runs.length === 0) return null;
  const title = finding?.cycles ? 'Cycles that undo their first step' : 'Runs by which the net goes on';
  return (
    <section className="run stack" aria-label={title}>
      <h3 className="caption">{title}</h3>
      {runs.slice(0, MOST_RUNS).map((run, index) => (
        <code key={index}>{runText(net, run)}</code>
      ))}
      {runs.length > MOST_RUNS && <p className="muted">The saved proof has all {runs.length}.</p>}
    </section>
  );
}
