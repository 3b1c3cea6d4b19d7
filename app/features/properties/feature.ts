import type { Feature } from '../feature.ts';

export default {
  tabs: [{ id: 'properties', title: 'Properties', load: () => import('./PropertiesTab.tsx') }],
} satisfies Feature;
