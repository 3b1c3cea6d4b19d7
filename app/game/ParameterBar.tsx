import { useState, type FormEvent, type ReactNode } from 'react';
import { useCompiled, useNet } from '../store/document.ts';
import { messageOf } from '../store/messages.ts';
import { conditionsText } from '../store/net/conditions.ts';
import { Button } from '../ui/Button.tsx';
import { readValues, suggestedValues } from './parameters.ts';
import { startGame, stopGame } from './state.ts';

/** Asks for the values that the token game starts from. */
export function ParameterBar(): ReactNode {
  const compiled = useCompiled();
  const range = conditionsText(useNet());
  const [texts, setTexts] = useState(() => suggestedValues(compiled).map(String));
  const [problem, setProblem] = useState<string>();
  const start = (event: FormEvent): void => {
    event.preventDefault();
    try {
      startGame(readValues(compiled, texts));
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <form
      className="drawing-bar"
      aria-label="Values of the parameters"
      onSubmit={start}
      onKeyDown={({ key }) => key === 'Escape' && stopGame()}
    >
      <strong>Play with</strong>
      {compiled.parameters.map(({ name }, index) => (
        <label key={name} className="labelled">
          {name} =
          <input
            className="field count"
            inputMode="numeric"
            autoFocus={index === 0}
            value={texts[index]}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTexts(texts.with(index, target.value))}
          />
        </label>
      ))}
      <Button small look="primary" type="submit">
        Start
      </Button>
      <Button small look="quiet" onClick={stopGame}>
        Cancel
      </Button>
      {range && <span className="muted">where {range}</span>}
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </form>
  );
}
