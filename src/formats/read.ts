/** Reads a net in any format. The content decides which, never the file's name. */
import { InputError } from '../net/input-error.ts';
import { readApt } from './apt/read.ts';
import type { Reading } from './draft.ts';
import { greatSpnNets } from './greatspn.ts';
import { isIlpn, readIlpn } from './ilpn.ts';
import { readIlpnJson } from './json/ilpn.ts';
import { isFields, parseJson } from './json/values.ts';
import { readYapne } from './json/yapne.ts';
import { isLola, readLola } from './lola/read.ts';
import { readMist } from './mist.ts';
import { readPnEditor } from './pneditor.ts';
import { pnmlNets } from './pnml/read.ts';
import { Scanner, type Token } from './scanner.ts';
import { noSuchNet, readChosen, withUniqueNames, type Candidate, type NetEntry } from './several.ts';
import { ANDL_START, readAndl } from './snoopy/andl.ts';
import { readSnoopy } from './snoopy/xml.ts';
import { isTapaal, readTapaal } from './tapaal.ts';
import { decodeText, excerpt } from './text.ts';
import { readNdr } from './tina/ndr.ts';
import { readTina } from './tina/read.ts';
import { unreadText, unreadXml } from './unread.ts';
import { parseXml } from './xml.ts';

// prettier-ignore
export type ReadFormat =
  | 'pnml' | 'tapaal' | 'tina' | 'ndr' | 'lola' | 'apt' | 'mist'
  | 'greatspn' | 'pneditor' | 'snoopy' | 'andl' | 'ilpn' | 'yapne';

export interface NetFile extends Reading {
  readonly format: ReadFormat;
  /** All the nets of a file that holds several. */
  readonly nets?: readonly NetEntry[];
}

/** A file's one net, or those to choose from. */
type Content = readonly [ReadFormat, Reading | Candidate[]];

const FORMATS =
  'PNML, TAPAAL, Tina, LoLA, APT, MIST, GreatSPN, PNEditor, Snoopy, ANDL, YAPNE and "I love Petri nets"';

/** Each text format, by the first word of its files. */
const TEXT_FORMATS: readonly [ReadFormat, RegExp, (text: string) => Reading][] = [
  ['tina', /^(net|pl|tr|lb|pr|nt)$/, readTina],
  ['ndr', /^[ptneh]$/, readNdr],
  ['lola', /^(PLACE|SORT|FUNCTION|CONSTANT)$/, readLola],
  ['apt', /^\.[a-z_]+$/, readApt],
  ['mist', /^vars$/, readMist],
  ['andl', ANDL_START, readAndl],
];

/** Past the comments of every format. */
function firstWord(text: string): Token {
  return new Scanner(text, {
    blank: /\s+|#.*|\/\/.*|\/\*[^]*?\*\/|\{(?!\s*")[^}]*\}/y,
    word: /[\w.]+/y,
  }).peek();
}

function readXml(text: string): Content {
  const roots = ['pnml', 'project', 'document', 'Snoopy'];
  const root = parseXml(
    text,
    roots,
    'a PNML file, nor one of TAPAAL, GreatSPN, PNEditor or Snoopy',
    unreadXml,
  );
  if (root.name === 'project') return ['greatspn', greatSpnNets(root)];
  if (root.name === 'document') return ['pneditor', readPnEditor(root)];
  if (root.name === 'Snoopy') return ['snoopy', readSnoopy(root)];
  return isTapaal(root) ? ['tapaal', readTapaal(root)] : ['pnml', pnmlNets(root)];
}

function readJson(text: string): Content {
  const file = parseJson(text);
  if (isFields(file) && Array.isArray(file.places) && Array.isArray(file.transitions)) {
    if (![...file.places, ...file.transitions].some(isFields) && !Array.isArray(file.arcs))
      return ['ilpn', readIlpnJson(file)];
    if (Array.isArray(file.arcs)) return ['yapne', readYapne(file)];
  }
  throw new InputError('this JSON is not a net of YAPNE or of "I love Petri nets". Export the net as PNML');
}

function readKnown(text: string): Content {
  // Only the word after it tells a comment of LoLA's from JSON.
  if (isLola(text)) return ['lola', readLola(text)];
  if (isIlpn(text)) return ['ilpn', readIlpn(text)];
  const first = firstWord(text);
  if (first.kind === 'end')
    throw new InputError(text.trim() ? 'the file is empty but for comments' : 'the file is empty');
  if (first.text === '<') return readXml(text);
  if (first.text === '{' && /^\s*\{\s*"/.test(text)) return readJson(text);
  for (const [format, start, read] of TEXT_FORMATS) if (start.test(first.text)) return [format, read(text)];
  throw new InputError(`no net starts with ${excerpt(first.text)}. The formats are ${FORMATS}`, first);
}

/** The file's nets, if it has several, and a way to read one. Throws for a file that is no net at all. */
export function openNets(content: Uint8Array | string): { nets?: NetEntry[]; read(name?: string): NetFile } {
  const guesses: string[] = [];
  const text = decodeText(content, (guess) => guesses.push(guess));
  let known: Content;
  try {
    known = readKnown(text);
  } catch (error) {
    throw (error instanceof InputError && unreadText(text)) || error;
  }
  const [format, found] = known;
  const candidates = Array.isArray(found) ? withUniqueNames(found) : [];
  const several = candidates.length > 1 && {
    nets: candidates.map(({ name, places, transitions }) => ({ name, places, transitions })),
  };
  const read = (name?: string): NetFile => {
    const { net, warnings } = Array.isArray(found) ? readChosen(candidates, name) : found;
    if (!Array.isArray(found) && name !== undefined && name !== net.name)
      throw noSuchNet(name, net.name ? excerpt(net.name) : 'one net, which has no name');
    return { net, warnings: [...guesses, ...warnings], format, ...several };
  };
  return { ...several, read };
}

/**
 * Throws an `InputError` for a file that is broken, or whose net would not mean what the file does.
 * `name` chooses among several nets; the default is the first.
 */
export function readNet(content: Uint8Array | string, name?: string): NetFile {
  return openNets(content).read(name);
}
