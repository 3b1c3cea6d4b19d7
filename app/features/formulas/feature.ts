import { Sigma } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'formulas',
      title: 'Formulas',
      icon: Sigma,
      // It is about no net.
      applies: () => false,
      dock: 'beside',
      load: () => import('./FormulasView.tsx'),
    },
  ],
} satisfies Feature;
