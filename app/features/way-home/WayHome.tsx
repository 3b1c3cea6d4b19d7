/** On an answer's card: the tours and ways home of a list of markings, or the runs by which a net goes on. */
import { Network } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import {
  replay,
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

const MOST_TOURS = 3;
const MOST_RUNS = 6;

interface ListingProps {
  readonly net: CompiledNet;
  readonly listing: NonNullable<Finding['listing']>;
  /** The explorer starts from the marking on the drawing, so it has no graph of a net that starts elsewhere. */
  readonly inGraph: boolean;
  /** The home of a workflow is its end. */
  readonly isWorkflow: boolean;
}

function play(run: Run, start: Marking, caption: string): void {
  showOverlay({ source: 'way-home', caption });
  playRun(run, [], 'play', start);
}

/** The list goes by distance, so the way from its last marking is a longest one. */
function longestWay(
  net: CompiledNet,
  listing: ListingProps['listing'],
): { markings: Marking[]; run: number[] } {
  const steps = new Map(listing.map(({ marking, step }) => [String(marking), step]));
  const [markings, run] = [[listing[listing.length - 1].marking], [] as number[]];
  for (let step; (step = steps.get(String(markings[run.length]))) !== undefined; run.push(step))
    markings.push(replay(net, markings[run.length], [step]) as Marking);
  return { markings, run };
}

function Listing({ net, listing, inGraph, isWorkflow }: ListingProps): ReactNode {
  const homes = listing.filter(({ step }) => step === undefined);
  const isStart = inGraph && homes.length === 1 && String(homes[0].marking) === String(net.initial);
  const way = isWorkflow ? 'way to the end' : isStart ? 'way back' : 'way home';
  const tours = listing.filter(({ tour }) => tour?.length);
  const longest = useMemo(() => longestWay(net, listing), [net, listing]);
  const colour = (): void => {
    const onTheWay = new Set(longest.markings.map(String));
    showColouredGraph({
      caption: `The longest ${way}: ${runText(net, longest.run)}. Every other marking has one too.`,
      holds: (marking) => onTheWay.has(String(marking)),
    });
  };
  return (
    <>
      {tours.slice(0, MOST_TOURS).map(({ marking, tour = [] }, index) => (
        <RunLine
          key={index}
          title={`A tour of ${counted(runLength(tour), 'step')}${tours.length > 1 ? `, from home ${index + 1}` : ''}`}
          text={runText(net, tour)}
          action="Replay"
          onPlay={() =>
            play(tour, marking, 'The net can always get to where the tour starts, and take it again.')
          }
        />
      ))}
      {longest.run.length > 0 && (
        <RunLine
          title={`The longest ${way}: ${counted(longest.run.length, 'step')}`}
          text={runText(net, longest.run)}
          action="Replay"
          onPlay={() =>
            play(longest.run, longest.markings[0], `The ${way}, from a marking that is farthest away.`)
          }
        />
      )}
      {inGraph && longest.run.length > 0 && (
        <div className="row">
          <Button small icon={Network} onClick={colour}>
            Show the way on the graph
          </Button>
        </div>
      )}
    </>
  );
}

export default function WayHome({ compiled: net, question, answer: { finding } }: Answered): ReactNode {
  if (finding?.listing)
    return (
      <Listing
        net={net}
        listing={finding.listing}
        inGraph={!assumedStart(net, question)}
        isWorkflow={question.verb === 'sound'}
      />
    );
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
