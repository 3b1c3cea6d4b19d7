import type { Feature } from '../feature.ts';

export default {
  notices: [
    {
      applies: (net) => net.arcs.some(({ kind }) => kind === 'inhibitor'),
      load: () => import('./OrderNotice.tsx'),
    },
  ],
} satisfies Feature;
