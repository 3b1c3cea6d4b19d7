import { expose } from 'comlink';
import { layeredLayout } from './layered.ts';
import { quickLayout } from './quick.ts';

const layouts = { layeredLayout, quickLayout };

export type Layouts = typeof layouts;

expose(layouts);
