import { Layers } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'decomposition',
      title: 'Decomposition',
      icon: Layers,
      summary: 'How inhibitor arcs are decided',
      applies: (net) => net.arcs.some(({ kind }) => kind === 'inhibitor'),
      dock: 'beside',
      load: () => import('./DecompositionView.tsx'),
    },
  ],
  sections: [
    {
      applies: ({ net, question, answer: { result } }) =>
        question.goal.kind === 'reach' &&
        result.answer !== 'unknown' &&
        (result.method === 'nested' || net.arcs.some(({ kind }) => kind === 'inhibitor')),
      load: () => import('./OpenDecomposition.tsx'),
    },
  ],
} satisfies Feature;
