/** Files, for the app and the command line. The app reads files in its worker, with the job `read`. */
export { tryNet, type Attempt } from '../formats/attempt.ts';
export { escapeDot, escapeTex, escapeXml } from '../formats/escape.ts';
export type { Writing } from '../formats/losses.ts';
export { readProperties, type Property } from '../formats/properties.ts';
export { readNet, type NetFile } from '../formats/read.ts';
export type { NetEntry } from '../formats/several.ts';
export { decodeText, requireFileSize } from '../formats/text.ts';
export { readTina } from '../formats/tina/read.ts';
export { WRITE_FORMATS, writeNet, type WriteFormat } from '../formats/write.ts';
