/** What the drawing alone says about a net. Light enough for the main thread. */
export { structuralClasses } from '../net/classes.ts';
export type { Reason, StructuralFinding, Topic } from '../structure/finding.ts';
