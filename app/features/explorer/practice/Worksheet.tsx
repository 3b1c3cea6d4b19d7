/** What every exercise has around its figure: the task, the form for the next step, the marks and the score. */
import { Check, FileDown, RotateCcw, X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { parseLabel, printLabel } from '../../../../src/internal/karp-miller.ts';
import { InputError, nameOf, spell } from '../../../../src/internal/model.ts';
import { useCompiled, useDocument } from '../../../store/document.ts';
import { openDialog } from '../../../store/interface.ts';
import { orRefusal } from '../../../store/messages.ts';
import { usePractice, type Exercise } from '../../../store/practice.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { Frame } from '../Frame.tsx';
import { Legend } from '../Legend.tsx';
import type { Kind } from '../looks.ts';
import { useNotation } from '../settings.ts';
import { storedLabel } from './exercise.ts';
import { completed, ExerciseChoice } from './ExerciseChoice.tsx';
import type { Progress } from './progress.ts';

const VERDICTS = { right: 'Right.', wrong: 'Not right.', shown: 'Here it is.', unclear: '' };

export const UNFINISHED: Kind = { title: 'more to do', sign: '…' };

interface WorksheetProps<Figure> {
  readonly exercise: Exercise;
  readonly progress: Progress<Figure>;
  /** Over the form: where the student is. */
  readonly heading: ReactNode;
  readonly instruction: string;
  /** What the figure has shown so far, or in the end. */
  readonly outcome?: ReactNode;
  readonly kinds: readonly Kind[];
  readonly children: ReactNode;
}

/** Over the worksheet, and alone while there is none. */
export function Task({ exercise }: { readonly exercise: Exercise }): ReactNode {
  const description = useDocument(({ net }) => net.description);
  const student = usePractice((practice) => practice.student);
  // Coming back to the backward rounds finds the target that was last worked on.
  const choose = (chosen: Exercise = exercise): void =>
    usePractice.setState(({ works }) => {
      const target = chosen.target ?? works?.find((work) => work.exercise.target)?.exercise.target;
      return { exercise: completed({ ...chosen, target }) };
    });
  return (
    <>
      {student && <p className="caption">The work of {student}</p>}
      {description && <p className="practice-task">{description}</p>}
      <ExerciseChoice label="Exercise" value={exercise} onChange={choose} />
    </>
  );
}

function StepForm<Figure>({
  exercise,
  progress,
  heading,
}: Omit<WorksheetProps<Figure>, 'children'>): ReactNode {
  const [net, notation] = [useCompiled(), useNotation()];
  const { move, typed = '', rules, figure, attempts, setDraft } = progress;
  const isBackward = exercise.kind === 'backward';
  const hasOmega = exercise.kind === 'tree' || exercise.kind === 'coverability';

  function submit(text: string | undefined): void {
    if (text?.trim() === '') return setDraft({ remark: 'Type the label first.' });
    const tried = orRefusal(() => {
      const label = text === undefined ? undefined : parseLabel(net, text);
      return { label, ...rules.mark(figure, move, label) };
    });
    if (tried instanceof InputError)
      return setDraft({ remark: `That cannot be marked: ${tried.problem.replace(/\?$/, '')}.` });
    if (tried.verdict === 'unclear') return setDraft({ remark: tried.text });
    progress.setAttempts([...attempts, { ...move, ...(tried.label && { label: storedLabel(tried.label) }) }]);
    if (tried.figure) setDraft({ typed: '' });
  }
  const names = net.places.map((_, place) => spell(net.places, place));
  return (
    <form
      className="practice-form"
      onSubmit={(event) => {
        event.preventDefault();
        submit(typed);
      }}
    >
      <h3>{heading}</h3>
      <select
        className="field"
        aria-label="Transition to fire"
        value={move.transition}
        onChange={({ target }) => setDraft({ move: { ...move, transition: Number(target.value) } })}
      >
        {net.transitions.map((one, index) => (
          <option key={one.id} value={index}>
            {isBackward ? 'before' : 'fire'} {nameOf(one)}
          </option>
        ))}
      </select>
      <input
        className="field"
        aria-label="Next label"
        aria-describedby="practice-notation"
        placeholder={isBackward ? 'least marking' : hasOmega ? 'next label' : 'next marking'}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={typed}
        onChange={(event) => setDraft({ typed: event.target.value })}
      />
      <Button small type="submit" look="primary">
        Mark it
      </Button>
      <Button small onClick={() => submit(undefined)}>
        Show me
      </Button>
      <p id="practice-notation" className="muted">
        {notation === 'vector' ? 'In the order ' : 'As a sum, like '}
        <code>{notation === 'vector' ? `(${names.join(', ')})` : names.slice(0, 2).join(' + 2*')}</code>
        {hasOmega && ', with w for ω'}
      </p>
    </form>
  );
}

function Answers<Figure>({ progress: { answers } }: { readonly progress: Progress<Figure> }): ReactNode {
  const [net, notation] = [useCompiled(), useNotation()];
  return (
    <details className="practice-answers">
      <summary>All answers</summary>
      <ol>
        {answers.map(({ verdict, at, transition, label, text }, index) => (
          <li key={index}>
            At {at + 1}, {nameOf(net.transitions[transition])}:{' '}
            {label && <code>{printLabel(net, label, notation)} </code>}
            <strong data-verdict={verdict}>{verdict}</strong>
            {verdict === 'wrong' && <span className="muted">. {text}</span>}
          </li>
        ))}
      </ol>
    </details>
  );
}

export function Worksheet<Figure>({ children, ...sheet }: WorksheetProps<Figure>): ReactNode {
  const { exercise, progress, instruction, outcome, kinds } = sheet;
  const { answers, latest, remark, complete } = progress;
  const times = (verdict: string): number => answers.filter((one) => one.verdict === verdict).length;
  const feedback = remark ? ({ verdict: 'unclear', text: remark } as const) : latest;
  const status = useRef<HTMLDivElement>(null);
  const news = useRef(feedback?.text);
  // A long task or a small screen can leave a new mark out of sight.
  useEffect(() => {
    if (feedback?.text && feedback.text !== news.current)
      status.current?.scrollIntoView({ block: 'nearest' });
    news.current = feedback?.text;
  }, [feedback?.text]);
  const restart = (): void => {
    if (answers.length > 0 && confirm('Start over, and drop your answers to this exercise?'))
      progress.setAttempts([]);
  };
  const tools = (
    <>
      <IconButton
        small
        icon={RotateCcw}
        label="Start over"
        aria-disabled={answers.length === 0}
        onClick={restart}
      />
      <span className="muted explorer-count">
        {times('right')} right, {times('wrong')} wrong{times('shown') > 0 && `, ${times('shown')} shown`}
      </span>
      <Button
        small
        look={complete ? 'primary' : 'quiet'}
        icon={FileDown}
        onClick={() => openDialog('hand-in')}
      >
        Hand in
      </Button>
    </>
  );
  const details = (
    <>
      <Task exercise={exercise} />
      {!complete && <StepForm {...sheet} />}
      <div ref={status} role="status" className="stack">
        {feedback && (
          <p className="explorer-feedback" data-verdict={feedback.verdict}>
            {feedback.verdict === 'right' && <Check aria-hidden />}
            {feedback.verdict === 'wrong' && <X aria-hidden />}
            <strong>{VERDICTS[feedback.verdict]}</strong> {feedback.text}
          </p>
        )}
        {outcome}
      </div>
      {answers.length > 0 ? (
        <Answers progress={progress} />
      ) : (
        !complete && <p className="muted">{instruction}</p>
      )}
      <Legend kinds={kinds} />
    </>
  );
  return (
    <Frame tools={tools} details={details}>
      {children}
    </Frame>
  );
}
