import { expect, test } from 'vitest';
import { verify } from '../../index.ts';
import { certificateOf } from '../../internal/proofs.ts';
import { atomsAlong, fairnessAgainst } from '../../internal/temporal.ts';
import { runJob } from '../../jobs/run-job.ts';
import { withInitial, withWhere } from '../../question/initial.ts';
import { parseQuestion } from '../../question/parse.ts';
import { answer, fullAnswer } from '../../testing/answer.ts';
import { compiled, net } from '../../testing/nets.ts';

const NETS = {
  mutex: `pl lock (1); pl idle1 (1); pl idle2 (1); tr enter1 idle1 lock -> busy1; tr leave1 busy1 -> idle1 lock;
    tr enter2 idle2 lock -> busy2; tr leave2 busy2 -> idle2 lock`,
  buffer: `pl ready (1); pl waiting (1); tr make ready -> made; tr put made -> ready buffer;
    tr take waiting buffer -> taken; tr use taken -> waiting`,
  decay: 'pl a (1000000000); tr split a -> b*2; tr drop b ->',
  step: 'pl i (1); tr t i -> o',
  fork: 'pl i (1); tr left i -> l; tr right i -> r',
  growth: 'pl on (1); tr grow on -> on n',
  stopped: 'pl on (1); tr grow on n?-3 -> on n',
};

test.each([
  ['mutex', 'ctl AG EF busy1 = 1', 'yes'],
  ['mutex', 'ctl AG (idle1 = 1 implies AF busy1 = 1)', 'no'],
  ['mutex', 'ltl G F busy1 = 1 assuming weak', 'no'],
  ['mutex', 'ltl G F busy1 = 1 assuming strong(enter1)', 'yes'],
  ['mutex', 'ltl G (fires(enter1) -> X fires(leave1))', 'yes'],
  ['mutex', 'home {busy1: 1, idle2: 1}', 'yes'],
  ['buffer', 'ltl G F taken = 1', 'no'],
  ['buffer', 'ltl G F taken = 1 assuming weak(take)', 'yes'],
  ['buffer', 'ltl G F fires(put)', 'yes'],
  ['buffer', 'ctl AG EF buffer = 0', 'yes'],
  ['buffer', 'ctl EG taken = 0', 'yes'],
  ['buffer', 'home', 'yes'],
  ['buffer', 'terminates', 'no'],
  ['decay', 'terminates', 'yes'],
  ['decay', 'ltl F deadlock', 'yes'],
  ['decay', 'ltl G a >= 1', 'no'],
  ['step', 'ctl EX EX true', 'no'],
  ['step', 'ctl AX AX false', 'yes'],
  ['step', 'ltl X X o = 1', 'yes'],
  ['step', 'ltl G F fires(t) assuming strong', 'no'],
  ['fork', 'home', 'no'],
  ['growth', 'ltl F n >= 50', 'yes'],
  ['growth', 'ltl G F n <= 5', 'no'],
  ['growth', 'ltl F G n mod 2 = 0', 'no'],
  ['growth', 'home {on: 1, n: 3}', 'no'],
  ['stopped', 'terminates', 'yes'],
])('%s: %s is %s', { tags: 'slow' }, async (name, question, expected) =>
  expect((await answer(NETS[name], question)).answer).toBe(expected),
);

test('starvation comes with the shortest lasso, and the fairness that removes it', async () => {
  const { result, finding } = await fullAnswer(NETS.mutex, 'ltl G F busy1 = 1');
  expect(result).toMatchObject({
    assurance: 'checked',
    evidence: { lasso: { prefix: [], loop: ['enter2', 'leave2'] } },
  });
  expect(result.explanation).toMatch(
    /enter2 leave2 can repeat for ever, so busy1 = 1 stays false.*strong\(enter1\)/,
  );
  const mutex = compiled(NETS.mutex);
  expect(fairnessAgainst(mutex, finding.lasso)).toEqual({ weak: [], strong: [0] });
  expect(
    atomsAlong(mutex, parseQuestion(mutex, 'ltl busy2 = 1 U fires(enter2)').formula, finding.lasso),
  ).toEqual([
    { text: 'busy2 = 1', values: [false, true] },
    { text: 'fires(enter2)', values: [true, false] },
  ]);
});

test('with parameters, a formula must hold for every allowed value', async () => {
  const open = withInitial(net(NETS.mutex), 'lock=n');
  expect(await answer(open, 'ltl G F lock >= 1')).toMatchObject({
    answer: 'no',
    evidence: { parameters: { n: 0 } },
  });
  expect((await answer(withWhere(open, '1 <= n <= 3'), 'ctl AG EF lock = n')).answer).toBe('yes');
  expect((await answer(withWhere(open, 'n <= 3'), 'ctl EX true')).answer).toBe('no');
});

test.each([
  ['mutex', 'ltl G F busy1 = 1'],
  ['mutex', 'ltl G busy1 + busy2 <= 1'],
  ['mutex', 'ctl EG busy1 = 0'],
  ['mutex', 'ctl E(busy2 = 0 U busy1 = 1)'],
  ['buffer', 'terminates'],
  ['decay', 'terminates'],
  ['fork', 'home {l: 1}'],
])('%s: the certificate for %s verifies', async (name, question) => {
  const certificate = JSON.parse(certificateOf(net(NETS[name]), await fullAnswer(NETS[name], question)));
  expect(await verify(net(NETS[name]), certificate)).toMatchObject({ verified: true });
});

const lasso = (prefix, loop) => ({ lasso: { prefix, loop } });

test.each([
  ['buffer', 'ltl G F taken = 1', 'no', lasso([], ['make', 'put'])],
  ['step', 'ltl G i = 1', 'no', lasso(['t'], [])],
  ['decay', 'terminates', 'yes', { ranking: { a: 3, b: 1 } }],
])('%s: a stored certificate of version 2 for %s verifies', async (name, question, claimed, evidence) => {
  const stored = { format: 'petriscope-certificate', version: 2, question, answer: claimed, evidence };
  expect(await verify(net(NETS[name]), stored)).toMatchObject({ verified: true });
});

test.each([
  ['mutex', 'ltl G F busy1 = 1', 'no', lasso([], ['enter1', 'leave1']), 'does not break'],
  ['mutex', 'ltl G F busy1 = 1', 'no', lasso([], ['enter2']), 'lose tokens'],
  ['mutex', 'ltl G F busy1 = 1', 'no', lasso(['enter2'], []), 'no deadlock'],
  ['mutex', 'ltl G F busy1 = 1', 'no', { run: ['enter2'] }, 'does not break'],
  ['mutex', 'ltl G F busy1 = 1 assuming strong(enter1)', 'no', lasso([], ['enter2', 'leave2']), 'not fair'],
  ['mutex', 'ctl AF busy1 = 1', 'yes', { run: ['enter1'] }, 'does not settle'],
  ['growth', 'ltl F n >= 50', 'no', lasso([], ['grow']), 'does not break'],
  ['buffer', 'ltl G F taken = 1 assuming weak(take)', 'no', lasso([], ['make', 'put']), 'not fair'],
  [
    'decay',
    'ltl F a = 5',
    'no',
    lasso([{ repeat: 1e9, run: ['split', 'drop', 'drop'] }], []),
    'does not break',
  ],
  ['stopped', 'terminates', 'no', lasso([], ['grow']), 'inhibits'],
  ['step', 'terminates', 'no', lasso(['t'], []), 'empty'],
  ['decay', 'terminates', 'yes', { ranking: { a: 2, b: 1 } }, 'does not lower'],
])('%s: false evidence for %s is refused (%#)', async (name, question, claimed, evidence, reason) =>
  expect(
    await verify(net(NETS[name]), { question, answer: claimed, assurance: 'checked', evidence }),
  ).toMatchObject({
    verified: false,
    reason: expect.stringContaining(reason),
  }),
);

test('each subformula has a value in each marking', async () =>
  expect(await runJob('satisfying', { net: net(NETS.step), question: 'AG EX o = 1' })).toEqual({
    kind: 'done',
    output: {
      markings: [
        [1, 0],
        [0, 1],
      ],
      subformulas: [
        { text: 'AG EX o = 1', holds: [false, false] },
        { text: 'EX o = 1', holds: [true, false] },
        { text: 'o = 1', holds: [false, true] },
      ],
    },
  }));
