import { InputError } from '../../../src/internal/model.ts';
import {
  isAutomaton,
  isNet,
  readAutomaton,
  readSentence,
  type Language,
} from '../../../src/internal/nested.ts';

export interface Reading {
  readonly language: Language;
  readonly isNet?: boolean;
  readonly error?: InputError;
}

/** What the text is, and what is wrong with it. */
export function readingOf(text: string): Reading {
  const language = isAutomaton(text) || /^[ \t]*(start|accept)[ \t]+\w/m.test(text) ? 'automaton' : 'formula';
  try {
    if (language === 'automaton') return { language, isNet: isNet(readAutomaton(text)) };
    readSentence(text);
    return { language };
  } catch (error) {
    if (error instanceof InputError) return { language, error };
    throw error;
  }
}
