import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { CompiledNet, Fact } from '../../../src/internal/model.ts';
import { FactView } from './FactView.tsx';

const FIRST_SHOWN = 3;
const PAGE = 30;

interface ProofProps {
  readonly net: CompiledNet;
  readonly facts: readonly Fact[];
  /** The overlay of fact i is named `${source}-${i}`. */
  readonly source: string;
  /** Where the invariant starts to hold, and what follows from it. */
  readonly start: string;
  readonly conclusion: string;
  onShow?(): void;
}

/** An inductive invariant, and the three things that the checker verified of it. */
export function Proof({ net, facts, source, start, conclusion, onShow }: ProofProps): ReactNode {
  const [most, setMost] = useState(facts.length === FIRST_SHOWN + 1 ? facts.length : FIRST_SHOWN);
  if (facts.length === 0) return null;
  return (
    <section className="proof stack" aria-label="Proof">
      <h3 className="caption">{facts.length > 1 ? 'The invariant: all of these' : 'The invariant'}</h3>
      {facts.slice(0, most).map((fact, index) => (
        <FactView key={index} net={net} fact={fact} source={`${source}-${index}`} onShow={onShow} />
      ))}
      {facts.length > most && (
        <button type="button" className="link" onClick={() => setMost(most + PAGE)}>
          {(facts.length - most).toLocaleString('en')} more
        </button>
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
