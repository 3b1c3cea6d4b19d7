/** The parts of a CTL formula as a tree. Each colours the reachability graph by where it holds. */
import { Check, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { grouped, type Temporal } from '../../../src/internal/model.ts';
import type { Satisfying } from '../../../src/internal/temporal.ts';
import { stopGame } from '../../game/state.ts';
import { clearOverlay } from '../../store/overlay.ts';
import { counted } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';
import { showColouredGraph, useColouring } from '../explorer/colouring.ts';
import type { Answered } from '../feature.ts';
import './temporal.css';

const LONGEST_QUOTED = 120;
const DEEPEST_INDENT = 6;

interface TreeProps {
  readonly satisfying: Satisfying;
  /** By subformula. */
  readonly depths: readonly number[];
  /** The subformula that colours the graph. Given only beside the graph, where pointing is enough to choose. */
  readonly chosen?: number;
}

function depthsOf(formula: Temporal, depth = 0): number[] {
  return [depth, ...('parts' in formula ? formula.parts.flatMap((part) => depthsOf(part, depth + 1)) : [])];
}

function colourBy(props: TreeProps, chosen: number): void {
  if (chosen === props.chosen) return;
  const { markings, subformulas } = props.satisfying;
  const { text, holds } = subformulas[chosen];
  const keys = new Set(markings.filter((_, state) => holds[state]).map((marking) => marking.join()));
  const colouring = {
    caption: `The markings where ${text.length > LONGEST_QUOTED ? 'that part' : text} holds.`,
    holds: (marking: readonly number[]) => keys.has(marking.join()),
    choices: <Tree {...props} chosen={chosen} />,
  };
  if (props.chosen !== undefined) return useColouring.setState({ colouring });
  // The net beside the graph is small, and shows the selected marking.
  stopGame();
  clearOverlay();
  showColouredGraph(colouring);
}

function Tree(props: TreeProps): ReactNode {
  const { satisfying, depths, chosen } = props;
  const besideGraph = chosen !== undefined;
  return (
    <section className="stack subformulas" aria-label="Parts of the formula">
      <h3 className="caption">{besideGraph ? 'Point at a part' : 'Colour the graph by a part'}</h3>
      <ul>
        {satisfying.subformulas.map(({ text, holds }, index) => {
          const Sign = holds[0] ? Check : X;
          const count = grouped(holds.filter(Boolean).length);
          return (
            <li key={index}>
              <button
                type="button"
                title={`${holds[0] ? 'True' : 'False'} at the start, and true in ${count} of ${counted(holds.length, 'marking')}`}
                aria-pressed={besideGraph ? index === chosen : undefined}
                style={{ paddingLeft: `${0.3 + 0.7 * Math.min(depths[index], DEEPEST_INDENT)}rem` }}
                onClick={() => colourBy(props, index)}
                // Not on entering: the list may open under a pointer that is at rest.
                onMouseMove={() => besideGraph && colourBy(props, index)}
              >
                <Sign className={holds[0] ? 'holds' : 'fails'} aria-hidden />
                <code>{text}</code>{' '}
                <small>
                  {count} of {grouped(holds.length)}
                </small>
              </button>
            </li>
          );
        })}
      </ul>
      <small>A tick means true at the start. The numbers count markings.</small>
    </section>
  );
}

/** Nothing, where the graph is too large. */
export default function Subformulas({ net, question: { text, formula } }: Answered): ReactNode {
  const input = useMemo(() => ({ net, question: text }), [net, text]);
  const { output } = useJob('satisfying', input, { timeout: 10 });
  return output && formula && <Tree satisfying={output} depths={depthsOf(formula)} />;
}
