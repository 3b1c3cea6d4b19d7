/** For exports that need no reader or writer of nets. */
export { escapeDot, escapeTex, escapeXml } from '../formats/escape.ts';
