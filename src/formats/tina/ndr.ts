/**
 * The drawings of Tina's editor, one item a line:
 *
 *     p X Y NAME TOKENS ANCHOR [LABEL ANCHOR]
 *     t X Y NAME [ANCHOR] EARLIEST LATEST ANCHOR [LABEL ANCHOR]
 *     e FROM [ANGLE RADIUS] TO [ANGLE RADIUS] WEIGHT ANCHOR
 *     n X Y NAME 0|1 TEXT
 *     h NAME
 */
import { InputError } from '../../net/input-error.ts';
import type { Point } from '../../net/net.ts';
import { Draft, refusal, type Reading } from '../draft.ts';
import { readPoint } from '../numbers.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';
import { excerpt } from '../text.ts';
import { BLANK, BRACED, countIn, endLine, kindOfMark, nameIn } from './syntax.ts';

const LEXICON: Lexicon = { blank: BLANK, quoted: BRACED, word: /[^\s{]+/y };

function requireFields(line: readonly Token[], what: string, ...counts: number[]): void {
  if (counts.includes(line.length)) return;
  throw new InputError(`the line of ${what} has ${counts.join(' or ')} fields, not ${line.length}`, line[0]);
}

function positionIn([, x, y]: readonly Token[]): Point {
  const position = readPoint(x.text, y.text);
  if (!position) throw new InputError(`${excerpt(`${x.text} ${y.text}`)} is not a position`, x);
  return position;
}

function labelIn(token: Token | undefined): string | undefined {
  return (token && nameIn(token)) || undefined;
}

/** Tina gives a curve's two control points from its ends, in turns against the clock. The bend is its middle. */
function bendOf(from: Point, to: Point, [turn1, radius1, turn2, radius2]: number[]): Point[] {
  const pull = (along: (angle: number) => number): number =>
    (3 / 8) * (radius1 * along(2 * Math.PI * turn1) + radius2 * along(2 * Math.PI * turn2));
  const x = Math.round((from.x + to.x) / 2 + pull(Math.cos));
  const y = Math.round((from.y + to.y) / 2 - pull(Math.sin));
  return Number.isFinite(x + y) ? [{ x, y }] : [];
}

function readEdge(line: readonly Token[], draft: Draft): void {
  requireFields(line, 'an arc', 5, 9, 3);
  const curved = line.length === 9;
  const [from, to] = [line[1], line[curved ? 4 : 2]].map((token) => {
    const node = draft.places.get(nameIn(token)) ?? draft.transitions.get(nameIn(token));
    if (!node) throw new InputError(`${excerpt(nameIn(token))} is not declared`, token);
    return node;
  });
  const output = draft.places.has(to.id);
  if (!output && !draft.places.has(from.id)) return draft.drop('priorities');
  if (output && draft.places.has(from.id)) throw new InputError('this arc joins two places', line[0]);
  requireFields(line, 'an arc', 5, 9);

  const inscription = line[line.length - 2];
  if (inscription.text.startsWith('*')) throw refusal('reset', inscription);
  const mark = output ? '' : (/^[?!]-?/.exec(inscription.text)?.[0] ?? '');
  const weight = countIn({ ...inscription, text: inscription.text.slice(mark.length) }, 'the weight');
  const kind = output ? 'output' : kindOfMark(mark, draft);
  const [place, transition] = output ? [to.id, from.id] : [from.id, to.id];
  const curve = [2, 3, 5, 6].map((field) => Number(line[field]?.text));
  const bends = curved && from.position && to.position ? bendOf(from.position, to.position, curve) : [];
  if (kind) draft.addArc({ kind, place, transition, weight, bends }, inscription);
}

function readItem(line: readonly Token[], draft: Draft): void {
  switch (line[0].text) {
    case 'p':
      requireFields(line, 'a place', 6, 8);
      Object.assign(draft.addPlace(nameIn(line[3]), line[3]), {
        tokens: countIn(line[4], 'the number of tokens'),
        label: labelIn(line[6]),
        position: positionIn(line),
      });
      return;
    case 't': {
      requireFields(line, 'a transition', 7, 10);
      const [earliest, latest] = line.slice(line.length === 7 ? 4 : 5);
      if (earliest.text !== '0' || latest.text !== 'w') draft.drop('time');
      Object.assign(draft.addTransition(nameIn(line[3]), line[3]), {
        label: labelIn(line[8]),
        position: positionIn(line),
      });
      return;
    }
    case 'n':
      requireFields(line, 'a note', 6);
      draft.notes.push({ text: nameIn(line[5]).replaceAll('\\n', '\n'), position: positionIn(line) });
      return;
    case 'e':
      return readEdge(line, draft);
    case 'h':
      draft.name = labelIn(line[1]);
      return;
    default:
      throw new InputError(`a line starts with p, t, e, n or h, not with ${excerpt(line[0].text)}`, line[0]);
  }
}

export function readNdr(text: string): Reading {
  const draft = new Draft();
  const scanner = new Scanner(text, LEXICON);
  while (!scanner.ended) {
    const line: Token[] = [];
    while (!scanner.ended && !scanner.sees('\n') && line.length < 12) {
      if (scanner.sees('{')) throw new InputError('this brace is never closed', scanner.peek());
      if (scanner.peek().text.startsWith('#'))
        throw new InputError(
          'a "#@" directive is read only in a .net file, not in a drawing',
          scanner.peek(),
        );
      line.push(scanner.next());
    }
    if (line.length > 0) readItem(line, draft);
    endLine(scanner);
  }
  const shared = [...draft.transitions.keys()].find((id) => draft.places.has(id));
  if (shared !== undefined) throw new InputError(`two nodes have the id ${excerpt(shared)}`);
  return draft.finish();
}
