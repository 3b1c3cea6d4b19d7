import { expect, test, vi } from 'vitest';
import { check, compare, inductive, InputError, invariants, karpMiller, readNet, solve } from './index.ts';
import { kanban } from './testing/families.ts';
import { net } from './testing/nets.ts';
import * as successors from './search/karp-miller/successor.ts';

async function treeOf(...given: Parameters<typeof karpMiller>) {
  const nodes = [];
  for await (const node of karpMiller(...given)) nodes.push(node);
  return nodes;
}

test('the Karp-Miller tree comes as plain nodes by id', async () => {
  expect(await treeOf(net('pl p (1); tr t p -> p q; tr stop p ->'))).toStrictEqual([
    { id: 0, marking: { p: 1 } },
    {
      id: 1,
      parent: 0,
      transition: 't',
      marking: { p: 1, q: 'omega' },
      accelerations: [{ ancestor: 0, places: ['q'] }],
    },
    { id: 2, parent: 0, transition: 'stop', marking: {}, dead: true },
    { id: 3, parent: 1, transition: 't', marking: { p: 1, q: 'omega' }, duplicateOf: 1 },
    { id: 4, parent: 1, transition: 'stop', marking: { q: 'omega' }, dead: true },
  ]);
  expect(await treeOf(net('pl p (1)'))).toStrictEqual([{ id: 0, marking: { p: 1 }, dead: true }]);
});

test('the tree follows the order and the rule for duplicates', async () => {
  const diamond = net('pl p (1); tr a p -> q; tr b p -> q; tr c q ->');
  const fired = async (options) =>
    (await treeOf(diamond, options)).map(({ transition }) => transition).join('');
  expect(await fired({})).toBe('abcc');
  expect(await fired({ order: 'depth' })).toBe('acbc');
  expect(await fired({ duplicates: 'anywhere' })).toBe('abc');
});

test('the tree grows only as far as it is read', async () => {
  const fired = vi.spyOn(successors, 'successor');
  for await (const { id } of karpMiller(kanban(50))) {
    await new Promise(setImmediate);
    if (id === 10) break;
  }
  await new Promise(setImmediate);
  expect(fired).toHaveBeenCalledTimes(10);
  fired.mockRestore();
});

test('every question has a result, also when the work is stopped before its search', async () => {
  // The values of this condition are found by a solver, which pauses before any question is opened.
  const where = '3*n + 5*m >= 7 and n mod 7 = 3 and m mod 5 = 2';
  const subject = { ...readNet('tr t p q -> r', { initial: 'p=n, q=m', where }).net, dropped: ['No time.'] };
  for (const [limits, reason] of [
    [{ signal: AbortSignal.abort() }, 'it was cancelled'],
    [{ timeout: 0.001 }, 'the time limit was reached'],
  ] as const) {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const results = await check(subject, ['deadlock', ' bounded'], limits);
    clock.mockRestore();
    expect(results).toMatchObject(
      ['deadlock', 'bounded'].map((question) => ({
        question,
        answer: 'unknown',
        reason,
        warnings: ['No time.'],
      })),
    );
  }
});

test("a name that is one place's id and another's label gets a warning", async () => {
  const text = 'pl a : b (1)\npl b : c';
  const warnings = [expect.stringContaining('write its id a')];
  expect(readNet(text, { initial: 'b=1' }).warnings).toEqual(warnings);
  expect(await inductive(readNet(text).net, 'b = 0')).toEqual({ initial: true, inductive: true, warnings });
});

test('compare warns of what either net has lost, and of missing places', async () => {
  const { warnings } = await compare(net('pl p (1); pl q'), { ...net('pl p (1)'), dropped: ['No time.'] });
  expect(warnings).toEqual(['No time.', expect.stringContaining('second net has no place named q')]);
});

test('an option that does not exist is bad input', async () => {
  const subject = net('pl p');
  await expect(invariants(subject, { kind: 'traps' })).rejects.toThrow(InputError);
  await expect(invariants(subject, { kind: 'trap', strengthen: true })).rejects.toThrow(InputError);
  await expect(solve('x = 1', { language: 'smt' })).rejects.toThrow(InputError);
  expect(() => karpMiller(subject, { order: 'random' })).toThrow(InputError);
});
