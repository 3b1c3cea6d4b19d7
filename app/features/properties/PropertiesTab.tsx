import { ChevronRight, CircleDashed } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import type { Answer } from '../../../src/internal/model.ts';
import { structuralClasses } from '../../../src/internal/structure.ts';
import { useBehaviour, useCompiled, useNet } from '../../store/document.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { VerdictIcon, verdictOf } from '../../ui/VerdictIcon.tsx';
import { capitalised, counted, sentence } from '../../ui/wording.ts';
import { ask, showAnswer } from '../ask/results.ts';
import { implyingAnswer } from './implied.ts';
import { MarkingCount } from './MarkingCount.tsx';
import { stopSurvey, survey, useSurvey } from './survey.ts';
import './properties.css';

/** Up to this many nodes, the properties refresh while the user draws. */
const SMALL_NET = 150;
const PAUSE_MILLISECONDS = 200;
const QUICK_SECONDS = 5;
const PATIENT_SECONDS = 60;

interface Property {
  readonly question: string;
  readonly title: string;
  readonly meaning: string;
}

const PROPERTIES: readonly Property[] = [
  { question: 'bounded', title: 'Bounded', meaning: 'Finitely many markings' },
  { question: 'safe', title: 'Safe', meaning: 'Never two tokens on a place' },
  { question: 'deadlock', title: 'Deadlock-free', meaning: 'Something can always fire' },
  { question: 'quasi-live', title: 'Quasi-live', meaning: 'No transition is dead' },
  { question: 'live', title: 'Live', meaning: 'Each can always fire again' },
  { question: 'reversible', title: 'Reversible', meaning: 'There is always a way back' },
  { question: 'persistent', title: 'Persistent', meaning: 'No transition disables another' },
  { question: 'sound', title: 'Sound', meaning: 'A workflow that ends cleanly' },
];
const QUESTIONS = PROPERTIES.map(({ question }) => question);

function isDecided(answer: Answer | undefined): boolean {
  return answer !== undefined && answer.result.answer !== 'unknown';
}

function PropertyRow({ question, title, meaning }: Property): ReactNode {
  const answers = useSurvey((state) => state.answers);
  const hasTransitions = useCompiled().transitions.length > 0;
  const implying = isDecided(answers.get(question))
    ? undefined
    : implyingAnswer(question, answers, hasTransitions);
  const answer = implying ?? answers.get(question);
  const basis = answer?.provisional ? 'Not yet checked' : meaning;
  const remark = implying ? `Follows from “${implying.headline}”` : basis;
  const running = useSurvey((state) => state.running !== undefined);
  const noWorkflow = answer?.finding?.kind === 'no-workflow';
  const verdict = answer && capitalised(verdictOf(answer.result));
  const waiting = running && !answer ? <Spinner /> : <CircleDashed className="verdict" aria-hidden />;
  return (
    <li>
      <button
        type="button"
        title={answer ? 'Show why' : 'Check this'}
        onClick={() => (answer && !answer.provisional ? showAnswer(answer, QUICK_SECONDS) : ask(question))}
      >
        {answer && !noWorkflow ? <VerdictIcon answer={answer} /> : waiting}
        <span>
          <strong>{title}</strong>{' '}
          <span className="muted">{noWorkflow ? 'This is not a workflow net' : remark}</span>
        </span>{' '}
        <b>{verdict}</b>
        <ChevronRight className="verdict" aria-hidden />
      </button>
    </li>
  );
}

function Structure(): ReactNode {
  const { places, transitions, arcs } = useNet();
  const compiled = useCompiled();
  const classes = useMemo(() => structuralClasses(compiled), [compiled]);
  return (
    <section className="stack">
      <h2 className="caption">Structure</h2>
      <p>
        {counted(places.length, 'place')}, {counted(transitions.length, 'transition')},{' '}
        {counted(arcs.length, 'arc')}
      </p>
      <ul className="row net-classes">
        {classes.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </section>
  );
}

export default function PropertiesTab(): ReactNode {
  const { places, transitions } = useCompiled();
  const behaviour = useBehaviour();
  const { timeout, running, answers, failure } = useSurvey();
  const size = places.length + transitions.length;
  const due = timeout === undefined && size > 0 && size <= SMALL_NET;
  useEffect(() => {
    const timer = due ? setTimeout(survey, PAUSE_MILLISECONDS, QUESTIONS, QUICK_SECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [due, behaviour]);

  if (size === 0) return <p className="muted">Draw a net, and its properties appear here.</p>;
  const unfinished = QUESTIONS.some(
    (question) =>
      (answers.get(question)?.timedOut ?? true) && !implyingAnswer(question, answers, transitions.length > 0),
  );
  return (
    <div className="stack properties">
      <ul aria-label="Properties">
        {PROPERTIES.map((property) => (
          <PropertyRow key={property.question} {...property} />
        ))}
      </ul>
      {failure && <Callout tone="error">{sentence(failure)}</Callout>}
      {running && timeout === PATIENT_SECONDS && <Button onClick={stopSurvey}>Cancel</Button>}
      {!running && !due && unfinished && (
        <Button look={timeout ? 'plain' : 'primary'} onClick={() => survey(QUESTIONS, PATIENT_SECONDS)}>
          {timeout ? 'Try the rest for a minute' : 'Check all properties'}
        </Button>
      )}
      {timeout !== undefined && <MarkingCount timeout={timeout} />}
      <Structure />
    </div>
  );
}
