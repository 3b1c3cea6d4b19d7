import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds } from '../../math/formula.ts';
import { finish } from '../../math/running.ts';
import { fire, isEnabled } from '../../net/firing.ts';
import { replay } from '../../net/run.ts';
import { parseCondition } from '../../question/condition.ts';
import { withInitial, withWhere } from '../../question/initial.ts';
import { prepareNet } from '../../question/parameters.ts';
import { parseQuestion } from '../../question/parse.ts';
import { compiled, net, randomConditions, randomNets } from '../../testing/nets.ts';
import { referenceSearch } from '../../testing/reference.ts';
import { checkFinding } from './check.ts';
import { invariantFormula } from '../as-formula.ts';
import { examineInvariant } from './invariant.ts';

function check(subject, question, finding) {
  const prepared = typeof subject === 'string' ? compiled(subject) : prepareNet(subject);
  const facts = (listed) =>
    listed?.map((fact) =>
      typeof fact === 'string' ? { kind: 'formula', formula: parseCondition(prepared, fact) } : fact,
    );
  const given = { ...finding, invariant: facts(finding.invariant), afterRun: facts(finding.afterRun) };
  return finish(checkFinding(prepared, parseQuestion(prepared, question).goal, given));
}

const LOOP = 'pl a (1); pl b; pl c; tr t a -> b; tr u b -> a c';
const pump = (prefix, loop) => ({ prefix, loop });

describe('the checker accepts', () => {
  test.each([
    [
      'a trillion rounds, without unrolling them',
      LOOP,
      'reach c = 1000000000000',
      { kind: 'reachable', run: [{ repeat: 1e6, run: [{ repeat: 1e6, run: [0, 1] }] }] },
    ],
    ['a linear invariant', LOOP, 'reach a + b = 2', { kind: 'unreachable', invariant: ['a + b = 1'] }],
    ['a trap', LOOP, 'deadlock', { kind: 'unreachable', invariant: [{ kind: 'trap', places: [0, 1] }] }],
    [
      'a clover',
      LOOP,
      'cover {a: 1, b: 1}',
      {
        kind: 'unreachable',
        invariant: [
          {
            kind: 'clover',
            markings: [
              [1, 0, Infinity],
              [0, 1, Infinity],
            ],
          },
        ],
      },
    ],
    [
      'a basis',
      LOOP,
      'cover {b: 2}',
      {
        kind: 'unreachable',
        invariant: [
          {
            kind: 'basis',
            markings: [
              [0, 2, 0],
              [1, 1, 0],
              [2, 0, 0],
            ],
          },
        ],
      },
    ],
    [
      'facts that are inductive only together',
      'pl p (1); tr up -> p*2; tr down p*2 ->',
      'reach p = 0',
      { kind: 'unreachable', invariant: ['p >= 1', 'p mod 2 = 1'] },
    ],
    ['a pump', LOOP, 'bounded c', { kind: 'unbounded', pumps: [pump([], [0, 1])] }],
    ['a maximum', LOOP, 'max a + b', { kind: 'maximum', value: 1, run: [], invariant: ['a + b <= 1'] }],
    [
      'a transition that dies',
      'pl a (1); tr t a -> b',
      'live',
      { kind: 'dead-after-run', run: [0], transitions: [0], afterRun: ['a = 0'] },
    ],
  ])('%s', async (_, subject, question, finding) =>
    expect(await check(subject, question, finding)).toBe('checked'),
  );
});

describe('the checker refuses', () => {
  test.each([
    ['not enabled', LOOP, 'reach c = 1', { kind: 'reachable', run: [1] }],
    [
      'not enabled',
      'pl a (5); tr t a -> b',
      'reach b = 6',
      { kind: 'reachable', run: [{ repeat: 6, run: [0] }] },
    ],
    ['not enabled', 'tr t p?-5 -> p', 'reach p = 6', { kind: 'reachable', run: [{ repeat: 6, run: [0] }] }],
    ['no natural number', LOOP, 'reach a = 1', { kind: 'reachable', run: [{ repeat: -1, run: [0] }] }],
    ['outside the target', LOOP, 'reach c = 2', { kind: 'reachable', run: [0, 1] }],
    ['another kind of question', LOOP, 'reach c = 2', { kind: 'live', exhaustive: 'trust me' }],
    ['at the start', LOOP, 'reach a = 1', { kind: 'unreachable', invariant: ['a + b = 0'] }],
    ['u breaks', LOOP, 'reach c = 1', { kind: 'unreachable', invariant: ['c = 0'] }],
    ['exclude the target', LOOP, 'reach c = 1', { kind: 'unreachable', invariant: ['a + b = 1'] }],
    [
      'exclude the target',
      LOOP,
      'bounded a',
      { kind: 'bounded', bounds: [0, 0, 0], invariant: ['a + b = 1'] },
    ],
    ['do not gain', LOOP, 'bounded a', { kind: 'unbounded', pumps: [pump([], [0, 1])] }],
    ['lose tokens', 'pl a (5); tr t a -> b', 'bounded', { kind: 'unbounded', pumps: [pump([], [0])] }],
    ['inhibits', 'tr t p?-5 -> p', 'bounded', { kind: 'unbounded', pumps: [pump([], [0])] }],
    [
      'inhibits',
      'tr t -> p; tr u p p?-3 -> q',
      'bounded q',
      { kind: 'unbounded', pumps: [pump([], [0]), pump([], [1])] },
    ],
    [
      'does not reach the value',
      LOOP,
      'max a + b',
      { kind: 'maximum', value: 2, run: [], invariant: ['a + b <= 1'] },
    ],
    ['is not enabled', LOOP, 'quasi-live', { kind: 'quasi-live', runs: [{ run: [0] }, { run: [1] }] }],
    ['is no transition', LOOP, 'quasi-live', { kind: 'quasi-live', runs: [{ run: [0, 1, 2] }] }],
    [
      'is not enabled',
      withInitial(net(LOOP), 'a=n'),
      'quasi-live',
      {
        kind: 'quasi-live',
        runs: [
          { run: [0], parameters: [1] },
          { run: [0, 1], parameters: [0] },
        ],
      },
    ],
    ['leave a transition out', LOOP, 'quasi-live', { kind: 'quasi-live', runs: [{ run: [0] }] }],
    [
      'exclude the target',
      LOOP,
      'live',
      { kind: 'dead-after-run', run: [0], transitions: [0], afterRun: ['a + b = 1'] },
    ],
    [
      'does not disable',
      'pl a (2); tr t a -> b; tr u a -> c',
      'persistent',
      { kind: 'conflict', run: [], transitions: [0, 1] },
    ],
    ['does not end improperly', 'pl i (1); tr t i -> o', 'sound', { kind: 'improper-end', run: [0] }],
    [
      'where condition',
      withWhere(withInitial(net(LOOP), 'a=n'), 'n <= 3'),
      'reach a = 4',
      { kind: 'reachable', run: [], parameters: [4] },
    ],
    [
      'at the start',
      withInitial(net(LOOP), 'a=n'),
      'reach a = 4',
      { kind: 'unreachable', invariant: ['a + b <= 3'] },
    ],
  ])('%s: %#', (complaint, subject, question, finding) =>
    expect(check(subject, question, finding)).rejects.toThrow(complaint),
  );
});

test('a run with repeats does what its unrolling does', () => {
  const runs = fc.letrec((tie) => ({
    run: fc.array(
      fc.oneof(
        { maxDepth: 2, depthIdentifier: 'run' },
        fc.nat(1),
        fc.record({ repeat: fc.nat(4), run: tie('run') }),
      ),
      { maxLength: 2 },
    ),
  })).run;
  const unroll = (run) =>
    run.flatMap((step) =>
      typeof step === 'number' ? [step] : Array(step.repeat).fill(unroll(step.run)).flat(),
    );
  fc.assert(
    fc.property(randomNets({ places: 2, transitions: 2 }), runs, (document, run) => {
      const subject = prepareNet(document);
      const stepwise = unroll(run).reduce(
        (marking, step) =>
          marking && isEnabled(subject.transitions[step], marking)
            ? fire(subject.transitions[step], marking)
            : undefined,
        subject.initial,
      );
      expect(replay(subject, subject.initial, run)).toEqual(stepwise);
    }),
    { numRuns: 1000 },
  );
});

test('leaving any marking out of an exhausted space is noticed', () =>
  fc.assert(
    fc.asyncProperty(randomNets(), fc.nat(), async (document, pick) => {
      const { markings, complete } = referenceSearch(document, 30);
      fc.pre(complete);
      const examine = (listed) =>
        finish(examineInvariant(prepareNet(document), [{ kind: 'markings', markings: listed }]));
      expect((await examine(markings)).kind).toBe('valid');
      expect((await examine(markings.toSpliced(pick % markings.length, 1))).kind).toBe('broken');
    }),
  ));

test('random facts pass exactly when enumeration finds nothing against them', async () => {
  const markings = (counts) =>
    fc.array(fc.array(fc.constantFrom(...counts), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 2,
    });
  const facts = fc.oneof(
    randomConditions(3),
    fc.record({ kind: fc.constantFrom('trap', 'siphon'), places: fc.subarray([0, 1, 2], { minLength: 1 }) }),
    fc.record({ kind: fc.constant('clover'), markings: markings([0, 1, 3, Infinity, Infinity]) }),
    fc.record({ kind: fc.constant('basis'), markings: markings([0, 0, 1, 2, 4]) }),
  );
  const box = Array.from({ length: 343 }, (_, n) => [n % 7, Math.floor(n / 7) % 7, Math.floor(n / 49)]);
  let valid = 0;
  await fc.assert(
    fc.asyncProperty(
      randomNets({ places: 3, transitions: 2 }),
      fc.array(facts, { minLength: 1, maxLength: 2 }),
      randomConditions(3),
      async (document, drawn, condition) => {
        const subject = prepareNet(document);
        const invariant = drawn.map((fact) =>
          typeof fact === 'string' ? { kind: 'formula', formula: parseCondition(subject, fact) } : fact,
        );
        const [formula, target] = [
          invariantFormula(invariant),
          parseCondition(subject, `p0 >= 3 and (${condition})`),
        ];
        const leaves = (marking, transition) =>
          isEnabled(transition, marking) && !holds(formula, fire(transition, marking));
        const isCounterexample = (marking) =>
          holds(formula, marking) &&
          (holds(target, marking) || subject.transitions.some((transition) => leaves(marking, transition)));
        const outcome = await finish(
          examineInvariant(subject, invariant, target, { steps: 5000, z3Milliseconds: 0 }),
        );
        if (outcome.kind === 'valid') {
          valid++;
          expect(holds(formula, subject.initial) && !box.some(isCounterexample)).toBe(true);
        } else if (outcome.at === 'initial') expect(holds(formula, subject.initial)).toBe(false);
        else
          expect(isCounterexample([0, 1, 2].map((place) => Number(outcome.values[place] ?? 0)))).toBe(true);
      },
    ),
    { numRuns: Number(process.env.SAMPLES ?? 1500) },
  );
  expect(valid).toBeGreaterThan(40);
});
