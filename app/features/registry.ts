import type { Feature } from './feature.ts';

/** The order in which features stand in the page: the everyday ones first. Any other comes after these. */
const FIRST = ['explorer', 'text', 'reachable-set', 'invariant-proof'].map((name) => `./${name}/feature.ts`);

const found = import.meta.glob<Feature>('./*/feature.ts', { eager: true, import: 'default' });
const features = [...new Set([...FIRST, ...Object.keys(found)])].flatMap((path) => found[path] ?? []);

export const featureTabs = features.flatMap(({ tabs }) => tabs ?? []);
export const featureViews = features.flatMap(({ views }) => views ?? []);
export const featureSections = features.flatMap(({ sections }) => sections ?? []);
export const featureNotices = features.flatMap(({ notices }) => notices ?? []);
export const featureCommands = features.flatMap(({ commands }) => commands ?? []);
