import { create } from 'zustand';
import { respell } from '../../../src/internal/model.ts';
import { onNameChange, useDocument } from '../../store/document.ts';

/** The condition that is being tried. It outlives the view, but not the net. */
export const useGuess = create<{ readonly text: string }>(() => ({ text: '' }));

export function setGuess(text: string): void {
  useGuess.setState({ text });
}

onNameChange((change) => setGuess(respell(change, useGuess.getState().text, 'condition')));

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) setGuess('');
});
