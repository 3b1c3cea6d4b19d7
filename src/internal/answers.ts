/** Putting an answer into words. Load it on need. */
export { asImplication } from '../evidence/words/describe.ts';
export { publish } from '../portfolio/publish.ts';
