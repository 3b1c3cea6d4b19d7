import { ChartScatter } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'reachable-set',
      title: 'Reachable set',
      icon: ChartScatter,
      summary: 'A plot and a formula of all markings',
      load: () => import('./ReachableSetView.tsx'),
    },
  ],
} satisfies Feature;
