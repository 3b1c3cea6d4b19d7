import type { Tab } from '../features/feature.ts';
import { featureTabs } from '../features/registry.ts';

/** The tabs after Ask, which is in the first download. */
export const LATER_TABS: readonly Tab[] = [
  { id: 'properties', title: 'Properties', load: () => import('./properties/PropertiesTab.tsx') },
  ...featureTabs,
];
