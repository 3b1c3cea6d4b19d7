import type { Feature } from '../feature.ts';

export default {
  tabs: [{ id: 'structure', title: 'Structure', load: () => import('./StructureTab.tsx') }],
  sections: [
    {
      applies: ({ question, answer }) => question.verb === 'sound' && answer.result.answer === 'no',
      load: () => import('./HandlesSection.tsx'),
    },
  ],
} satisfies Feature;
