import { Repeat } from 'lucide-react';
import { compiledNet } from '../../store/document.ts';
import { inGroup } from '../../ui/command.ts';
import type { Feature } from '../feature.ts';

export default {
  sections: [
    {
      applies: ({ question, answer }) => question.goal.kind === 'ltl' && !!answer.finding?.lasso,
      load: () => import('./FairnessSection.tsx'),
    },
    {
      applies: ({ compiled, question: { formula, goal } }) =>
        !!formula && goal.kind !== 'ltl' && compiled.places.length <= 100,
      load: () => import('./Subformulas.tsx'),
    },
  ],
  notices: [{ applies: (net) => net.transitions.length > 0, load: () => import('./PatternNotice.tsx') }],
  commands: inGroup('Analyse', 'Asking', [
    {
      id: 'ask-about-runs',
      title: 'Ask about runs',
      icon: Repeat,
      enabled: () => compiledNet().transitions.length > 0,
      run: async () => (await import('./state.ts')).openPatterns(),
    },
  ]),
} satisfies Feature;
