import { Grid3x3 } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  tabs: [{ id: 'invariants', title: 'Invariants', load: () => import('./InvariantsTab.tsx') }],
  views: [
    {
      id: 'matrix',
      title: 'Matrix',
      icon: Grid3x3,
      summary: 'What each transition does to each place',
      dock: 'beside',
      load: () => import('./MatrixView.tsx'),
    },
  ],
} satisfies Feature;
