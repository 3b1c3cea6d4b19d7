import { expect, test } from 'vitest';
import { readFileSync } from 'node:fs';
import { readNet } from '../../../../src/internal/formats.ts';
import { initialMarking, prepareNet } from '../../../../src/internal/model.ts';
import { runJob } from '../../../../src/jobs/run-job.ts';
import { rootNode } from '../../../../src/search/karp-miller/successor.ts';
import { net as drawn } from '../../../../src/testing/nets.ts';
import { backwardRules } from './backward-rules.ts';
import { nextMove, replay } from './exercise.ts';
import { forwardRules } from './forward-rules.ts';

const example = (id) => readNet(readFileSync(`public/examples/${id}.pnml`)).net;
const telling = (net) => ({ net: prepareNet(net), notation: 'vector' });

function forward(net, kind, duplicates = 'ancestors') {
  const compiled = prepareNet(net);
  return forwardRules(telling(net), rootNode(compiled, initialMarking(compiled, [])), { kind, duplicates });
}

async function streamed(name, input) {
  const parts = [];
  const { output } = await runJob(name, input, { onParts: (more) => parts.push(...more) });
  return { parts, output };
}

/** Has each step shown, always at the first or else at the last node that has one. */
function solved(rules, fromLast = false) {
  for (let figure = rules.start; ;) {
    const open = [...Array(rules.size(figure)).keys()].filter((at) => rules.open(figure, at).length > 0);
    const move = nextMove(rules, figure, open.at(fromLast ? -1 : 0));
    if (!move) return figure;
    figure = rules.mark(figure, move, undefined).figure;
  }
}

test.each([
  ['hopcroft-pansiot', 'tree', 'ancestors'],
  ['hopcroft-pansiot', 'tree', 'anywhere'],
  ['pruning-trap', 'coverability', 'ancestors'],
  ['philosophers', 'reachability', 'ancestors'],
])('%s, built by hand as a %s, is what the explorer shows', async (id, kind, duplicates) => {
  const net = example(id);
  const { parts } = await streamed('karp-miller', { net, kind, duplicates, order: 'breadth', limit: 1000 });
  const { nodes, edges } = solved(forward(net, kind, duplicates));
  expect(nodes).toEqual(parts.filter((step) => step.marking));
  expect(edges).toEqual(parts.filter((step) => !step.marking));
});

test.each([
  ['hopcroft-pansiot', 'cover {x5: 2}'],
  ['mutex', 'cover {busy1: 1, busy2: 1}'],
  ['mutex', 'cover {lock: 1}'],
  ['readers-writers', 'safe'],
  ['even-transfer', 'cover {y: 3}'],
  ['pruning-trap', 'cover {p5: 2}'],
])('the backward rounds of %s for %s end in the same basis in any order', async (id, question) => {
  const net = example(id);
  const { parts } = await streamed('backward-rounds', { net, question });
  const all = parts.flatMap(({ added }) => added);
  const rules = backwardRules(
    telling(net),
    parts[0].added.map(({ marking }) => marking),
    parts.length - 1,
  );
  for (const fromLast of [false, true]) {
    const minimal = solved(rules, fromLast).elements.filter(({ above }) => above === undefined);
    expect(minimal.map(({ marking }) => `${marking}`).sort()).toEqual(
      parts
        .at(-1)
        .basis.map((element) => `${all[element].marking}`)
        .sort(),
    );
  }
});

test('a reachability graph takes no ω, and says when it cannot end', () => {
  const rules = forward(drawn('pl p (1); tr t p -> p q'), 'reachability');
  const mark = (label) => rules.mark(rules.start, { at: 0, transition: 0 }, label);
  expect(mark([1, Infinity])).toMatchObject({ verdict: 'wrong', text: expect.stringContaining('no ω') });
  expect(mark([1, 1])).toMatchObject({ verdict: 'right', figure: { endless: true } });
});

test('a predecessor must enable its transition, and be the least', () => {
  const rules = backwardRules(telling(drawn('pl p; tr t p*2 -> p q')), [[0, 1]], 2);
  const mark = (label) => rules.mark(rules.start, { at: 0, transition: 0 }, label);
  expect(mark([1, 0]).text).toMatch(/^p has too few tokens\. t needs 2 there/);
  expect(mark([2, 1]).text).toMatch(/^q has too many tokens/);
  expect(mark([2, 0]).verdict).toBe('right');
});

test('stored answers are marked again, and those that do not fit the net are passed over', () => {
  const net = drawn('pl p (1); tr t p -> p q');
  const { figure, answers } = replay(prepareNet(net), forward(net, 'tree'), [
    { at: 5, transition: 0 },
    { at: 0, transition: 1 },
    { at: 0, transition: 0, label: [1] },
    { at: 0, transition: 0, label: [1, 1] },
    { at: 0, transition: 0, label: [1, 'omega'] },
    { at: 0, transition: 0, label: [1, 'omega'] },
    { at: 1, transition: 0 },
  ]);
  expect(answers.map(({ verdict }) => verdict)).toEqual(['wrong', 'right', 'shown']);
  expect(figure.nodes).toHaveLength(3);
});
