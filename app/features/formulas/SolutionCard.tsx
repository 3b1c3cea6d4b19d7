import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Language, Solution } from '../../../src/internal/nested.ts';
import { Button } from '../../ui/Button.tsx';
import { counted } from '../../ui/wording.ts';

const HEADLINES = {
  formula: { yes: 'Satisfiable', no: 'Not satisfiable' },
  automaton: { yes: 'It accepts a word', no: 'It accepts no word' },
};

const ASSURANCES = {
  formula: {
    checked: 'Checked: the formula was evaluated for these values.',
    exhaustive: 'Not checked: a quantifier was too hard.',
  },
  automaton: {
    checked: 'Checked: the word was replayed on the automaton.',
    exhaustive: 'Not checked: the word is too long to replay.',
  },
};

interface SolutionProps {
  readonly language: Language;
  readonly solution: Solution;
  readonly showsSteps: boolean;
  onShowSteps(showsSteps: boolean): void;
}

export function SolutionCard({ language, solution, showsSteps, onShowSteps }: SolutionProps): ReactNode {
  const { answer, model = {}, word, assurance, decomposition } = solution;
  const Icon = answer === 'yes' ? CircleCheck : CircleX;
  const values = Object.entries(model).map(([name, value]) => `${name} = ${value}`);
  return (
    <section className="stack" aria-label="Solution">
      <div className="row">
        <strong className={`row verdict ${answer}`} role="status">
          <Icon aria-hidden />
          {HEADLINES[language][answer]}
        </strong>
        {decomposition.total > 0 && (
          <Button small className="push" aria-pressed={showsSteps} onClick={() => onShowSteps(!showsSteps)}>
            Show {counted(decomposition.total, 'step')}
          </Button>
        )}
      </div>
      {values.length > 0 && <code className="formulas-witness">{values.join(', ')}</code>}
      {word && <code className="formulas-witness">{word}</code>}
      {word === '' && <p>The empty word is one.</p>}
      {assurance && <p className="muted">{ASSURANCES[language][assurance]}</p>}
    </section>
  );
}
