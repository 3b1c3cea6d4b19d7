/** Short messages over the drawing. Errors and warnings stay until they are dismissed. */
import { create } from 'zustand';
import { InputError } from '../../src/internal/model.ts';

export interface Message {
  readonly tone: 'info' | 'warning' | 'error';
  readonly title: string;
  readonly lines?: readonly string[];
  readonly action?: { readonly title: string; run(): unknown };
}

const INFO_MILLISECONDS = 4000;
const MOST_SHOWN = 3;

export const useMessages = create<{ readonly messages: readonly Message[] }>(() => ({ messages: [] }));

export function dismiss(message: Message): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((shown) => shown !== message) }));
}

/** Errors and warnings are about one net, and go with it. */
export function dismissProblems(): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter(({ tone }) => tone === 'info') }));
}

/** Replaces a message with the same title. */
export function notify(message: Message): void {
  useMessages.setState(({ messages }) => ({
    messages: [...messages.filter(({ title }) => title !== message.title), message].slice(-MOST_SHOWN),
  }));
  if (message.tone === 'info' && !message.action) setTimeout(() => dismiss(message), INFO_MILLISECONDS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function notifyError(title: string, error: unknown): void {
  notify({ tone: 'error', title, lines: [messageOf(error)] });
}

/** What the action gives, or else why it refuses its input. */
export function orRefusal<Value>(action: () => Value): Value | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Tells the user why, if the action refuses its input. */
export function orComplain(action: () => unknown): void {
  const outcome = orRefusal(action);
  if (outcome instanceof InputError) notify({ tone: 'info', title: outcome.message });
}
