import { ChartScatter } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'reachable-set',
      title: 'Reachable set',
      icon: ChartScatter,
      load: () => import('./ReachableSetView.tsx'),
    },
  ],
} satisfies Feature;
