/** Reads a net in any format. The content decides which, never the file's name. */
import { InputError } from '../net/input-error.ts';
import { readApt } from './apt/read.ts';
import type { Reading } from './draft.ts';
import { isLola, readLola } from './lola/read.ts';
import { readMist } from './mist.ts';
import { readPnml } from './pnml/read.ts';
import { Scanner, type Token } from './scanner.ts';
import { isTapaal, readTapaal } from './tapaal.ts';
import { decodeText, excerpt } from './text.ts';
import { readNdr } from './tina/ndr.ts';
import { readTina } from './tina/read.ts';
import { parseXml } from './xml.ts';

export type ReadFormat = 'pnml' | 'tapaal' | 'tina' | 'ndr' | 'lola' | 'apt' | 'mist';

export interface NetFile extends Reading {
  readonly format: ReadFormat;
}

/** Each text format, by the first word of its files. */
const TEXT_FORMATS: readonly [ReadFormat, RegExp, (text: string) => Reading][] = [
  ['tina', /^(net|pl|tr|lb|pr|nt)$/, readTina],
  ['ndr', /^[ptneh]$/, readNdr],
  ['lola', /^(PLACE|SORT|FUNCTION|CONSTANT)$/, readLola],
  ['apt', /^\.[a-z_]+$/, readApt],
  ['mist', /^vars$/, readMist],
];

/** Past the comments of every format. */
function firstWord(text: string): Token {
  return new Scanner(text, {
    blank: /\s+|#.*|\/\/.*|\/\*[^]*?\*\/|\{(?!\s*")[^}]*\}/y,
    word: /[\w.]+/y,
  }).peek();
}

function readText(text: string): NetFile {
  // Only the word after it tells a comment of LoLA's from JSON.
  if (isLola(text)) return { ...readLola(text), format: 'lola' };
  const first = firstWord(text);
  if (first.kind === 'end')
    throw new InputError(text.trim() ? 'the file is empty but for comments' : 'the file is empty');
  if (first.text === '<') {
    const root = parseXml(text, ['pnml'], 'a PNML or TAPAAL file');
    return isTapaal(root) ? { ...readTapaal(root), format: 'tapaal' } : { ...readPnml(root), format: 'pnml' };
  }
  for (const [format, start, read] of TEXT_FORMATS) {
    if (start.test(first.text)) return { ...read(text), format };
  }
  throw new InputError(
    `no net starts with ${excerpt(first.text)}. The formats are PNML, TAPAAL, Tina (.net and .ndr), LoLA, APT and MIST`,
    first,
  );
}

/** Throws an `InputError` for a file that is broken, or whose net would not mean what the file does. */
export function readNet(content: Uint8Array | string): NetFile {
  const guesses: string[] = [];
  const file = readText(decodeText(content, (guess) => guesses.push(guess)));
  return { ...file, warnings: [...guesses, ...file.warnings] };
}
