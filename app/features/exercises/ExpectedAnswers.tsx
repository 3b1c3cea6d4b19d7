/** A field for the expected answer of each of the net's questions. */
import { useState, type ReactNode } from 'react';
import {
  distinctQuestions,
  expectationsOf,
  InputError,
  readExpectedAnswer,
  type ExpectedAnswer,
  type ListedQuestion,
} from '../../../src/internal/model.ts';
import { amend, useCompiled, useNet } from '../../store/document.ts';
import { readQuestion } from '../ask/results.ts';

function setExpected(text: string, expected: ExpectedAnswer | undefined): void {
  amend((net) => ({
    ...net,
    expected: expectationsOf(
      distinctQuestions(net).map((one) => (one.text === text ? { ...one, expected } : one)),
    ),
  }));
}

/** For `max`: a number, or w for ω. */
function ValueField({ text, expected }: ListedQuestion): ReactNode {
  const [typed, setTyped] = useState(`${expected ?? ''}`);
  const valueIn = (written: string): ExpectedAnswer | undefined => {
    const value = readExpectedAnswer(written.trim().replace(/^w$/i, 'omega'));
    return value === 'yes' || value === 'no' ? undefined : value;
  };
  return (
    <input
      className="field"
      aria-label={`Expected answer to ${text}`}
      aria-invalid={typed.trim() !== '' && valueIn(typed) === undefined}
      placeholder="any value"
      title="A whole number, or w for no bound"
      value={typed}
      onChange={({ target }) => {
        setTyped(target.value);
        setExpected(text, valueIn(target.value));
      }}
    />
  );
}

function AnswerField(listed: ListedQuestion): ReactNode {
  const { text, expected } = listed;
  const question = readQuestion(useCompiled(), text);
  if (
    question instanceof InputError
      ? typeof expected === 'number' || expected === 'omega'
      : question.verb === 'max'
  )
    return <ValueField {...listed} />;
  return (
    <select
      className="field"
      aria-label={`Expected answer to ${text}`}
      value={expected ?? ''}
      onChange={({ target }) => setExpected(text, readExpectedAnswer(target.value))}
    >
      <option value="">any answer</option>
      <option>yes</option>
      <option>no</option>
    </select>
  );
}

export function ExpectedAnswers(): ReactNode {
  const listed = distinctQuestions(useNet());
  return (
    <section>
      <h3>Expected answers</h3>
      <p className="muted">
        {listed.length > 0
          ? 'Each makes its question a goal, which is checked as the student edits the net.'
          : 'Ask the net a question first. It can then be given the answer that it should have.'}
      </p>
      <ul className="expected-answers">
        {listed.map((one) => (
          <li key={one.text}>
            <span>
              {one.remark} <code className={one.remark && 'muted'}>{one.text}</code>
            </span>
            <AnswerField {...one} />
          </li>
        ))}
      </ul>
    </section>
  );
}
