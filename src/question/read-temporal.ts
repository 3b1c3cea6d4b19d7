/** Reads CTL and LTL. No operator is a reserved word: `F` is a place wherever a sum goes on after it. */
import { and, FALSE, not, or, TRUE, type Formula } from '../math/formula.ts';
import { InputError } from '../net/input-error.ts';
import { ARITHMETIC, seesGroupedCondition } from './comparison.ts';
import { readAtom, takeKeyword } from './condition.ts';
import { seesMarking } from './marking.ts';
import { nodesNamed, parameterInSum } from './names.ts';
import type { Reading } from './reading.ts';
import type { Fairness, Operator, Temporal } from './temporal.ts';
import { spells, type Token, type Tokens } from './tokens.ts';

export type Logic = 'ctl' | 'ltl';

const OPERATOR_WORD = /^([EA]?[XFG])*[EA]?$/i;
const SYMBOLS = new Map(Object.entries({ '◇': 'F', '◊': 'F', '□': 'G', '○': 'X' }));

export function seesDiamond(tokens: Tokens, ahead: number): boolean {
  return spells(tokens.peek(ahead), '<') && spells(tokens.peek(ahead + 1), '>');
}

/** The operator letters that stand here, and how many tokens spell them. */
function lettersAt({ net, tokens }: Reading, ahead: number): { letters: string; width: number } | undefined {
  const [first, second] = [tokens.peek(ahead), tokens.peek(ahead + 1)];
  if (seesDiamond(tokens, ahead)) return { letters: 'F', width: 2 };
  if (spells(first, '[') && spells(second, ']')) return { letters: 'G', width: 2 };
  const symbol = first.kind === 'symbol' && SYMBOLS.get(first.text);
  if (symbol) return { letters: symbol, width: 1 };
  if (first.kind !== 'word' || !OPERATOR_WORD.test(first.text)) return undefined;
  const isKnown = nodesNamed(net.places, first.text).length > 0 || parameterInSum(net, first.text) >= 0;
  const goesOn = spells(second, 'mod')
    ? tokens.peek(ahead + 2).kind === 'number'
    : spells(second, '-')
      ? isKnown
      : spells(second, ...ARITHMETIC) && !seesDiamond(tokens, ahead + 1);
  const standsAlone = second.kind === 'end' || spells(second, ')', 'and', 'or', '->');
  return goesOn || (isKnown && standsAlone) ? undefined : { letters: first.text.toUpperCase(), width: 1 };
}

/** The logic of a question that starts with an operator, perhaps after `not` or a parenthesis. */
export function logicAhead(reading: Reading): Logic | undefined {
  let ahead = 0;
  while (spells(reading.tokens.peek(ahead), 'not', '(')) ahead++;
  const letters = lettersAt(reading, ahead)?.letters;
  return letters === undefined ? undefined : /^[EA]/.test(letters) ? 'ctl' : 'ltl';
}

/** What joins only conditions is one condition. */
function joined(kind: Operator, parts: readonly Temporal[], text: string): Temporal {
  const conditions = parts.flatMap((part) => (part.kind === 'state' ? [part.formula] : []));
  const condition = (formula: Formula): Temporal => ({ kind: 'state', formula, text });
  if (conditions.length < parts.length) return { kind, parts, text };
  if (kind === 'not') return condition(not(conditions[0]));
  if (kind === 'implies') return condition(or([not(conditions[0]), conditions[1]]));
  return kind === 'and' || kind === 'or'
    ? condition((kind === 'and' ? and : or)(conditions))
    : { kind, parts, text };
}

export function readTemporal(reading: Reading, logic: Logic): Temporal {
  const { tokens } = reading;
  const since = (start: Token): string => reading.text.slice(start.from, tokens.peek(-1).to);
  /** Prefix operators on a bare condition: `EF a = 1 and b = 1` may not mean what its author thinks. */
  const bare = new Set<Temporal>();

  function takeLetters(): string {
    let all = '';
    for (
      let found;
      (all === '' || /[EA]$/.test(all)) && (found = lettersAt(reading, 0));
      all += found.letters
    )
      for (let count = 0; count < found.width; count++) tokens.next();
    return all;
  }

  function readUntilOnPaths(kind: 'EU' | 'AU', start: Token): Temporal {
    const opener = tokens.take('(', '[');
    if (!opener) throw tokens.expected(`X, F, G or "(" after ${kind[0]}`);
    const left = readImplication();
    if (!tokens.takeWord('u')) throw tokens.expected('"U"');
    const right = readImplication();
    tokens.expect(opener === '(' ? ')' : ']');
    return { kind, parts: [left, right], text: since(start) };
  }

  function readPrefixed(operators: readonly string[], start: Token): Temporal {
    const [kind, ...rest] = operators;
    if (/^[EA]/.test(kind) !== (logic === 'ctl')) {
      const advice =
        logic === 'ctl'
          ? `in CTL, ${kind} needs to say which paths: write E${kind} for some, or A${kind} for all`
          : `${kind} belongs to CTL. LTL speaks of every run, with X, F, G and U`;
      throw new InputError(advice, start.location);
    }
    if (kind === 'E' || kind === 'A') return tokens.nested(() => readUntilOnPaths(`${kind}U`, start));
    const after = tokens.peek();
    const part = tokens.nested(() => (rest.length > 0 ? readPrefixed(rest, start) : readOperand()));
    const isAsTyped = start.text.toUpperCase() === operators.join('') || start.kind === 'symbol';
    const text = isAsTyped ? since(start) : `${operators.join('')} ${since(after)}`;
    const formula: Temporal = { kind: kind as Operator, parts: [part], text };
    if (bare.has(part) || (part.kind === 'state' && !spells(after, '('))) bare.add(formula);
    return formula;
  }

  function readOperand(): Temporal {
    const start = tokens.peek();
    const operators = takeLetters().match(/[EA]?[XFG]|[EA]/g);
    if (operators) return readPrefixed(operators, start);
    if (takeKeyword(tokens, 'not')) return joined('not', [tokens.nested(readOperand)], since(start));
    const truth = takeKeyword(tokens, 'true', 'false');
    if (truth) return { kind: 'state', formula: truth === 'true' ? TRUE : FALSE, text: since(start) };
    if (spells(tokens.peek(1), '(') && tokens.takeWord('fires')) {
      if (logic === 'ctl')
        throw new InputError(
          'fires belongs to LTL. CTL speaks of markings, as in enabled(t)',
          start.location,
        );
      return { kind: 'fires', transition: reading.transition(), text: since(start) };
    }
    if (!seesGroupedCondition(tokens) || seesMarking(tokens))
      return { kind: 'state', formula: readAtom(reading), text: since(start) };
    tokens.expect('(');
    const inner = tokens.nested(readImplication);
    if (spells(tokens.peek(), 'u')) throw needsPaths();
    tokens.expect(')');
    bare.delete(inner);
    return inner;
  }

  function needsPaths(): InputError {
    return new InputError('in CTL, write E(a U b) or A(a U b)', tokens.peek().location);
  }

  function readUntil(): Temporal {
    const start = tokens.peek();
    const left = readOperand();
    if (logic === 'ctl' || !tokens.takeWord('u')) return left;
    return { kind: 'U', parts: [left, tokens.nested(readUntil)], text: since(start) };
  }

  function join(kind: Operator, parts: readonly Temporal[], start: Token): Temporal {
    const at = parts.findIndex((part, index) => bare.has(part) && parts[index + 1]?.kind === 'state');
    if (at >= 0)
      reading.remarks.push(
        `This is read as (${parts[at].text}) ${kind} (${parts[at + 1].text}). To put both under the operator, write parentheses after it.`,
      );
    return parts.length === 1 ? parts[0] : joined(kind, parts, since(start));
  }

  function readJunction(kind: 'and' | 'or'): Temporal {
    const start = tokens.peek();
    const parts: Temporal[] = [];
    do parts.push(kind === 'or' ? readJunction('and') : readUntil());
    while (kind === 'or' ? tokens.takeWord('or') : tokens.takeWord('and', ','));
    return join(kind, parts, start);
  }

  function readImplication(): Temporal {
    const start = tokens.peek();
    const premise = readJunction('or');
    if (!tokens.takeWord('implies', '->')) return premise;
    return join('implies', [premise, tokens.nested(readImplication)], start);
  }

  const formula = readImplication();
  if (spells(tokens.peek(), 'u')) throw needsPaths();
  if (logic === 'ctl' && spells(tokens.peek(), 'assuming'))
    throw new InputError('only ltl can assume fairness', tokens.peek().location);
  return formula;
}

/** `assuming weak(t, u), strong(v)`, if it is there. */
export function readFairness(reading: Reading): Fairness {
  const { net, tokens } = reading;
  const fair = { weak: new Set<number>(), strong: new Set<number>() };
  if (tokens.takeWord('assuming')) {
    do {
      const strength = tokens.takeWord('weak', 'strong') as 'weak' | 'strong' | undefined;
      if (!strength) throw tokens.expected('"weak" or "strong"');
      tokens.takeWord('fairness');
      if (!tokens.take('(')) fair[strength] = new Set(net.transitions.keys());
      else {
        do fair[strength].add(reading.transition());
        while (tokens.take(','));
        tokens.expect(')');
      }
    } while (tokens.takeWord(',', 'and'));
  }
  return { weak: [...fair.weak], strong: [...fair.strong] };
}
