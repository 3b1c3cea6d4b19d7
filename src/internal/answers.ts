export { publish } from '../portfolio/publish.ts';
