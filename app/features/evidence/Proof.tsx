import { Check, Waypoints } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { grouped, type CompiledNet, type Fact, type Marking } from '../../../src/internal/model.ts';
import { Button } from '../../ui/Button.tsx';
import { showColouredGraph } from '../explorer/colouring.ts';
import { FactView } from './FactView.tsx';
import { factLine } from './pictures.ts';

const FIRST_SHOWN = 3;
const PAGE = 30;
const MOST_IN_A_GRAPH = 60;

interface ProofProps {
  readonly net: CompiledNet;
  readonly facts: readonly Fact[];
  /** The overlay of fact i is named `${source}-${i}`. */
  readonly source: string;
  /** Where the invariant starts to hold, and what follows from it. */
  readonly start: string;
  readonly conclusion: string;
  /** False where the evidence starts from another marking than the explorer would. */
  readonly inGraph: boolean;
  onShow?(): void;
}

function showAsGraph(markings: readonly Marking[]): void {
  const listed = new Set(markings.map(String));
  showColouredGraph({
    caption: 'The markings of the invariant. No arrow leads out of them.',
    holds: (marking) => listed.has(String(marking)),
  });
}

/** An inductive invariant, and the three things that the checker verified of it. */
export function Proof({ net, facts, source, start, conclusion, inGraph, onShow }: ProofProps): ReactNode {
  const [most, setMost] = useState(facts.length === FIRST_SHOWN + 1 ? facts.length : FIRST_SHOWN);
  if (facts.length === 0) return null;
  const [only] = facts;
  const list = inGraph && facts.length === 1 && only.kind === 'markings' ? only.markings : [];
  return (
    <section className="proof stack" aria-label="Proof">
      <h3 className="caption">{facts.length > 1 ? 'The invariant: all of these' : 'The invariant'}</h3>
      {facts.slice(0, most).map((fact, index) => (
        <FactView
          key={`${index} ${factLine(net, fact)}`}
          net={net}
          fact={fact}
          source={`${source}-${index}`}
          onShow={onShow}
        />
      ))}
      {facts.length > most && (
        <button type="button" className="link" onClick={() => setMost(most + PAGE)}>
          {grouped(facts.length - most)} more
        </button>
      )}
      {list.length > 1 && list.length <= MOST_IN_A_GRAPH && (
        <Button small icon={Waypoints} onClick={() => showAsGraph(list)}>
          Show them as a graph
        </Button>
      )}
      <ul>
        {[start, 'Every transition keeps it', conclusion].map((step) => (
          <li key={step}>
            <Check aria-hidden />
            {step}
          </li>
        ))}
      </ul>
    </section>
  );
}
