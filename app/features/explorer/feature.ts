import { Network } from 'lucide-react';
import { EXPLORER } from '../../store/interface.ts';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: EXPLORER,
      title: 'Explorer',
      icon: Network,
      load: () => import('./Explorer.tsx'),
    },
  ],
  sections: [
    {
      // The graph of a larger net is seldom small enough to look at.
      applies: ({ compiled: { places }, question, answer }) =>
        question.goal.kind === 'reach' &&
        answer.result.answer !== 'unknown' &&
        places.length > 0 &&
        places.length <= 15,
      load: () => import('./ColourSection.tsx'),
    },
  ],
} satisfies Feature;
