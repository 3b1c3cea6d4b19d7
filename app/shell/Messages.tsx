import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useResults } from '../features/ask/results.ts';
import { dismiss, useMessages } from '../store/messages.ts';
import { Button } from '../ui/Button.tsx';
import { Callout } from '../ui/Callout.tsx';
import { sentence } from '../ui/wording.ts';

const MOST_LINES = 8;

/** What the app has to say, and for screen readers each answer as it comes. */
export function Messages(): ReactNode {
  const messages = useMessages((state) => state.messages);
  const headline = useResults(({ cards, shown }) => {
    const state = cards.get(shown ?? '')?.state;
    return state?.kind === 'answered' ? state.answer.headline : '';
  });
  return (
    <section className="messages" aria-label="Messages" aria-live="polite">
      <span className="visually-hidden">{headline && `The answer: ${headline}`}</span>
      {messages.map((message) => {
        const { tone, title, lines = [], action } = message;
        return (
          <Callout key={title} tone={tone}>
            <strong>{title}</strong>
            {lines.slice(0, MOST_LINES).map((line, index) => (
              <p key={index}>{sentence(line)}</p>
            ))}
            {lines.length > MOST_LINES && <p>And {lines.length - MOST_LINES} more.</p>}
            {action && (
              <Button small onClick={action.run}>
                {action.title}
              </Button>
            )}
            <Button
              small
              look="quiet"
              className="icon"
              icon={X}
              aria-label="Dismiss"
              onClick={() => dismiss(message)}
            />
          </Callout>
        );
      })}
    </section>
  );
}
