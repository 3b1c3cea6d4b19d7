/**
 * MIST's .spec files: `vars`, `rules`, `init`, `target`, and `invariants`, which are only hints. Rules are named
 * t0, t1, ... A variable whose initial value is not fixed starts with a parameter of its own name.
 */
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import type { Arc } from '../net/net.ts';
import { quoteName } from '../question/tokens.ts';
import { Draft, refusal, type Reading } from './draft.ts';
import { readCount } from './numbers.ts';
import { Scanner, type Lexicon, type Token } from './scanner.ts';
import { excerpt } from './text.ts';

const LEXICON: Lexicon = { blank: /\s+|#.*/y, word: /[\p{L}\p{M}\p{N}_.]+/uy, symbol: /->|[<>]=/y };

interface Range {
  readonly least: number;
  readonly most: number;
}

const ANY: Range = { least: 0, most: Infinity };

function readNumber(scanner: Scanner): number {
  const token = scanner.word('a number');
  return readCount(token.text, 'a constant', token);
}

function readRange(scanner: Scanner): Range {
  const relation = scanner.take('>=', '=', '<=', '>', '<', 'in');
  if (!relation) throw scanner.expected('">=", "=" or "in"');
  if (relation === 'in') {
    scanner.expect('[');
    const least = readNumber(scanner);
    scanner.expect(',');
    const most = readNumber(scanner);
    scanner.expect(']');
    return { least, most };
  }
  const bound = readNumber(scanner) + (relation === '>' ? 1 : relation === '<' ? -1 : 0);
  return { least: relation.startsWith('<') ? 0 : bound, most: relation.startsWith('>') ? Infinity : bound };
}

function readVariable(scanner: Scanner, draft: Draft): string {
  const name = scanner.word('a variable');
  return draft.declaredPlace(name.text, name).id;
}

/** Comparisons between commas, all of which hold. */
function readRanges(scanner: Scanner, draft: Draft): Map<string, Range> {
  const ranges = new Map<string, Range>();
  do {
    if (!draft.places.has('true') && scanner.take('true')) continue;
    const place = readVariable(scanner, draft);
    const [before, { least, most }] = [ranges.get(place) ?? ANY, readRange(scanner)];
    ranges.set(place, { least: Math.max(before.least, least), most: Math.min(before.most, most) });
  } while (scanner.take(','));
  return ranges;
}

function spellRange(place: string, { least, most }: Range): string {
  const name = quoteName(place);
  if (least === most) return `${name} = ${least}`;
  return most === Infinity ? `${name} >= ${least}` : `${least} <= ${name} <= ${most}`;
}

/** What the right side of `x' = ...` adds to x. A constant is no reset where the guard fixes x. */
function readChange(scanner: Scanner, draft: Draft, place: Token, guard: Range): number {
  let change = 0;
  let kept = false;
  for (let sign: string | undefined = '+'; sign; sign = scanner.take('+', '-')) {
    if (/^\d/.test(scanner.peek().text) && !draft.places.has(scanner.peek().text)) {
      change = exactCount(change + (sign === '-' ? -1 : 1) * readNumber(scanner), place);
    } else if (readVariable(scanner, draft) === place.text && sign === '+' && !kept) kept = true;
    else throw refusal('transfer', place);
  }
  if (kept) return change;
  if (guard.least === guard.most) return change - guard.least;
  return NaN;
}

function readRule(scanner: Scanner, draft: Draft): void {
  const at = scanner.peek();
  const transition = draft.addTransition(`t${draft.transitions.size}`, at).id;
  const guards = scanner.sees('->') ? new Map<string, Range>() : readRanges(scanner, draft);
  scanner.expect('->');
  const changes = new Map<string, number>();
  let reset: Token | undefined;
  while (!scanner.take(';') && !scanner.sees('init')) {
    const name = scanner.peek();
    const place = readVariable(scanner, draft);
    if (changes.has(place)) throw new InputError(`the rule sets ${excerpt(place)} twice`, name);
    scanner.expect("'");
    scanner.expect('=');
    changes.set(place, readChange(scanner, draft, name, guards.get(place) ?? ANY));
    if (Number.isNaN(changes.get(place))) reset ??= name;
    if (!scanner.take(',') && !scanner.sees(';', 'init')) throw scanner.expected('"," or ";"');
  }
  // Only now: a transfer empties its source too, and should be called by its own name.
  if (reset) throw refusal('reset', reset);

  for (const place of new Set([...guards.keys(), ...changes.keys()])) {
    const [{ least, most }, change] = [guards.get(place) ?? ANY, changes.get(place) ?? 0];
    if (most < 0) throw new InputError(`no value of ${excerpt(place)} meets this guard`, at);
    const add = (kind: Arc['kind'], weight: number): void => {
      if (weight > 0) draft.addArc({ kind, place, transition, weight: exactCount(weight, at) }, at);
    };
    const taken = Math.max(least, -change);
    add(change === 0 ? 'read' : 'input', taken);
    if (change !== 0) add('output', taken + change);
    if (most !== Infinity) add('inhibitor', most + 1);
  }
}

function readInitial(scanner: Scanner, draft: Draft): void {
  const at = scanner.peek();
  const ranges = scanner.ended || scanner.sees('target') ? undefined : readRanges(scanner, draft);
  for (const place of draft.places.values()) {
    const range = ranges?.get(place.id) ?? ANY;
    if (range.least > range.most) throw new InputError(`no value of ${excerpt(place.id)} meets init`, at);
    place.tokens = range.least === range.most ? range.least : place.id;
    if (range.least < range.most) draft.where.push(spellRange(place.id, range));
  }
  scanner.take(';');
}

/** A comparison with no comma before it starts another alternative. */
function readTarget(scanner: Scanner, draft: Draft): void {
  const alternatives: string[] = [];
  while (!scanner.ended && !scanner.sees('invariants')) {
    const parts = Array.from(readRanges(scanner, draft), ([place, range]) => spellRange(place, range));
    alternatives.push(parts.join(' and ') || 'true');
    scanner.take(';');
  }
  if (alternatives.length === 0) return;
  draft.questions.push(
    `reach ${alternatives.length === 1 ? alternatives[0] : `(${alternatives.join(') or (')})`}`,
  );
}

export function readMist(text: string): Reading {
  const draft = new Draft();
  const scanner = new Scanner(text, LEXICON);
  scanner.expect('vars');
  while (!scanner.take('rules')) {
    const name = scanner.word('a variable or "rules"');
    draft.addPlace(name.text, name);
  }
  while (!scanner.take('init')) {
    if (scanner.ended) throw scanner.expected('"init"');
    readRule(scanner, draft);
  }
  readInitial(scanner, draft);
  if (scanner.take('target')) readTarget(scanner, draft);
  if (!scanner.ended && !scanner.sees('invariants')) throw scanner.expected('"," or "target"');
  return draft.finish();
}
