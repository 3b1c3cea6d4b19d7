import { Crosshair, Play, TextCursorInput } from 'lucide-react';
import { openTab } from '../../store/interface.ts';
import { inGroup } from '../../ui/command.ts';
import type { Feature } from '../feature.ts';
import { ask, toggleTargeting, useResults } from './results.ts';

function focusQuestion(): void {
  openTab('ask');
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.question-box [role=textbox]')?.focus());
}

// Its tab is in the first download, so the side panel shows that itself.
export default {
  commands: inGroup('Analyse', 'Asking', [
    { id: 'type-question', title: 'Type a question', icon: TextCursorInput, keys: ['/'], run: focusQuestion },
    {
      id: 'check',
      title: 'Check the question',
      icon: Play,
      keys: ['Mod+Enter'],
      inFields: true,
      run: () => ask(useResults.getState().draft),
    },
    {
      id: 'set-target',
      title: 'Set target on the drawing',
      icon: Crosshair,
      checked: () => useResults.getState().targeting,
      run: toggleTargeting,
    },
  ]),
} satisfies Feature;
