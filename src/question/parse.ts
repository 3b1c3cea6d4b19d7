import { closest } from 'fastest-levenshtein';
import { atLeast, not, or } from '../math/formula.ts';
import { single } from '../math/sum.ts';
import type { CompiledNet, Marking } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import { coversFormula, deadlockFormula, enabledFormula, exactlyFormula } from '../net/variables.ts';
import { readSum } from './comparison.ts';
import { readCondition, readName } from './condition.ts';
import { findPlace, findTransition, findVariable } from './names.ts';
import { VERBS, type Goal, type Question, type Verb } from './question.ts';
import { Tokens } from './tokens.ts';

function readVerb(tokens: Tokens): Verb {
  const { kind, text, location } = tokens.next();
  if (kind === 'end')
    throw new InputError('the question is empty. Try one such as "deadlock" or "reach p >= 1"');
  const word = text === 'quasi' && tokens.take('-') ? `quasi-${tokens.next().text}` : text;
  const verb = VERBS.find((known) => known === word);
  if (verb) return verb;
  const nearest = closest(word.slice(0, 50).toLowerCase(), VERBS);
  throw new InputError(
    `"${word}" does not start a question. Did you mean ${nearest}? The questions are ${VERBS.join(', ')}`,
    location,
  );
}

/** `{p: 1, q: 2}`. Places left out hold 0. */
export function readMarking(net: CompiledNet, tokens: Tokens): Marking {
  const marking = net.places.map(() => 0);
  const listed = new Set<number>();
  tokens.expect('{');
  while (!tokens.take('}')) {
    const name = readName(tokens, 'place');
    const place = findPlace(net, name);
    if (listed.has(place)) throw new InputError(`"${name.text}" is listed twice`, name.location);
    listed.add(place);
    tokens.expect(':');
    const { location } = tokens.peek();
    marking[place] = exactCount(tokens.number(), location);
    if (!tokens.take(',') && !tokens.sees('}')) throw tokens.expected('"," or "}"');
  }
  return marking;
}

function readGoal(net: CompiledNet, verb: Verb, tokens: Tokens): Goal {
  const alone = tokens.peek().kind === 'end';
  const transition = (): number => findTransition(net, readName(tokens, 'transition'));
  switch (verb) {
    case 'reach':
      return {
        kind: 'reach',
        target: tokens.sees('{') ? exactlyFormula(readMarking(net, tokens)) : readCondition(net, tokens),
      };
    case 'always':
      return { kind: 'reach', target: not(readCondition(net, tokens)) };
    case 'cover':
      return { kind: 'reach', target: coversFormula(readMarking(net, tokens)) };
    case 'deadlock':
      return { kind: 'reach', target: deadlockFormula(net) };
    case 'safe':
      return { kind: 'reach', target: or(net.places.map((_, place) => atLeast(single(place), 2))) };
    case 'bounded':
      return {
        kind: 'bounded',
        places: alone ? [...net.places.keys()] : [findPlace(net, readName(tokens, 'place'))],
      };
    case 'max':
      return { kind: 'max', ...readSum(tokens, (name) => findVariable(net, name)) };
    case 'quasi-live':
      return alone
        ? { kind: 'quasi-live' }
        : { kind: 'reach', target: enabledFormula(net.transitions[transition()]) };
    case 'live':
      return { kind: 'live', transitions: alone ? [...net.transitions.keys()] : [transition()] };
    case 'persistent':
    case 'reversible':
    case 'sound':
      return { kind: verb };
  }
}

export function parseQuestion(net: CompiledNet, text: string): Question {
  const tokens = new Tokens(text);
  const verb = readVerb(tokens);
  const goal = readGoal(net, verb, tokens);
  tokens.expectEnd();
  return { text: text.trim(), verb, goal, inverted: verb === 'always' || verb === 'safe' };
}
