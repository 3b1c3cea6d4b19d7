import { useEffect, useState, type ReactNode } from 'react';
import { InputError, nameOf, type Question } from '../../../src/internal/model.ts';
import { OverPlaces } from '../../editor/canvas/OverPlaces.tsx';
import { stopGame } from '../../game/state.ts';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay } from '../../store/overlay.ts';
import { ask, setQuestion, useResults } from './results.ts';
import { questionFor, targetOf, type Demand } from './target.ts';

/** Fewer digits than a count that is too large to be exact. */
const MOST_DIGITS = 15;

interface FieldProps {
  readonly name: string;
  readonly demand: Demand | undefined;
  onChange(demand: Demand | undefined): void;
}

function TargetField({ name, demand, onChange }: FieldProps): ReactNode {
  // An empty field still remembers its relation.
  const [chosen, setChosen] = useState<Demand['relation']>('=');
  const relation = demand?.relation ?? chosen;
  const digits = demand?.count.toString() ?? '';
  const change = (next: Demand['relation'], text: string): void => {
    const count = text.replace(/\D/g, '').slice(0, MOST_DIGITS);
    setChosen(next);
    if (count || demand) onChange(count ? { relation: next, count: BigInt(count) } : undefined);
  };
  return (
    <div className={`target-field ${demand ? 'set' : ''}`}>
      <button
        type="button"
        aria-label={`At least, for ${name}`}
        aria-pressed={relation === '>='}
        title="Exactly, or at least"
        onClick={() => change(relation === '=' ? '>=' : '=', digits)}
      >
        {relation === '=' ? '=' : '≥'}
      </button>
      <input
        aria-label={`Target for ${name}`}
        inputMode="numeric"
        placeholder="any"
        value={digits}
        style={{ width: `${Math.max(3.4, digits.length + 0.6)}ch` }}
        onFocus={({ target }) => target.select()}
        onChange={({ target: { value } }) => change(/[>≥+]/.test(value) ? '>=' : relation, value)}
        onKeyDown={({ key }) => {
          if (key === 'Enter') ask(useResults.getState().draft);
          if (key === 'Escape') useResults.setState({ targeting: false });
        }}
      />
    </div>
  );
}

/** A field on each place. The question's text is the one truth: the fields read it and write it. */
export function TargetFields({ question }: { readonly question: Question | InputError }): ReactNode {
  const net = useCompiled();
  const goal = question instanceof InputError || question.inverted ? undefined : question.goal;
  const target = goal?.kind === 'reach' ? targetOf(net, goal.target) : undefined;
  useEffect(() => {
    stopGame();
    clearOverlay();
  }, []);

  const change = (place: number, demand: Demand | undefined): void => {
    const next = new Map(target);
    if (demand) next.set(place, demand);
    else next.delete(place);
    setQuestion(questionFor(net, next));
  };
  return (
    <>
      <p className="muted">
        Give a place a number, or leave it at “any”. Click = for “at least”.
        {!target && ' The fields replace the question above.'}
      </p>
      <OverPlaces>
        {(_, index) => (
          <TargetField
            name={nameOf(net.places[index])}
            demand={target?.get(index)}
            onChange={(demand) => change(index, demand)}
          />
        )}
      </OverPlaces>
    </>
  );
}
