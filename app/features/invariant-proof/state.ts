import { create } from 'zustand';
import { useDocument } from '../../store/document.ts';

/** The condition that is being tried. It outlives the view, but not the net. */
export const useGuess = create<{ readonly text: string }>(() => ({ text: '' }));

export function setGuess(text: string): void {
  useGuess.setState({ text });
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) setGuess('');
});
