/** Whether the form of patterns is open. It takes the place of the card, and gives way to the next one. */
import { create } from 'zustand';
import { useDocument } from '../../store/document.ts';
import { openTab } from '../../store/interface.ts';
import { useResults } from '../ask/results.ts';

export const usePatterns = create(() => ({ open: false }));

export function closePatterns(): void {
  usePatterns.setState({ open: false });
}

export function openPatterns(): void {
  useResults.setState({ shown: undefined, targeting: false });
  usePatterns.setState({ open: true });
  openTab('ask');
}

useResults.subscribe(({ shown, targeting }) => (shown !== undefined || targeting) && closePatterns());
useDocument.subscribe(({ opened }, before) => opened !== before.opened && closePatterns());
