import { FlaskConical } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'try-invariant',
      title: 'Try an invariant',
      icon: FlaskConical,
      summary: 'Test your own guess at a proof',
      load: () => import('./TryInvariant.tsx'),
    },
  ],
  sections: [
    {
      applies: ({ compiled, question, answer }) =>
        question.goal.kind === 'reach' &&
        compiled.places.length > 0 &&
        Boolean(answer.finding?.invariant?.length),
      load: () => import('./InvariantSection.tsx'),
    },
  ],
} satisfies Feature;
