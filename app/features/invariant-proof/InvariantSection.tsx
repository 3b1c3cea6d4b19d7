/** On an answer's card: the plot of its invariant, and a way to vary that invariant. */
import { ChartScatter, FlaskConical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  and,
  firingVariable,
  printFormula,
  variablesOf,
  type CompiledNet,
  type Invariant,
} from '../../../src/internal/model.ts';
import { openView } from '../../store/interface.ts';
import { Button } from '../../ui/Button.tsx';
import { Lazy } from '../../ui/Lazy.tsx';
import type { Answered } from '../feature.ts';
import { setGuess } from './state.ts';

/** On larger nets, two places say too little to be worth the wait unasked. */
const PLOTTED_AT_ONCE = 12;
const LONGEST_GUESS = 2000;

const loadPlot = (): Promise<typeof import('../plot/Plot.tsx')> => import('../plot/Plot.tsx');

/** The invariant as the user could have typed it. Conditions cannot speak of firing counts. */
function asCondition(net: CompiledNet, invariant: Invariant): string | undefined {
  const formulas = invariant.flatMap((fact) => (fact.kind === 'formula' ? [fact.formula] : []));
  const whole = and(formulas);
  const typeable = [...variablesOf(whole)].every((variable) => variable < firingVariable(net, 0));
  const text = formulas.length === invariant.length && typeable ? printFormula(net, whole) : undefined;
  return text && text.length <= LONGEST_GUESS ? text : undefined;
}

export default function InvariantSection({ compiled, question: { goal }, answer }: Answered): ReactNode {
  const { finding, result } = answer;
  const facts = finding?.invariant ?? [];
  const [plotted, setPlotted] = useState(
    result.answer !== 'unknown' &&
      result.method === 'presburger' &&
      compiled.places.length <= PLOTTED_AT_ONCE,
  );
  const vary = (): void => {
    const text = asCondition(compiled, facts);
    if (text) setGuess(text);
    openView('try-invariant');
  };
  return (
    <>
      <div className="row">
        <Button small icon={ChartScatter} aria-pressed={plotted} onClick={() => setPlotted(!plotted)}>
          Plot
        </Button>
        <Button small icon={FlaskConical} onClick={vary}>
          Try an invariant
        </Button>
      </div>
      {plotted && (
        <div>
          <Lazy load={loadPlot} props={{ facts, target: goal.kind === 'reach' ? goal.target : undefined }} />
        </div>
      )}
    </>
  );
}
