import { Code } from 'lucide-react';
import type { Feature } from '../feature.ts';

export default {
  views: [
    {
      id: 'text',
      title: 'Text',
      icon: Code,
      summary: 'The net as text that you can edit',
      dock: 'beside',
      load: () => import('./TextView.tsx'),
    },
  ],
} satisfies Feature;
