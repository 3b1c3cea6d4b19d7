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
} satisfies Feature;
