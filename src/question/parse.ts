import { atLeast, not, or } from '../math/formula.ts';
import { single } from '../math/sum.ts';
import type { CompiledNet } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import { coversFormula, deadlockFormula } from '../net/variables.ts';
import { ARITHMETIC, readSum, RELATIONS } from './comparison.ts';
import { readCondition } from './condition.ts';
import { nearest } from './hints.ts';
import { readMarking } from './marking.ts';
import { nodesNamed } from './names.ts';
import { VERBS, type Goal, type Question, type Verb } from './question.ts';
import { logicAhead, readFairness, readTemporal, seesDiamond } from './read-temporal.ts';
import { readWhole, type Reading } from './reading.ts';
import { isKeyword, spells, type Tokens } from './tokens.ts';

function takeVerb(tokens: Tokens): Verb | undefined {
  const [first, second] = [tokens.peek(), tokens.peek(1)];
  // `safe = 1` speaks of a place, and `deadlock and p = 1` is a condition.
  if (spells(second, ...RELATIONS, '+', '*') && !seesDiamond(tokens, 1)) return undefined;
  if (/^(ctl|ltl|terminates|home)$/i.test(first.text) && spells(second, '-', 'mod')) return undefined;
  if (spells(first, 'deadlock') && spells(second, 'and', 'or', ',', 'implies', '->')) return undefined;
  const after = spells(second, '-') ? 2 : 1;
  const isQuasi = first.text.toLowerCase() === 'quasi' && tokens.peek(after).text.toLowerCase() === 'live';
  const word = isQuasi ? 'quasi-live' : first.text.toLowerCase().replace('quasilive', 'quasi-live');
  const verb = VERBS.find((known) => known === word);
  for (let count = verb ? (isQuasi ? after + 1 : 1) : 0; count > 0; count--) tokens.next();
  return verb;
}

/** With no verb, a marking or a condition asks whether it is reachable. */
function readVerb(reading: Reading): Verb {
  const { net, tokens } = reading;
  const { kind, text, location } = tokens.peek();
  if (kind === 'end')
    throw new InputError('the question is empty. Try one such as "deadlock" or "reach p >= 1"');
  const verb = takeVerb(tokens);
  if (verb) return verb;
  const logic = logicAhead(reading);
  if (logic === 'ctl') return logic;
  // With no places, `[]` is a marking.
  if (logic && net.places.length > 0)
    throw new InputError('a formula of LTL needs the word ltl before it', location);
  const second = tokens.peek(1);
  const isHyphenated = spells(second, '-') && /^quas/i.test(text) && tokens.peek(3).kind === 'end';
  const startsCondition =
    kind !== 'word' ||
    isKeyword(text.toLowerCase()) ||
    (spells(second, ...ARITHMETIC) && !isHyphenated) ||
    (spells(tokens.peek(), 'm', 'initial') && spells(second, '(')) ||
    nodesNamed(net.places, text).length > 0;
  if (startsCondition) return 'reach';
  const word = isHyphenated ? `${text}-${tokens.peek(2).text}` : text;
  const near = nearest(word, VERBS) ?? VERBS.find((known) => word.toLowerCase().startsWith(known));
  throw new InputError(
    `"${word}" does not start a question. ${near ? `Did you mean ${near}? ` : ''}The questions are ${VERBS.join(', ')}`,
    location,
  );
}

function readGoal(reading: Reading, verb: Verb): Goal {
  const { net, tokens } = reading;
  const alone = tokens.peek().kind === 'end';
  switch (verb) {
    case 'reach':
      return { kind: 'reach', target: readCondition(reading) };
    case 'always':
      return { kind: 'reach', target: not(readCondition(reading)) };
    case 'cover':
      return { kind: 'reach', target: coversFormula(readMarking(reading)) };
    case 'deadlock':
      return { kind: 'reach', target: deadlockFormula(net) };
    case 'safe':
      return { kind: 'reach', target: or(net.places.map((_, place) => atLeast(single(place), 2))) };
    case 'bounded':
      return {
        kind: 'bounded',
        places: alone ? [...net.places.keys()] : [reading.place()],
      };
    case 'max':
      return { kind: 'max', ...readSum(tokens, reading.variable) };
    case 'quasi-live':
      return alone ? { kind: 'quasi-live' } : { kind: 'reach', target: reading.enabled() };
    case 'live':
      return { kind: 'live', transitions: alone ? [...net.transitions.keys()] : [reading.transition()] };
    case 'ctl':
      return { kind: verb, formula: readTemporal(reading, verb) };
    case 'ltl':
      return { kind: verb, formula: readTemporal(reading, verb), fairness: readFairness(reading) };
    case 'home':
      return alone ? { kind: verb } : { kind: verb, marking: readMarking(reading) };
    case 'terminates':
    case 'persistent':
    case 'reversible':
    case 'sound':
      return { kind: verb };
  }
}

export function readVerbAndGoal(reading: Reading): Pick<Question, 'verb' | 'goal' | 'formula'> {
  const hasVerb = spells(reading.tokens.peek(), 'ctl');
  const verb = readVerb(reading);
  const goal = readGoal(reading, verb);
  if (!('formula' in goal)) return { verb, goal };
  const { formula } = goal;
  const part = 'parts' in formula ? formula.parts[0] : undefined;
  if (part?.kind === 'state' && formula.kind === 'AG')
    return { verb: 'always', goal: { kind: 'reach', target: not(part.formula) }, formula };
  // With parameters, `reach` asks for some value and `ctl` for every one.
  if (part?.kind === 'state' && formula.kind === 'EF' && !(hasVerb && reading.net.parameters.length > 0))
    return { verb: 'reach', goal: { kind: 'reach', target: part.formula }, formula };
  return { verb, goal, formula };
}

export function parseQuestion(net: CompiledNet, text: string): Question {
  const { value, warnings } = readWhole(net, text, readVerbAndGoal);
  const inverted = value.verb === 'always' || value.verb === 'safe';
  return { text: text.trim(), ...value, inverted, ...(warnings.length > 0 && { warnings }) };
}
