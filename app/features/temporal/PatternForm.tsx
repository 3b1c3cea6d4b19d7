/** Writes a question about runs from a pattern and a click or two on the drawing. */
import { X } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { stopGame } from '../../game/state.ts';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay, showOverlay } from '../../store/overlay.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { ask, setQuestion } from '../ask/results.ts';
import { Gap } from './Gap.tsx';
import { NodeButtons } from './NodeButtons.tsx';
import { PATTERNS, questionOf, type Assumed, type Filling } from './patterns.ts';
import { closePatterns } from './state.ts';
import './temporal.css';

const SOURCE = 'pattern';

export default function PatternForm(): ReactNode {
  const net = useCompiled();
  const [pattern, setPattern] = useState(PATTERNS[0]);
  const [chosen, setChosen] = useState<readonly (Filling | undefined)[]>([undefined, undefined]);
  const [next, setNext] = useState(0);
  const [assumed, setAssumed] = useState<Assumed>();
  const fillings = pattern.leads.map((_, gap) => {
    const filling = chosen[gap];
    return filling && net[filling.kind].some(({ id }) => id === filling.id) ? filling : undefined;
  });
  const question = questionOf(net, pattern, fillings, assumed);
  const fill = (gap: number, filling: Filling): void => setChosen(chosen.with(gap, filling));

  const form = useRef<HTMLElement>(null);
  useEffect(() => {
    stopGame();
    form.current?.querySelector<HTMLElement>('[aria-pressed=true]')?.focus({ preventScroll: true });
    return () => clearOverlay(SOURCE);
  }, []);
  useEffect(() => void form.current?.scrollIntoView({ block: 'nearest' }), [pattern]);
  useEffect(() => void (question && setQuestion(question)), [question]);
  const [first, second] = fillings.map((filling) => filling?.id);
  useEffect(() => {
    const nodes = new Map<string, 'focus' | 'second'>();
    if (second) nodes.set(second, 'second');
    if (first) nodes.set(first, 'focus');
    showOverlay({ source: SOURCE, nodes });
  }, [first, second, net]);

  return (
    <section
      ref={form}
      className="card stack pattern-form"
      aria-label="Ask about runs"
      onKeyDown={({ key }) => key === 'Escape' && closePatterns()}
    >
      <div className="row">
        <h2 className="caption">Ask about runs</h2>
        <IconButton small className="push" icon={X} label="Close" onClick={closePatterns} />
      </div>
      <div className="patterns" role="group" aria-label="Pattern">
        {PATTERNS.map((each) => (
          <Button
            key={each.title}
            small
            aria-pressed={each === pattern}
            onClick={() => {
              setPattern(each);
              setNext(each.leads.length > 1 && first ? 1 : 0);
            }}
          >
            {each.title}
          </Button>
        ))}
      </div>
      {pattern.leads.map((lead, gap) => (
        <Gap
          key={gap}
          pattern={pattern}
          lead={lead}
          filling={fillings[gap]}
          isNext={gap === next}
          onFocus={() => setNext(gap)}
          onChange={(filling) => fill(gap, filling)}
        />
      ))}
      <div className="gap last">
        {pattern.logic === 'ltl' && (
          <select
            className="field"
            aria-label="Fairness"
            value={assumed ?? ''}
            onChange={({ target }) => setAssumed((target.value || undefined) as Assumed)}
          >
            <option value="">with no fairness</option>
            <option value="weak">with weak fairness</option>
            <option value="strong">with strong fairness</option>
          </select>
        )}
        <Button look="primary" disabled={!question} onClick={() => question && ask(question)}>
          Is it so?
        </Button>
      </div>
      <NodeButtons
        onChoose={(filling) => {
          fill(next, filling);
          setNext((next + 1) % pattern.leads.length);
        }}
      />
    </section>
  );
}
