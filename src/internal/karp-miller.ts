/** For the explorer: the steps that the job `karp-miller` streams, and single steps for practice. */
export * from '../methods/karp-miller/explain.ts';
export type { Construction, Edge, Grown, Step } from '../methods/karp-miller/grow.ts';
export * from '../methods/karp-miller/labels.ts';
export { ancestorWith, covers, mayFire, successor, type TreeNode } from '../methods/karp-miller/successor.ts';
