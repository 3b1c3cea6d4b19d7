import fc from 'fast-check';
import { expect, test } from 'vitest';
import { examineInvariant } from '../evidence/check/invariant.ts';
import { deadTransitions } from '../goals/dead-transitions.ts';
import { holds, or, type Formula } from '../math/formula.ts';
import { finish, finishNow } from '../math/running.ts';
import { formulaFact } from '../methods/state-equation/facts.ts';
import { sharedEquation } from '../methods/state-equation/shared-equation.ts';
import { simplifier } from '../methods/state-equation/simplify.ts';
import type { CompiledNet } from '../net/compile.ts';
import { fire, isEnabled } from '../net/firing.ts';
import { nodeCount } from '../net/flow.ts';
import { replay } from '../net/run.ts';
import { deadlockFormula, enabledFormula } from '../net/variables.ts';
import { parseCondition } from '../question/condition.ts';
import { prepareNet } from '../question/parameters.ts';
import { compiled, randomConditions } from '../testing/nets.ts';
import { referenceSearch } from '../testing/reference.ts';
import { sparseNets } from '../testing/sparse-nets.ts';
import { reduceForDeadlock } from '../goals/reduced-deadlock.ts';
import { implicitPlaces } from './implicit.ts';
import { reduce } from './reduce.ts';
import { rulesKeeping } from './rules.ts';

const RULES = rulesKeeping('reach');

function runTo(net: CompiledNet, target: Formula) {
  const runs = new Map([[String(net.initial), { marking: net.initial, run: [] as number[] }]]);
  for (const { marking, run } of runs.values()) {
    if (holds(target, marking)) return run;
    if (runs.size > 5000) throw new Error('the reduced net has far more markings');
    net.transitions.forEach((transition, index) => {
      const next = isEnabled(transition, marking) ? fire(transition, marking) : marking;
      if (!runs.has(String(next))) runs.set(String(next), { marking: next, run: [...run, index] });
    });
  }
  return undefined;
}

const samples = fc
  .sample(fc.tuple(sparseNets, randomConditions(2)), Number(process.env.SAMPLES ?? 1500))
  .flatMap(([document, condition]) => {
    const { markings, complete } = referenceSearch(document, 100);
    const net = prepareNet(document);
    return complete ? [{ net, markings, target: parseCondition(net, condition) }] : [];
  });

test.each([
  ...RULES.map((rule) => [`${rule.apply.name} alone`, [rule]] as const),
  ...RULES.map((rule) => [`all but ${rule.apply.name}`, RULES.filter((other) => other !== rule)] as const),
  ['all rules', RULES] as const,
])('%s keeps the answer, and its runs carry back', (_, rules) => {
  let shrunk = 0;
  for (const { net, markings, target } of samples) {
    const reduced = finishNow(reduce(net, rules, target));
    const run = runTo(reduced.net, reduced.target);
    expect(run !== undefined).toBe(markings.some((marking) => holds(target, marking)));
    if (run) expect(holds(target, replay(net, net.initial, reduced.originalRun(run)))).toBe(true);
    if (
      reduced.net.places.length < net.places.length ||
      reduced.net.transitions.length < net.transitions.length
    )
      shrunk++;
  }
  expect(shrunk).toBeGreaterThan(20);
});

const DEADLOCK_RULES = rulesKeeping('deadlock');

test.each([
  ...DEADLOCK_RULES.map((rule) => [`${rule.apply.name} alone`, [rule]] as const),
  ['all rules', DEADLOCK_RULES] as const,
])('%s keeps deadlocks, and runs to them carry back', (_, rules) => {
  let shrunk = 0;
  for (const { net, markings } of samples) {
    const [reduced, target] = [finishNow(reduceForDeadlock(net, rules)), deadlockFormula(net)];
    if (nodeCount(reduced.net) === nodeCount(net)) continue;
    const run = runTo(reduced.net, reduced.target);
    expect(run !== undefined).toBe(markings.some((marking) => holds(target, marking)));
    if (run) expect(holds(target, replay(net, net.initial, reduced.originalRun(run)))).toBe(true);
    shrunk++;
  }
  expect(shrunk).toBeGreaterThan(20);
});

test('the reasons for implicit places hold on every reachable marking', () => {
  let seen = 0;
  for (const { net, markings } of samples) {
    for (const reason of finishNow(reduce(net, [{ apply: implicitPlaces }])).reasons()) {
      expect(markings.every((marking) => holds(reason, marking))).toBe(true);
      seen++;
    }
  }
  expect(seen).toBeGreaterThan(20);
});

test('transitions that the state equation shows dead never fire, and its facts say so', async () => {
  let seen = 0;
  for (const { net, markings } of samples.slice(0, 150)) {
    const equation = await finish(sharedEquation(net));
    const { transitions, facts } = await finish(deadTransitions(net, equation));
    const enabled = or(Array.from(transitions, (each) => enabledFormula(net.transitions[each])));
    expect(markings.some((marking) => holds(enabled, marking))).toBe(false);
    const invariant = [...facts, { kind: 'siphon', places: equation.siphon.places }];
    expect(await finish(examineInvariant(net, invariant, enabled))).toEqual({ kind: 'valid' });
    seen += transitions.size;
  }
  expect(seen).toBeGreaterThan(5);
});

test.each([
  ['a free cycle', 'pl a (1); tr t a -> b; tr u b -> a; tr v b -> c; tr w c -> a; tr x c -> d'],
  ['weights', 'pl a (1); tr t a -> b*6; tr u b*2 -> c; tr v c*3 -> d'],
])('an invariant carries back over %s', async (_, text) => {
  const net = compiled(text);
  const target = parseCondition(net, 'd >= 2');
  const reduced = finishNow(reduce(net, RULES, target));
  const [first] = reduced.net.places;
  expect(reduced.net.places).toHaveLength(2);
  const sum = `${first.id} + ${reduced.net.initial[0]}*d <= ${reduced.net.initial[0]}`;
  const formula = reduced.originalFormula([formulaFact(parseCondition(reduced.net, sum))]);
  expect(await finish(examineInvariant(net, [formulaFact(formula)], target))).toEqual({ kind: 'valid' });
});

test('the branches between a fork and its join collapse, and the reasons show that there is no deadlock', async () => {
  const net = compiled('pl a (1); tr t a -> b c; tr u b -> d; tr v d c -> e f; tr w e f -> a');
  const reduced = finishNow(reduceForDeadlock(net, DEADLOCK_RULES));
  expect(reduced.net.places).toEqual([]);
  const facts = reduced.reasons().map(formulaFact);
  expect(await finish(examineInvariant(net, facts, deadlockFormula(net)))).toEqual({ kind: 'valid' });
});

test('a simplified target agrees with the original on every reachable marking', async () => {
  let changed = 0;
  for (const { net, markings, target } of samples.slice(0, 300)) {
    const simple = (await finish(simplifier({ net, once: (compute) => compute(net) }, [target])))(target);
    for (const marking of markings) expect(holds(simple, marking)).toBe(holds(target, marking));
    if ('parts' in simple && simple.parts.length === 0) changed++;
  }
  expect(changed).toBeGreaterThan(20);
});

test('an invariant carries back over a fused chain', async () => {
  const net = compiled('pl a (1); tr t a -> b; tr u b -> c; tr v c -> d; tr w d -> a');
  const target = parseCondition(net, 'd >= 2');
  const reduced = finishNow(reduce(net, RULES, target));
  expect(reduced.net.places.map(({ id }) => id)).toEqual(['a', 'd']);
  const formula = reduced.originalFormula([formulaFact(parseCondition(reduced.net, 'a + d = 1'))]);
  expect(await finish(examineInvariant(net, [formulaFact(formula)], target))).toEqual({ kind: 'valid' });
});

test('an invariant carries back over a choice between takers', async () => {
  const net = compiled(
    'pl a (1); tr t a -> b; tr u b -> c; tr v b -> e; tr w c -> d; tr x e -> d; tr y d -> a',
  );
  const target = parseCondition(net, 'd >= 2');
  const reduced = finishNow(reduce(net, RULES, target));
  expect(reduced.net.transitions).toHaveLength(2);
  const formula = reduced.originalFormula([formulaFact(parseCondition(reduced.net, 'a + d <= 1'))]);
  expect(await finish(examineInvariant(net, [formulaFact(formula)], target))).toEqual({ kind: 'valid' });
});
