import type { Feature } from '../feature.ts';

export default {
  sections: [
    {
      applies: ({ answer: { finding } }) =>
        Boolean(finding?.cycles ?? finding?.continuations) ||
        (finding?.listing !== undefined && ['live', 'reversible', 'sound', 'home'].includes(finding.kind)),
      load: () => import('./WayHome.tsx'),
    },
  ],
} satisfies Feature;
