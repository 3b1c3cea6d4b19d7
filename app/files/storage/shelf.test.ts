import 'fake-indexeddb/auto';
import { clear, createStore, get, setMany } from 'idb-keyval';
import { beforeEach, expect, test } from 'vitest';
import draft1 from './fixtures/draft-1.json';
import version1 from './fixtures/version-1.json';
import version2 from './fixtures/version-2.json';
import { freshId, listEntries, loadNet, removeNet, storeNet } from './shelf.ts';

const store = createStore('petriscope', 'nets');
const named = (name) => ({ name, places: [], transitions: [], arcs: [] });
/** As a tab that has just opened `entry` would. */
const save = (net, entry) =>
  storeNet({ net, over: entry ?? { id: freshId(), revision: 0 }, stamp: { writer: freshId(), count: 1 } });

beforeEach(() => clear(store));

test('a net stored in format 1 opens', async () => {
  await setMany(Object.entries(version1), store);
  const [entry] = await listEntries();
  expect(entry).toMatchObject({ name: 'Lamp', places: 1 });
  expect((await loadNet(entry.id)).net.places).toMatchObject([{ id: 'on', tokens: 1 }]);
});

test('a draft stored in format 1 opens with its net, and goes with a save that has none', async () => {
  await setMany(Object.entries({ ...version1, ...draft1 }), store);
  const { entry, net, draft } = await loadNet('17-4');
  expect(draft).toEqual({ text: 'net Lamp\npl on (1)\npl off (\n', from: 'net Lamp\npl on (1)\n' });
  await save(net, entry);
  expect((await loadNet('17-4')).draft).toBeUndefined();
});

test('a net stored in format 2 opens with its task and its practice, which goes when it is deleted', async () => {
  await setMany(Object.entries(version2), store);
  const [entry] = await listEntries();
  const { net, practice } = await loadNet(entry.id);
  expect(net).toMatchObject({
    description: 'Keep it lit.',
    expected: [{ question: 'deadlock', answer: 'no' }],
  });
  expect(practice.works[0].attempts).toEqual([
    { at: 0, transition: 0, label: ['omega'] },
    { at: 0, transition: 0 },
  ]);
  expect([(await save(net, entry)).version, (await save(named('plain'), undefined)).version]).toEqual([2, 1]);
  await setMany(Object.entries(version2), store);
  await removeNet(entry.id);
  expect(await get('practice:17-4', store)).toBeUndefined();
});

test('saving again replaces the net', async () => {
  const entry = await save(named('second'), await save(named('first'), undefined));
  expect(await listEntries()).toEqual([entry]);
  expect((await loadNet(entry.id)).net.name).toBe('second');
});

test('two tabs that save the same net at once both keep their version', async () => {
  const shared = await save(named('shared'), undefined);
  await Promise.all([save(named('left'), shared), save(named('right'), shared)]);
  const nets = await Promise.all((await listEntries()).map(({ id }) => loadNet(id)));
  expect(nets.map(({ net }) => net.name).sort()).toEqual(['left', 'right']);
});

test('a net that another tab deleted comes back when it is saved', async () => {
  const entry = await save(named('kept'), undefined);
  await removeNet(entry.id);
  expect(await listEntries()).toEqual([]);
  await save(named('kept'), entry);
  expect(await listEntries()).toHaveLength(1);
});

test('what a later release stored is neither listed nor overwritten', async () => {
  const entry = await save(named('old'), undefined);
  await setMany(
    [
      [`entry:${entry.id}`, { ...entry, version: 3 }],
      [`net:${entry.id}`, 'later'],
    ],
    store,
  );
  expect(await listEntries()).toEqual([]);
  await save(named('old, changed'), entry);
  expect(await get(`net:${entry.id}`, store)).toBe('later');
});
