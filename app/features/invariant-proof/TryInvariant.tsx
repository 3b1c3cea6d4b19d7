/** The user proposes an invariant, and learns whether it is inductive and whether it answers the question in the box. */
import { useMemo, useState, type ReactNode } from 'react';
import {
  splitRemark,
  InputError,
  parseCondition,
  type CompiledNet,
  type Fact,
  type Formula,
} from '../../../src/internal/model.ts';
import Plot from '../plot/Plot.tsx';
import { useSteadyNet } from '../../store/useSteadyNet.ts';
import { Button } from '../../ui/Button.tsx';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { sentence } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';
import { readQuestion, useResults } from '../ask/results.ts';
import { ConditionBox } from './ConditionBox.tsx';
import { setGuess, useGuess } from './state.ts';
import { suggestionsFor } from './suggestions.ts';
import { TrialResult } from './TrialResult.tsx';
import './try-invariant.css';

const TYPING_PAUSE = 250;

function readGuess(net: CompiledNet, text: string): { formula?: Formula; error?: InputError } {
  try {
    return text.trim() === '' ? {} : { formula: parseCondition(net, text) };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}

export default function TryInvariant(): ReactNode {
  const { net, compiled } = useSteadyNet();
  const text = useGuess((state) => state.text);
  const asked = useResults(({ draft }) => splitRemark(draft).text);
  const { formula, error } = useMemo(() => readGuess(compiled, text), [compiled, text]);
  const { question, target } = useMemo(() => {
    const read = readQuestion(compiled, asked);
    return read instanceof InputError || read.goal.kind !== 'reach'
      ? {}
      : { question: read, target: read.goal.target };
  }, [compiled, asked]);
  const suggestions = useMemo(() => suggestionsFor(compiled, target), [compiled, target]);
  const input = useMemo(() => formula && { net, condition: text, target }, [net, formula, text, target]);
  const job = useJob('inductive', input, { delay: TYPING_PAUSE });

  // The plot keeps the last condition that was tried, while the next is being typed.
  const [plotted, setPlotted] = useState<{
    net: CompiledNet;
    formula: Formula;
    facts: Fact[];
    target?: Formula;
  }>();
  if (job.output && formula && (plotted?.formula !== formula || plotted.target !== target))
    setPlotted({ net: compiled, formula, facts: [{ kind: 'formula', formula }], target });

  return (
    <div className="trial">
      <div className="trial-text stack">
        <ConditionBox error={error} />
        <div className="stack" role="status">
          {error && <p className="question-error">{sentence(error.problem)}</p>}
          {!formula && !error && (
            <p className="muted">
              Type a condition on the places. If it holds at the start and every transition keeps it, it holds
              at every reachable marking. If not, the net shows the marking and the transition that break it.
            </p>
          )}
          {job.output && <TrialResult trial={job.output} question={question} />}
        </div>
        {!formula && !error && (
          <div className="row" role="group" aria-label="Conditions to try">
            {suggestions.map((suggestion) => (
              <Button key={suggestion} small onClick={() => setGuess(suggestion)}>
                <code>{suggestion}</code>
              </Button>
            ))}
          </div>
        )}
        <JobStatus job={job} />
        {question && (
          <p className="muted clipped">
            The question: <code>{question.text}</code>
          </p>
        )}
      </div>
      {plotted?.net === compiled && compiled.places.length > 0 && (
        <div className="trial-plot">
          <Plot facts={plotted.facts} target={plotted.target} regionName="the condition" />
        </div>
      )}
    </div>
  );
}
