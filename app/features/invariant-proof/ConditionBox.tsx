import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import type { ReactNode } from 'react';
import { spell, type InputError } from '../../../src/internal/model.ts';
import { compiledNet } from '../../store/document.ts';
import { TextEditor } from '../../ui/TextEditor.tsx';
import { setGuess, useGuess } from './state.ts';

function completePlace(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/"?[\p{L}_][\p{L}\p{M}\p{N}_.']*/u);
  const { places } = compiledNet();
  const labels = [...places.map((_, index) => spell(places, index)), 'and', 'or', 'not', 'mod'];
  if (word ? labels.includes(word.text) : !context.explicit) return null;
  return { from: word?.from ?? context.pos, options: labels.map((label) => ({ label })) };
}

const latest = (): string => useGuess.getState().text;

const behaviour = [
  // The condition is tried as it is typed, so Enter has nothing to do.
  keymap.of([
    { key: 'Enter', run: () => true },
    { key: 'Tab', run: acceptCompletion },
  ]),
  autocompletion({ override: [completePlace], icons: false }),
  placeholder('Such as: a + 2*b <= 4, or p mod 2 = 1'),
  EditorView.lineWrapping,
];

export function ConditionBox({ error }: { readonly error?: InputError }): ReactNode {
  const box = { text: useGuess(latest), error, className: `question-box ${error ? 'wrong' : ''}` };
  return (
    <TextEditor label="Invariant to try" extensions={behaviour} latest={latest} onType={setGuess} {...box} />
  );
}
