/** On an answer's card: a button that colours the reachability graph by the invariant, or else by the target. */
import { Network } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  firingVariable,
  holds,
  invariantFormula,
  printFormula,
  type CompiledNet,
  type Formula,
} from '../../../src/internal/model.ts';
import { Button } from '../../ui/Button.tsx';
import type { Answered } from '../feature.ts';
import { showColouredGraph } from './colouring.ts';

const LONGEST_QUOTED = 120;

/** A node knows its marking and the parameters, but not how often each transition fired on the way. */
function isOnMarkings(net: CompiledNet, formula: Formula): boolean {
  if ('parts' in formula) return formula.parts.every((part) => isOnMarkings(net, part));
  return 'sum' in formula && formula.sum.every(({ variable }) => variable < firingVariable(net, 0));
}

export default function ColourSection({ compiled, question: { goal }, answer }: Answered): ReactNode {
  const invariant = answer.finding?.invariant?.length
    ? invariantFormula(answer.finding.invariant)
    : undefined;
  const byInvariant = invariant && isOnMarkings(compiled, invariant);
  const formula = byInvariant ? invariant : goal.kind === 'reach' ? goal.target : undefined;
  if (!formula || !isOnMarkings(compiled, formula)) return null;
  const colour = (): void => {
    const text = printFormula(compiled, formula);
    const name = byInvariant ? 'the invariant' : 'the target';
    showColouredGraph({
      caption: `The markings that meet ${name}${text.length > LONGEST_QUOTED ? '' : `, ${text}`}.`,
      holds: (marking, parameters) => holds(formula, [...marking, ...parameters]),
    });
  };
  return (
    <div className="row">
      <Button small icon={Network} onClick={colour}>
        Colour the graph
      </Button>
    </div>
  );
}
