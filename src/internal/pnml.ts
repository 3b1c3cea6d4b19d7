/** All that the first drawing needs of the formats. */
export { isSmallOwnPnml, readOwnPnml, SMALL_BYTES } from '../formats/pnml/own.ts';
