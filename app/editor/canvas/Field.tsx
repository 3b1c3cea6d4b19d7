/**
 * A text field on the net. It makes one edit, on Enter, on leaving it or when the net is needed, and none if the text
 * is the same or bad.
 */
import {
  useRef,
  useState,
  type ChangeEvent,
  type CSSProperties,
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { InputError } from '../../../src/internal/model.ts';
import { focusDrawing } from '../../store/focus.ts';
import { notify, orRefusal } from '../../store/messages.ts';
import { useFinishTyping } from '../../store/typing.ts';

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
  /** The draft, until it is used or dropped. The next event may come before React has rendered that. */
  const waiting = useRef<string>(undefined);

  /** Returns what is wrong with the text, if anything is. */
  const submit = (text: string): string | undefined => {
    const outcome = orRefusal(() => text !== value && commit(text));
    return outcome instanceof InputError ? outcome.problem : undefined;
  };
  const press = (event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const enter = event.key === 'Enter' && !(multiline && event.shiftKey);
    if (event.nativeEvent.isComposing || (!enter && event.key !== 'Escape')) return;
    event.preventDefault();
    const wrong = enter && waiting.current !== undefined ? submit(waiting.current) : undefined;
    if (wrong) return setProblem(wrong);
    waiting.current = undefined;
    focusDrawing();
  };
  const leave = (): void => {
    const text = waiting.current;
    waiting.current = undefined;
    const wrong = text === undefined ? undefined : submit(text);
    if (wrong) notify({ tone: 'info', title: wrong });
    setDraft(undefined);
    setProblem(undefined);
    onClose?.();
  };
  useFinishTyping(() => {
    if (waiting.current === undefined) return;
    // A field that closes hands the keys back.
    if (onClose) focusDrawing();
    leave();
  });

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
          setDraft((waiting.current = target.value)),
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
