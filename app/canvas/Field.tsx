/** A text field on the net. It makes one edit, on Enter or on leaving it, and none if the text is the same or bad. */
import {
  useState,
  type ChangeEvent,
  type CSSProperties,
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { InputError } from '../../src/internal/model.ts';
import { notify } from '../store/messages.ts';
import { focusDrawing } from './focus.ts';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly className?: string;
  readonly placeholder?: string;
  readonly style?: CSSProperties;
  readonly autoFocus?: boolean;
  /** Shift+Enter starts a new line. */
  readonly multiline?: boolean;
  /** May throw an `InputError`. */
  commit(text: string): unknown;
  onClose?(): void;
}

export function Field({
  label,
  value,
  className = '',
  multiline,
  commit,
  onClose,
  ...rest
}: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [problem, setProblem] = useState<string>();

  /** Returns what is wrong with the text, if anything is. */
  const submit = (text: string): string | undefined => {
    try {
      if (text !== value) commit(text);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.problem;
      throw error;
    }
  };
  const press = (event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const enter = event.key === 'Enter' && !(multiline && event.shiftKey);
    if (event.nativeEvent.isComposing || (!enter && event.key !== 'Escape')) return;
    event.preventDefault();
    const field = event.currentTarget;
    const wrong = enter && draft !== undefined ? submit(draft) : undefined;
    if (wrong) return setProblem(wrong);
    // The blur that follows comes before React has dropped the draft.
    field.dataset.settled = 'true';
    focusDrawing();
    delete field.dataset.settled;
  };
  const leave = ({ currentTarget }: FocusEvent<HTMLElement>): void => {
    const wrong = draft === undefined || currentTarget.dataset.settled ? undefined : submit(draft);
    if (wrong) notify({ tone: 'info', title: wrong });
    setDraft(undefined);
    setProblem(undefined);
    onClose?.();
  };

  const Element = multiline ? 'textarea' : 'input';
  return (
    <span className="net-field" style={rest.style}>
      <Element
        className={`field ${className}`}
        aria-label={label}
        aria-invalid={!!problem}
        autoComplete="off"
        spellCheck={false}
        autoFocus={rest.autoFocus}
        placeholder={rest.placeholder}
        value={draft ?? value}
        onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => (
          setDraft(target.value),
          setProblem(undefined)
        )}
        onFocus={({ target }: FocusEvent<HTMLInputElement | HTMLTextAreaElement>) => target.select()}
        onKeyDown={press}
        onBlur={leave}
      />
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </span>
  );
}
