import type { Feature } from './feature.ts';

/** The order in which features stand in the page: the everyday ones first. Any other comes after these. */
const FIRST = ['properties', 'explorer', 'text', 'reachable-set', 'invariant-proof'];

const found = import.meta.glob<Feature>('./*/feature.ts', { eager: true, import: 'default' });
const paths = new Set([...FIRST.map((name) => `./${name}/feature.ts`), ...Object.keys(found)]);
const features = [...paths].flatMap((path) => found[path] ?? []);

export const featureTabs = features.flatMap(({ tabs }) => tabs ?? []);
export const featureViews = features.flatMap(({ views }) => views ?? []);
export const featureSections = features.flatMap(({ sections }) => sections ?? []);
export const featureNotices = features.flatMap(({ notices }) => notices ?? []);
export const featureCommands = features.flatMap(({ commands }) => commands ?? []);
