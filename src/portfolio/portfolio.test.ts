import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { METHOD_NAMES } from '../evidence/finding.ts';
import { memoryBudget } from '../jobs/run-job.ts';
import { FALSE, holds } from '../math/formula.ts';
import { finish } from '../math/running.ts';
import { parseCondition } from '../question/condition.ts';
import { withInitial, withWhere } from '../question/initial.ts';
import { prepareNet } from '../question/parameters.ts';
import { strategy } from '../strategy/strategy.ts';
import { answer } from '../testing/answer.ts';
import { compiled, net, randomConditions, randomNets } from '../testing/nets.ts';
import { referenceSearch } from '../testing/reference.ts';
import { Portfolio } from './portfolio.ts';

const MUTEX = `pl idle1 (1); pl idle2 (1); pl lock (1); tr enter1 idle1 lock -> busy1; tr leave1 busy1 -> idle1 lock
  tr enter2 idle2 lock -> busy2; tr leave2 busy2 -> idle2 lock`;

test.each([undefined, ...METHOD_NAMES])('method %s agrees with a plain search', async (method) => {
  let answered = 0;
  for (const [document, condition] of fc.sample(
    fc.tuple(randomNets(), randomConditions()),
    Number(process.env.SAMPLES ?? 60),
  )) {
    const { markings, complete } = referenceSearch(document, 200);
    const target = parseCondition(prepareNet(document), condition);
    const expected = markings.some((marking) => holds(target, marking)) ? 'yes' : complete ? 'no' : undefined;
    const result = expected && (await answer(document, `reach ${condition}`, method, 0.5));
    if (!result || result.answer === 'unknown') continue;
    expect(result, JSON.stringify([document, condition])).toMatchObject({
      answer: expected,
      ...(method && { method }),
    });
    answered++;
  }
  expect(answered).toBeGreaterThan(10);
});

test.each([
  [
    MUTEX,
    'reach busy1 = 1 and busy2 = 1',
    'lock + busy1 + busy2 is always 1. The target needs busy1 = 1 and busy2 = 1, but then that sum would be at least 2.',
  ],
  ['pl p (1); tr up -> p*2; tr down p*2 ->', 'reach {}', 'p is always odd'],
  ['pl a (2); tr spend a*3 -> a*2 b; tr earn a -> a*2 c', 'always b <= c', 'a is always at least 2'],
  ['pl a (1); tr t a -> b; tr u b -> a; tr v a b -> a', 'reach a + b = 0', 'trap'],
  ['pl a (1); tr t b -> b c', 'reach c >= 1', 'siphon'],
])('the state equation explains itself: %#', async (subject, question, words) => {
  expect(await answer(subject, question, 'state-equation')).toMatchObject({
    assurance: 'checked',
    explanation: expect.stringContaining(words),
  });
});

test('a method that does not apply says why', async () =>
  expect(await answer(MUTEX, 'reach busy1 = 1', 'state-equation')).toMatchObject({
    answer: 'unknown',
    reason: expect.stringContaining('has a solution'),
  }));

test('a range with no value is an error, not a vacuous answer', () =>
  expect(answer(withWhere(withInitial(net(MUTEX), 'lock=n'), '3 <= n <= 2'), 'safe')).rejects.toThrow(
    'no value',
  ));

async function settle(...solvers) {
  const strategies = solvers.map((solver) =>
    strategy({
      method: 'explore',
      goal: 'reach',
      title: 'test',
      seeks: 'proof',
      share: 1,
      startsAfter: 0,
      ...(solver.solve ? solver : { solve: solver }),
    }),
  );
  const portfolio = new Portfolio(strategies, memoryBudget(1));
  const subject = compiled(MUTEX);
  let settled;
  const open = portfolio.open(
    subject,
    { kind: 'reach', target: parseCondition(subject, 'busy1 = 1') },
    true,
    (outcome) => (settled = outcome),
  );
  while (!open.closed) await finish(portfolio.scheduler.step());
  return { settled, faults: portfolio.faults };
}

test('evidence that fails is an internal error, and never a verdict', async () => {
  const { settled, faults } = await settle(function* () {
    return { kind: 'unreachable', invariant: [] };
  });
  expect(settled).toBeUndefined();
  expect(faults).toEqual([expect.stringContaining('the checker refused')]);
});

test('an endless strategy does not starve the others, and is cleaned up', async () => {
  let isCleanedUp = false;
  const endless = function* () {
    try {
      for (;;) yield;
    } finally {
      isCleanedUp = true;
    }
  };
  const { settled } = await settle(endless, function* () {
    return { kind: 'reachable', run: [0] };
  });
  expect([settled.assurance, isCleanedUp]).toEqual(['checked', true]);
});

test.each([
  [undefined, 'rival'],
  [300, 'opener'],
])(
  'an opener that needs 200 ms, and opens for %s, leaves the answer to the %s',
  async (opensFor, technique) => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const taking = (milliseconds) =>
      function* () {
        for (let step = 0; step < milliseconds; step++, now++) yield;
        return { kind: 'reachable', run: [0] };
      };
    const { settled } = await settle(
      { title: 'opener', opens: true, opensFor, solve: taking(200) },
      { title: 'rival', solve: taking(1) },
    );
    expect(settled.technique).toBe(technique);
  },
);

test('a strategy can ask a smaller goal', async () => {
  const { settled } = await settle(function* ({ goal, ask }) {
    if (goal.target === FALSE) return { kind: 'unreachable', invariant: [] };
    const [outcome] = yield* ask([{ kind: 'reach', target: FALSE }]);
    return outcome.kind === 'unreachable' ? { kind: 'reachable', run: [0] } : outcome;
  });
  expect(settled.finding.run).toEqual([0]);
});
