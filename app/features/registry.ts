import type { Feature } from './feature.ts';

const features = Object.values(
  import.meta.glob<Feature>('./*/feature.ts', { eager: true, import: 'default' }),
);

export const featureTabs = features.flatMap(({ tabs }) => tabs ?? []);
export const featureViews = features.flatMap(({ views }) => views ?? []);
export const featureSections = features.flatMap(({ sections }) => sections ?? []);
export const featureNotices = features.flatMap(({ notices }) => notices ?? []);
export const featureCommands = features.flatMap(({ commands }) => commands ?? []);
