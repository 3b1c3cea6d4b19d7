import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, checkAll } from '../../../src/index.ts';
import { readNet } from '../../../src/internal/formats.ts';
import { parseQuestion, prepareNet } from '../../../src/internal/model.ts';
import { complete } from '../ask/completion.ts';
import { assuming, assumption, neglectedBy } from './fairness.ts';
import { PATTERNS, questionOf } from './patterns.ts';
import { loopOverlay } from './show.ts';

const example = (id) => readNet(readFileSync(`public/examples/${id}.pnml`)).net;
const tina = (text) => readNet(text.replace(/;\s*/g, '\n')).net;
const patternOf = (title) => PATTERNS.find((pattern) => pattern.title === title);

test.each([
  ['starvation', 'no no yes yes yes'],
  ['retry', 'no no yes yes no'],
])('the example %s has the answers that its summary tells', { tags: 'slow' }, async (id, answers) => {
  expect((await checkAll(example(id))).map(({ answer }) => answer).join(' ')).toBe(answers);
});

// One run: F, then U, then G and A by turns. The names are those of operators.
test.each([
  ['Always eventually', 'G', 'U'],
  ['Leads to', 'F A', 'A F'],
  ['Never after', 'U F', 'F U'],
  ['Not before', 'U G', 'G U'],
  ['Eventually', 'U', 'X'],
  ['For good', 'E', 'G'],
  ['Always possible', 'A', 'F'],
])('"%s" holds of %s and not of %s', async (title, ...choices) => {
  const net = tina('pl F (1); pl E (1); pl X; tr a F -> U; tr b U -> G; tr c G -> A; tr d A -> G');
  const answers = [];
  for (const names of choices) {
    const fillings = names.split(' ').map((id) => ({ kind: 'places', id }));
    const { answer, warnings } = await check(net, questionOf(prepareNet(net), patternOf(title), fillings));
    answers.push(warnings?.[0] ?? answer);
  }
  expect(answers).toEqual(['yes', 'no']);
});

test('a pattern says what its logic can of a transition, and nothing while a gap is open', () => {
  const net = prepareNet(example('mutex'));
  const fires = { kind: 'transitions', id: 'enter1', sense: 'fires' };
  expect(questionOf(net, patternOf('Eventually'), [fires], 'weak')).toBe('ltl F fires(enter1) assuming weak');
  expect(questionOf(net, patternOf('Always possible'), [fires], 'weak')).toBe('ctl AG EF enabled(enter1)');
  expect(questionOf(net, patternOf('Leads to'), [fires])).toBeUndefined();
  expect(questionOf(net, patternOf('Eventually'), [{ kind: 'places', id: 'gone' }])).toBeUndefined();
});

test('an unfair loop shows who waits, and its assumption joins those of the question', () => {
  const net = prepareNet(example('retry'));
  const [send, lose, deliver, tick] = [0, 1, 2, 3];
  const question = parseQuestion(net, 'ltl F arrived = 1 assuming weak(send)');
  const lasso = { prefix: [], loop: [send, lose] };
  expect(neglectedBy(net, question, { lasso })).toEqual({ weak: [tick], strong: [deliver] });
  const again = parseQuestion(net, assuming(question, assumption(net, 'strong', deliver)));
  expect(again.goal.fairness).toEqual({ weak: [send], strong: [deliver] });
  expect(loopOverlay(net, lasso, [deliver])).toMatchObject({
    caption: 'The loop can repeat for ever, and deliver never gets its turn.',
    badges: new Map(Object.entries({ send: '1', lose: '2' })),
  });
});

test.each([
  ['ltl ', 'G', 'AG'],
  ['ctl AG ', 'EF', 'fires'],
  ['AG (busy1 = 1 -> ', 'AF', 'F'],
  ['ltl GF ', 'busy1', 'assuming'],
  ['ltl G fires(', 'enter1', 'busy1'],
  ['ltl F busy1 >= ', 'busy2', 'G'],
  ['ltl F busy1 = 1 ', 'assuming', 'busy1'],
  ['ltl F busy1 = 1 assuming weak(enter1, ', 'enter2', 'strong'],
  ['ltl F busy1 = 1 assuming weak(enter1), ', 'strong', 'enter2'],
  ['home {', 'lock', 'G'],
])('after "%s" completion offers %s and not %s', (text, offered, other) => {
  const context = {
    explicit: true,
    pos: text.length,
    matchBefore: () => null,
    state: { sliceDoc: () => text },
  };
  const labels = complete(prepareNet(example('mutex')), context).options.map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(other);
});
