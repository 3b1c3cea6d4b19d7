import { Crosshair } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { InputError, METHOD_NAMES } from '../../../src/internal/model.ts';
import { findExample } from '../../files/gallery/examples.ts';
import { useSaving } from '../../files/storage/autosave.ts';
import { useCompiled, useNet } from '../../store/document.ts';
import { useInterface } from '../../store/interface.ts';
import { Button } from '../../ui/Button.tsx';
import { AfterDrawing, Lazy, preload, type Load } from '../../ui/Lazy.tsx';
import { sentence } from '../../ui/wording.ts';
import { featureNotices } from '../registry.ts';
import { QuestionList } from './QuestionList.tsx';
import { ask, readQuestion, toggleTargeting, useResults, type Card } from './results.ts';
import { TargetFields } from './TargetFields.tsx';
import { VERB_GUIDE } from './verbs.ts';
import './ask.css';

const PAUSE_MILLISECONDS = 700;

const loadQuestionBox: Load<{ error?: InputError }> = () => import('./QuestionBox.tsx');
const loadCard: Load<{ card: Card }> = () => import('./AnswerCard.tsx');

/** Whether the text has stayed as it is for a moment. */
function usePaused(text: string): boolean {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled === text;
}

function MethodChoice(): ReactNode {
  const method = useResults((state) => state.method);
  return (
    <select
      className="method-choice"
      aria-label="Method"
      value={method ?? ''}
      onChange={({ target }) =>
        useResults.setState({ method: METHOD_NAMES.find((name) => name === target.value) })
      }
    >
      <option value="">Any method</option>
      {METHOD_NAMES.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

function QuestionForm(): ReactNode {
  const net = useCompiled();
  const draft = useResults((state) => state.draft);
  const refused = useResults((state) => state.refused);
  const targeting = useResults((state) => state.targeting);
  const question = useMemo(() => readQuestion(net, draft), [net, draft]);
  const paused = usePaused(draft);
  const wrong = question instanceof InputError;
  // A word that is still being typed is not an error yet.
  const error = wrong && (refused || (paused && draft.trim() !== '')) ? question : undefined;
  const plainBox = <div className="question-box waiting">{draft}</div>;
  // With nothing typed yet, the button leads to the fields on the drawing.
  const needsTarget = draft.trim() === '' && !targeting && net.places.length > 0;
  const verb = wrong ? undefined : question.verb;

  return (
    <div className="stack question-form">
      <AfterDrawing load={loadQuestionBox} props={{ error }} fallback={plainBox} />
      {error && (
        <p className="question-error" role="alert">
          {sentence(error.message)}
        </p>
      )}
      <div className="row">
        <Button
          small
          look="quiet"
          icon={Crosshair}
          className="target-button"
          title="Set target on the drawing"
          aria-pressed={targeting}
          disabled={net.places.length === 0}
          onClick={toggleTargeting}
        >
          <span>Set target on the drawing</span>
        </Button>
        <MethodChoice />
      </div>
      {targeting && <TargetFields question={question} />}
      <Button
        look="primary"
        className="ask-button"
        onClick={needsTarget ? toggleTargeting : () => ask(draft)}
      >
        {verb ? VERB_GUIDE[verb].action : needsTarget ? VERB_GUIDE.reach.action : 'Check'}
      </Button>
    </div>
  );
}

/** It alone follows the card, so that an answer does not render the form and the list again. */
function ShownCard(): ReactNode {
  const card = useResults(({ cards, shown }) => (shown === undefined ? undefined : cards.get(shown)));
  const drawn = useInterface((state) => state.drawn);
  // If this fails, the card says so when it is opened.
  useEffect(() => void (drawn && preload(loadCard).catch(() => undefined)), [drawn]);
  return card && <Lazy key={card.id} load={loadCard} props={{ card }} />;
}

function Panel({ children }: { readonly children: ReactNode }): ReactNode {
  const answering = useResults(({ cards, shown }) => shown !== undefined && cards.has(shown));
  const showing = useResults((state) => state.showings);
  const whole = useRef<HTMLDivElement>(null);
  // The last card may have been read to its end.
  useEffect(() => {
    const frame = requestAnimationFrame(() => whole.current?.parentElement?.scrollTo({ top: 0 }));
    return () => cancelAnimationFrame(frame);
  }, [showing]);
  return (
    <div ref={whole} className={`ask stack ${answering ? 'answering' : ''}`}>
      {children}
    </div>
  );
}

export function AskTab(): ReactNode {
  const net = useNet();
  const example = findExample(useSaving((state) => state.example));
  const description = net.description ?? example?.summary;
  const drawn = useInterface((state) => state.drawn);
  return (
    <Panel>
      <QuestionForm />
      <ShownCard />
      {description && <p className="example-summary">{description}</p>}
      {featureNotices.map(
        (notice, index) => drawn && notice.applies(net) && <Lazy key={index} load={notice.load} />,
      )}
      <QuestionList />
    </Panel>
  );
}
