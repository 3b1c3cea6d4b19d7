import { expose } from 'comlink';
import { bestLayout } from './best.ts';

expose(bestLayout);
