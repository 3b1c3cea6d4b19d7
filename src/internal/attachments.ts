/** What an exercise's file needs. A link loads it, so it passes on none of the readers. */
export { attach, attachmentOf } from '../formats/pnml/attachment.ts';
export { decodeText } from '../formats/text.ts';
export { writeNet } from '../formats/write.ts';
