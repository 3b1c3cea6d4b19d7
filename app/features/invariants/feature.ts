import { Grid3x3 } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  tabs: [{ id: 'invariants', title: 'Invariants', load: () => import('./InvariantsTab.tsx') }],
  views: [
    { id: 'matrix', title: 'Matrix', icon: Grid3x3, dock: 'beside', load: () => import('./MatrixView.tsx') },
  ],
} satisfies Feature;
