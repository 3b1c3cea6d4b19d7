import { Network } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'explorer',
      title: 'Explorer',
      icon: Network,
      dock: 'beside',
      load: () => import('./Explorer.tsx'),
    },
  ],
} satisfies Feature;
