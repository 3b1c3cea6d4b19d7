import { CircleDashed, History, X } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { distinctQuestions, splitRemark } from '../../../src/internal/model.ts';
import { useBehaviour, useDocument } from '../../store/document.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Spinner } from '../../ui/Spinner.tsx';
import { useRowInSight } from '../../ui/useRowInSight.ts';
import { VerdictIcon } from '../../ui/VerdictIcon.tsx';
import { ask, forget, setQuestion, showCard, useResults } from './results.ts';

const PAGE = 50;
const SUGGESTIONS = [
  ['deadlock', 'Can the net get stuck?'],
  ['bounded', 'Are there finitely many markings?'],
  ['quasi-live', 'Can every transition fire?'],
];

const RemoveButton = memo(function RemoveButton({ text }: { readonly text: string }): ReactNode {
  return <IconButton small icon={X} label="Remove this question" onClick={() => forget(text)} />;
});

function QuestionRow({ line }: { readonly line: string }): ReactNode {
  const { text, remark } = splitRemark(line);
  const card = useResults(({ cards }) => cards.get(text));
  const isShown = useResults(({ shown }) => shown === text);
  const stale = useBehaviour() !== card?.behaviour;
  const answer = card?.state.kind === 'answered' ? card.state.answer : undefined;
  const running = card?.state.kind === 'running';
  const row = useRowInSight(isShown, answer);

  const choose = (): void => {
    if (stale || !(answer || running)) return ask(text);
    setQuestion(text);
    showCard(text);
  };
  const idle = answer ? <History aria-hidden /> : <CircleDashed aria-hidden />;
  return (
    <li ref={row} className={isShown ? 'shown' : undefined}>
      <button type="button" onClick={choose}>
        {running ? <Spinner /> : answer && !stale ? <VerdictIcon answer={answer} /> : idle}
        <span>
          {remark && <span>{remark}</span>}
          <code className={remark && 'muted'}>{text}</code>
          {answer && <small>{stale ? `Stale: ${answer.headline}` : answer.headline}</small>}
        </span>
      </button>
      <RemoveButton text={text} />
    </li>
  );
}

function Suggestions(): ReactNode {
  return (
    <section className="stack">
      <h2 className="caption">Questions to start with</h2>
      {SUGGESTIONS.map(([text, remark]) => (
        <button key={text} type="button" className="link" onClick={() => ask(text)}>
          {remark}
        </button>
      ))}
    </section>
  );
}

/** The questions that came with the net and those asked since, each with its last answer. Goals have a list of their own. */
export function QuestionList(): ReactNode {
  const lines = useDocument((state) => state.net.questions);
  const expected = useDocument((state) => state.net.expected);
  const questions = useMemo(
    () => distinctQuestions({ questions: lines, expected }).filter((listed) => listed.expected === undefined),
    [lines, expected],
  );
  const [most, setMost] = useState(PAGE);
  const isBlank = useDocument((state) => state.net.transitions.length === 0);
  if (questions.length === 0) return isBlank || expected?.length ? null : <Suggestions />;
  return (
    <section className="question-list pinned" aria-labelledby="question-list-title">
      <h2 id="question-list-title" className="caption">
        Questions
      </h2>
      <ul className="rows">
        {questions.slice(0, most).map(({ line }) => (
          <QuestionRow key={line} line={line} />
        ))}
      </ul>
      {questions.length > most && (
        <button type="button" className="link" onClick={() => setMost(most + PAGE)}>
          Show more
        </button>
      )}
    </section>
  );
}
