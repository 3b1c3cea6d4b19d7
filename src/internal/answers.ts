/** Putting an answer into words. Load it on need. */
export { usedFirst } from '../evidence/words/argue.ts';
export { asImplication } from '../evidence/words/describe.ts';
export { publish } from '../portfolio/publish.ts';
